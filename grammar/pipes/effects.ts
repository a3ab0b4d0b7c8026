// Tells from the text alone what evaluating an expression may do.
import type { Call, Node } from "../tree/nodes.js";
import { patternsOf } from "../tree/pipe-contexts.js";
import { childrenOf, isConstruct, walk } from "../tree/walk.js";

const LEAVES = new Set(["atom", "variable", "number", "char", "string", "sigil"]);
const HARMLESS = new Set([...LEAVES, "tuple", "list", "elements", "pair", "remote", "parentheses"]);

const TYPE_TESTS =
  "atom binary bitstring boolean float function integer list map map_key number pid port record reference tuple";
const OTHER_GUARD_FUNCTIONS =
  "abs binary_part bit_size byte_size ceil element float floor hd length map_get map_size max min node round self size tl trunc tuple_size";
const GUARD_FUNCTIONS = new Set([
  ...TYPE_TESTS.split(" ").map((type) => `is_${type}`),
  ...OTHER_GUARD_FUNCTIONS.split(" "),
]);
const BODY_OPERATORS = new Set(["=", "!", "++", "--"]);

export function isLeaf(node: Node): boolean {
  return LEAVES.has(node.kind);
}

/** Tells whether the node has no effect, and cannot fail. */
export function isHarmless(node: Node): boolean {
  if (node.kind === "fun" || node.kind === "funReference") return true;
  if (node.kind === "unary") return node.operator === "-" && node.operand.kind === "number";
  if (node.kind === "binary") return node.items.every(({ kind }) => kind === "string");
  if (node.kind === "map") return node.base === null && isHarmless(node.fields);
  return HARMLESS.has(node.kind) && childrenOf(node).every(isHarmless);
}

/** Tells whether the node sends, receives, or calls what a guard could not. */
export function mayHaveEffects(node: Node): boolean {
  if (node.kind === "fun") return false;
  if (node.kind === "receive" || (node.kind === "call" && !callsGuardFunction(node))) return true;
  if (node.kind === "macro" && node.arguments) return true;
  if (node.kind === "operation" && node.operators.includes("!")) return true;
  return childrenOf(node).some(mayHaveEffects);
}

/** Tells whether Erlang would take the node for a guard test, with each pipe read as its calls. */
export function mayBeGuardTest(node: Node): boolean {
  if (isConstruct(node) || node.kind === "comprehension" || node.kind === "funReference")
    return false;
  if (node.kind === "call" && !callsGuardFunction(node)) return false;
  if (node.kind === "unary" && node.operator === "catch") return false;
  if (node.kind === "operation" && node.operators.some((each) => BODY_OPERATORS.has(each)))
    return false;
  return childrenOf(node).every(mayBeGuardTest);
}

/** Tells whether later code might see a variable that the node binds. */
export function mayBind(node: Node): boolean {
  if (node.kind === "fun") return false;
  if (node.kind === "macro" || "clauses" in node || isMatch(node)) return true;
  return childrenOf(node).some(mayBind);
}

/** Gives the variables in the node's matches and clause patterns, outside its funs. */
export function bindingsOf(node: Node): string[] {
  if (node.kind === "fun") return [];
  const patterns = node.kind === "clause" || isMatch(node) ? patternsOf(node) : [];
  return [...patterns.flatMap(variableNamesIn), ...childrenOf(node).flatMap(bindingsOf)];
}

/** Gives `name` or `module:name`, if the call spells them as atoms. */
export function calleeNameOf({ callee }: Call): string | undefined {
  const parts = callee.kind === "remote" ? [callee.module, callee.name] : [callee];
  const names = parts.map((part) => (part.kind === "atom" ? part.text : undefined));
  return names.includes(undefined) ? undefined : names.join(":").replaceAll("'", "");
}

function callsGuardFunction(call: Call): boolean {
  return GUARD_FUNCTIONS.has(calleeNameOf(call)?.replace(/^erlang:/, "") ?? "");
}

function isMatch(node: Node): boolean {
  return node.kind === "operation" && node.operators.includes("=");
}

export function variableNamesIn(root: Node): string[] {
  const names: string[] = [];
  walk(root, (node) => node.kind === "variable" && node.text !== "_" && names.push(node.text));
  return names;
}
