// Finds the pipes whose meaning a variable would change, because something reads their text:
//   crash() |> ?assertError(boom, _)
//   [X || X <- List, X |> length() > 0]
import { spansOneLine } from "../text/columns.js";
import type { Expression, Node, Operation } from "../tree/nodes.js";
import { isPipe } from "../tree/pipe-contexts.js";
import { childrenOf, walk } from "../tree/walk.js";
import {
  bindingsOf,
  calleeNameOf,
  mayBeGuardTest,
  mayHaveEffects,
  variableNamesIn,
} from "./effects.js";

/** The first `stages` stages of a pipe mean their calls only if they are nested. */
export interface RequiredCalls {
  stages: number;
  reader: "macro" | "compiler" | "filter" | "match specification";
  /** This is what keeps them from being nested, if anything does. */
  obstacle: "lines" | "order" | "length" | undefined;
}

/** Each level of nesting copies the levels inside it, so a longer pipe gets variables. */
export const MOST_NESTED_STAGES = 100;

const MATCH_SPECIFICATIONS = new Set(["ets:fun2ms", "dbg:fun2ms"]);
/** The compiler or a parse transform replaces these calls, and needs their arguments written out. */
const COMPILE_TIME_CALLS = new Set([...MATCH_SPECIFICATIONS, "qlc:q", "record_info"]);

export function findRequiredCalls(text: string, scope: Node): Map<Operation, RequiredCalls> {
  const required = new Map<Operation, RequiredCalls>();
  const add = (pipe: Operation, stages: number, reader: RequiredCalls["reader"]): void => {
    if (stages > 0 && !required.has(pipe))
      required.set(pipe, { stages, reader, obstacle: obstacleTo(text, pipe, stages, reader) });
  };
  const addAllIn = (root: Node, reader: RequiredCalls["reader"]): void =>
    walk(root, (node) => {
      if (isPipe(node)) add(node as Operation, (node as Operation).operators.length, reader);
    });

  walk(scope, (node) => {
    if (node.kind === "comprehension")
      for (const filter of node.qualifiers.filter(isGuardFilter)) addAllIn(filter, "filter");
    if (isCallOf(node, MATCH_SPECIFICATIONS)) addAllIn(node, "match specification");
    if (!isPipe(node)) return;
    const pipe = node as Operation;
    const [value, first] = pipe.operands as [Expression, Expression];
    if (isCallOf(first, MATCH_SPECIFICATIONS)) addAllIn(value, "match specification");
    const last = pipe.operands.findLastIndex(
      (stage) => stage.kind === "macro" || isCallOf(stage, COMPILE_TIME_CALLS),
    );
    add(pipe, last, pipe.operands[last]?.kind === "macro" ? "macro" : "compiler");
  });
  return required;
}

/** Erlang skips an element where such a filter fails, and raises where any other does. */
function isGuardFilter(qualifier: Node): boolean {
  const isGenerator = (node: Node): boolean => node.kind === "pair";
  // Zipped generators are the operands of one qualifier.
  return ![qualifier, ...childrenOf(qualifier)].some(isGenerator) && mayBeGuardTest(qualifier);
}

function isCallOf(node: Node, names: Set<string>): boolean {
  return node.kind === "call" && names.has(calleeNameOf(node) ?? "");
}

function obstacleTo(
  text: string,
  { start, operands }: Operation,
  stages: number,
  reader: RequiredCalls["reader"],
): RequiredCalls["obstacle"] {
  if (!spansOneLine(text, { start, end: (operands[stages] as Expression).end })) return "lines";
  if (stages > MOST_NESTED_STAGES) return "length";
  if (reader === "match specification") return undefined;
  // Erlang leaves the order of arguments undefined, and no argument sees what another one binds.
  const bound = new Set<string>();
  let hasEffects = false;
  for (const operand of operands.slice(0, stages + 1)) {
    if (variableNamesIn(operand).some((name) => bound.has(name))) return "order";
    if (hasEffects && childrenOf(operand).some(mayHaveEffects)) return "order";
    for (const name of bindingsOf(operand)) bound.add(name);
    hasEffects ||= mayHaveEffects(operand);
  }
  return undefined;
}
