// Decides which values of each pipe are nested in the next call, and which need a variable:
//   X = A |> f() |> g(h())
//   Step1 = f(A), X = g(Step1, h())
import { spansOneLine } from "../text/columns.js";
import type { Expression, Node, Operation } from "../tree/nodes.js";
import { childrenOf, walk } from "../tree/walk.js";
import { isHarmless, isLeaf, mayBind, variableNamesIn } from "./effects.js";
import { placeholdersOf } from "./placeholders.js";
import { MOST_NESTED_STAGES, type RequiredCalls } from "./required-calls.js";

/**
 * All three styles have one meaning.
 * - `line-for-line` keeps each token on its line.
 * - `readable` is for Erlang that people keep. It names its variables `Step1`, `Step2` and so on, and
 *   binds them in the body around the pipe.
 * - `comparable` nests only the required calls, so two layouts with one meaning have the same tokens.
 */
export type PipeStyle = "line-for-line" | "readable" | "comparable";

/** How one pipe is written in Erlang. */
export interface PipeShape {
  /** What makes the pipe's steps one expression. */
  wrapper: "begin" | "fun" | "none";
  /** The variable that holds each operand except the last. An operand with none is nested in the next call. */
  variables: (string | undefined)[];
  /** The pattern in `Pattern = Pipe`, if it moves to the last stage. */
  pattern?: Expression | undefined;
}

/** Holds the pipes of one clause, or of one item that has no clauses. */
export interface PipeScope {
  root: Node;
  pipes: Operation[];
  inMacro: Set<Node>;
  required: Map<Operation, RequiredCalls>;
}

export function shapesOf(
  text: string,
  style: PipeStyle,
  { root, pipes, inMacro, required }: PipeScope,
  freshName: () => string,
): Map<Operation, PipeShape> {
  const isNested = (pipe: Operation, index: number): boolean => {
    const calls = required.get(pipe);
    if (calls && index < calls.stages) return calls.obstacle === undefined;
    if (style === "comparable" || pipe.operators.length > MOST_NESTED_STAGES) return false;
    const [value, stage] = pipe.operands.slice(index, index + 2) as [Expression, Expression];
    if (style === "readable" && isLeaf(value) && spansOneLine(text, value)) return true;
    return staysOnLine(text, value, stage) && keepsOrder(pipe.operands.slice(0, index + 1), stage);
  };
  const bound = pipes.flatMap((pipe) =>
    pipe.operands.slice(0, -1).filter((_, index) => !isNested(pipe, index)),
  );
  // The names are numbered in the order in which they are bound.
  const names = new Map(bound.sort((a, b) => a.end - b.end).map((value) => [value, freshName()]));
  const statements = style === "readable" ? statementsIn(root) : undefined;

  const shapeOf = (pipe: Operation): PipeShape => {
    const variables = pipe.operands.slice(0, -1).map((value) => names.get(value));
    const isOneCall = variables.every((name) => name === undefined);
    if (inMacro.has(pipe)) {
      // A macro may use its argument twice, so there a fun keeps the variables local.
      const isBare = isOneCall && (required.has(pipe) || !pipe.operands.some(mayBind));
      return { wrapper: isBare ? "none" : "fun", variables };
    }
    // In a body, the steps become expressions of that body.
    const pattern = statements?.get(pipe);
    if (statements?.has(pipe) && (!pattern || spansOneLine(text, pattern)))
      return { wrapper: "none", variables, pattern };
    return { wrapper: isOneCall ? "none" : "begin", variables };
  };
  return new Map(pipes.map((pipe) => [pipe, shapeOf(pipe)]));
}

/** Tells whether the value is all on the line where its stage takes it. */
function staysOnLine(text: string, value: Expression, stage: Expression): boolean {
  if (stage.kind !== "call") return false;
  const [place = stage.arguments] = placeholdersOf(stage.arguments);
  return spansOneLine(text, { start: value.start, end: place.start });
}

/** Erlang leaves the order of arguments undefined, and no argument sees what another one binds. */
function keepsOrder(earlierOperands: Expression[], stage: Expression): boolean {
  if (earlierOperands.every(isHarmless)) return true;
  const mayShare = variableNamesIn(stage).length > 0 && earlierOperands.some(mayBind);
  return !mayShare && childrenOf(stage).every(isHarmless);
}

/** Gives the expressions that stand directly in a body. The value in `Pattern = Value` counts too, with its pattern. */
function statementsIn(root: Node): Map<Node, Expression | undefined> {
  const statements = new Map<Node, Expression | undefined>();
  const add = (node: Node): void => {
    const isMatch = node.kind === "operation" && node.operators.join() === "=";
    if (isMatch) statements.set(node.operands[1] as Expression, node.operands[0]);
    else statements.set(node, undefined);
  };
  add(root);
  walk(root, (node) => {
    if ("body" in node) node.body.forEach(add);
    if (node.kind === "try") node.after.forEach(add);
  });
  return statements;
}
