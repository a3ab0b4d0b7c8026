// Finds where each pipe of an item stands. A pipe may bind variables, which Erlang allows only in a body.
import type { Node, Operation } from "./nodes.js";
import { childrenOf } from "./walk.js";

export type PipeContext =
  | "body"
  | "macro's argument"
  | "guard"
  | "pattern"
  | "record's default"
  | "macro's body"
  | "attribute";

export function isPipe(node: Node): boolean {
  return node.kind === "operation" && node.operators[0] === "|>";
}

export function contextsOfPipes(items: Node[]): Map<Operation, PipeContext> {
  const places = new Map<Operation, PipeContext>();
  const pending = items.map((item): [Node, PipeContext] => [item, "body"]);
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const [node, place] = next;
    if (isPipe(node)) places.set(node as Operation, place);
    const allowsPipes = place === "body" || place === "macro's argument";
    const patterns = new Set(patternsOf(node));
    for (const child of childrenOf(node)) {
      // A time-out is kept as a clause, but is an expression.
      if (node.kind === "receive" && child === node.after && child.kind === "clause")
        for (const part of childrenOf(child)) pending.push([part, place]);
      else if (!allowsPipes) pending.push([child, place]);
      else pending.push([child, patterns.has(child) ? "pattern" : (contextInside(node) ?? place)]);
    }
  }
  return places;
}

function contextInside(node: Node): PipeContext | undefined {
  if (node.kind === "guard") return "guard";
  if (node.kind === "macro") return "macro's argument";
  if (node.kind === "spec") return "attribute";
  if (node.kind !== "attribute") return undefined;
  if (node.name.text === "define") return "macro's body";
  return node.name.text === "record" ? "record's default" : "attribute";
}

/** Gives the children of a node that are patterns. */
export function patternsOf(node: Node): Node[] {
  switch (node.kind) {
    case "clause":
      return node.pattern ? [node.pattern] : [];
    case "functionClause":
      return [node.parameters];
    case "operation":
      return node.operands.filter((_, index) => node.operators[index] === "=");
    case "pair":
      return /^<|^\?=/.test(node.operator) ? [node.left] : [];
    default:
      return [];
  }
}
