// Decides how a person would have written each pipe, with the same effects in the same order:
//   X = A |> f() |> g(h())
//   Step1 = f(A), X = g(Step1, h())
import type { Expression, Node, Operation, Span } from "../tree/nodes.js";
import { isPipe } from "../tree/pipe-contexts.js";
import { childrenOf, walk } from "../tree/walk.js";

/** How one pipe is written in Erlang. */
export interface PipeShape {
  /** What makes the pipe's steps one expression. */
  wrapper: "begin" | "fun" | "none";
  /** The variable that holds each operand except the last. An operand with none is nested in the next call. */
  variables: (string | undefined)[];
  /** The pattern in `Pattern = Pipe`, if it moves to the last stage. */
  pattern?: Expression | undefined;
}

const LEAVES = new Set(["atom", "variable", "number", "char", "string", "sigil"]);
/** Building one of these has no effect, and cannot fail. */
const HARMLESS = new Set([...LEAVES, "tuple", "list", "elements", "pair", "remote", "parentheses"]);

/** Gives a shape to each pipe in `scope`. `inMacro` has the pipes that are in a macro's argument. */
export function readableShapes(
  text: string,
  scope: Node,
  inMacro: Set<Node>,
  freshName: () => string,
): Map<Operation, PipeShape> {
  const isOneLine = ({ start, end }: Span): boolean => !text.slice(start, end).includes("\n");

  /** Erlang leaves the order of arguments undefined, and no argument sees what another one binds. */
  const mayNest = (value: Expression, stage: Expression): boolean => {
    if (LEAVES.has(value.kind) && isOneLine(value)) return true;
    if (stage.kind !== "call" || !isOneLine({ start: value.start, end: stage.arguments.start }))
      return false;
    return !mayBind(value, inMacro) && childrenOf(stage).every(isHarmless);
  };

  const { pipes, statements, inFilter } = findPipes(scope);
  const bound = pipes.flatMap(({ operands }) =>
    operands.slice(0, -1).filter((value, at) => !mayNest(value, operands[at + 1] as Expression)),
  );
  // The names are numbered in the order in which they are bound.
  const names = new Map(bound.sort((a, b) => a.end - b.end).map((value) => [value, freshName()]));

  const shapeOf = (pipe: Operation): PipeShape => {
    const variables = pipe.operands.slice(0, -1).map((value) => names.get(value));
    // Without a wrapper, a filter could become a guard test, which hides exceptions.
    const mayBeBare = variables.every((name) => name === undefined) && !inFilter.has(pipe);
    if (inMacro.has(pipe)) {
      const isBare = mayBeBare && !mayBind(pipe.operands.at(-1) as Expression, inMacro);
      return { wrapper: isBare ? "none" : "fun", variables };
    }
    // In a body, the steps become expressions of that body.
    const pattern = statements.get(pipe);
    if (statements.has(pipe) && (!pattern || isOneLine(pattern)))
      return { wrapper: "none", variables, pattern };
    return { wrapper: mayBeBare ? "none" : "begin", variables };
  };
  return new Map(pipes.map((pipe) => [pipe, shapeOf(pipe)]));
}

interface FoundPipes {
  pipes: Operation[];
  /** The expressions that stand directly in a body. The value in `Pattern = Value` counts too, with its pattern. */
  statements: Map<Node, Expression | undefined>;
  /** Every node that is within a comprehension's filter. */
  inFilter: Set<Node>;
}

function findPipes(scope: Node): FoundPipes {
  const { pipes, statements, inFilter }: FoundPipes = {
    pipes: [],
    statements: new Map(),
    inFilter: new Set(),
  };
  const addStatement = (node: Node): void => {
    const isMatch = node.kind === "operation" && node.operators.join() === "=";
    if (isMatch) statements.set(node.operands[1] as Expression, node.operands[0]);
    else statements.set(node, undefined);
  };
  addStatement(scope);
  walk(scope, (node) => {
    if (isPipe(node)) pipes.push(node as Operation);
    if ("body" in node) node.body.forEach(addStatement);
    if (node.kind === "try") node.after.forEach(addStatement);
    if (node.kind === "comprehension")
      for (const filter of node.qualifiers.filter(({ kind }) => kind !== "pair"))
        walk(filter, (part) => inFilter.add(part));
  });
  return { pipes, statements, inFilter };
}

/** Tells whether later code might see a variable that the node binds. */
function mayBind(node: Node, inMacro: Set<Node>): boolean {
  if (node.kind === "fun") return false;
  if (isPipe(node)) return !inMacro.has(node);
  if (node.kind === "macro" || "clauses" in node) return true;
  if (node.kind === "operation" && node.operators.includes("=")) return true;
  return childrenOf(node).some((child) => mayBind(child, inMacro));
}

function isHarmless(node: Node): boolean {
  if (node.kind === "fun" || node.kind === "funReference") return true;
  if (node.kind === "binary") return node.items.every(({ kind }) => kind === "string");
  if (node.kind === "map") return node.base === null && isHarmless(node.fields);
  return HARMLESS.has(node.kind) && childrenOf(node).every(isHarmless);
}
