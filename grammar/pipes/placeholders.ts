import { nestedPlaceholder, stageIsNotCall, twoPlaceholders } from "../errors/pipes.js";
import type { Replacement } from "../text/edit.js";
import { fail } from "../text/problem.js";
import type { Elements, Expression, Node } from "../tree/nodes.js";
import { isPipe, patternsOf } from "../tree/pipe-contexts.js";
import { childrenOf } from "../tree/walk.js";

export function placeholdersOf({ items }: Elements): Expression[] {
  return items.filter(isUnderscore);
}

/** Passes the value to the stage: in place of its `_`, or else as its first argument. */
export function argumentEdit(stage: Expression, value: string): Replacement {
  const { start, items } = argumentsOf(stage);
  const [placeholder] = items.filter(isUnderscore);
  if (placeholder) return { start: placeholder.start, end: placeholder.end, text: value };
  if (items[0] === undefined) return { start, end: start + 1, text: `(${value}` };
  const space = items[0].start > start + 1 ? "" : " ";
  return { start, end: start + 1, text: `(${value},${space}` };
}

/** Fails unless the stage is a call with one place for the value. */
export function checkStage(stage: Expression): void {
  const list = argumentsOf(stage);
  const [first, second] = placeholdersOf(list);
  if (first && second) fail(twoPlaceholders(first, second));
  const pending = partsToEvaluate(stage, true).reverse();
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (isUnderscore(node)) fail(nestedPlaceholder(node));
    for (const part of partsToEvaluate(node, false).reverse()) pending.push(part);
  }
}

/** Gives the parts of a node in which a `_` means nothing. */
function partsToEvaluate(node: Node, isStage: boolean): Node[] {
  // A macro may make a pattern of any argument.
  if (node.kind === "macro" || node.kind === "recordName") return [];
  if (isStage) return argumentsOf(node as Expression).items.filter((item) => !isUnderscore(item));
  // An inner pipe's stages get a check of their own.
  if (isPipe(node)) return childrenOf(node).slice(0, 1);
  // In a record, `_ = Value` sets all the other fields.
  if (node.kind === "pair" && node.operator === "=") return [node.right];
  const binders = new Set<Node | null>(patternsOf(node));
  if (node.kind === "fun" || node.kind === "functionClause") binders.add(node.name);
  return childrenOf(node).filter((child) => !binders.has(child));
}

function argumentsOf(stage: Expression): Elements {
  const list = stage.kind === "call" || stage.kind === "macro" ? stage.arguments : null;
  return list ?? fail(stageIsNotCall(stage));
}

function isUnderscore(node: Node): boolean {
  return node.kind === "variable" && node.text === "_";
}
