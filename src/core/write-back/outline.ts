// Finds where Erlang, as people write it, breaks a line that neaterl did not.
import type { Node } from "../../../grammar/tree/nodes.js";
import { isConstruct, walk } from "../../../grammar/tree/walk.js";
import type { SourceLines } from "./source-lines.js";

export interface Outline {
  /** The nodes are in the order of the text, with each parent before its children. */
  nodes: Node[];
  /** Each of these nodes starts a line. */
  breakBefore: Set<Node>;
  /** In these nodes, the `end` or closer and each section's keyword start a line. */
  blocks: Set<Node>;
  /** Maps each clause, statement or element to the first of its list. */
  firstOf: Map<Node, Node>;
}

export function outlineOf(root: Node, lines: SourceLines): Outline {
  const outline: Outline = {
    nodes: [],
    breakBefore: new Set(),
    blocks: new Set(),
    firstOf: new Map(),
  };
  walk(root, (node) => {
    outline.nodes.push(node);
    const isClause = node.kind === "clause" || node.kind === "functionClause";
    if (isClause && node.body[0] && lines.fillsLine(node)) outline.breakBefore.add(node.body[0]);
    if (!lines.breaksBetween(node.start, node.end)) return;
    const [clauses, bodies, elements] = [clausesOf(node), bodiesOf(node), elementsOf(node)];
    for (const list of [...clauses, ...bodies, ...elements])
      for (const item of list) outline.firstOf.set(item, list[0] as Node);
    if (node.kind !== "fun" || node.clauses.length > 1)
      for (const clause of clauses.flat()) outline.breakBefore.add(clause);
    for (const body of bodies) {
      const [first, last] = [body[0], body.at(-1)];
      const isOnlyPart = node.kind === "begin" || node.kind === "maybe";
      if (first && last && (isOnlyPart || lines.breaksBetween(first.start, last.end)))
        outline.breakBefore.add(first);
    }
    const holdsBlock = elements.some(([first]) => first && lines.startsLine(first.start));
    if (isConstruct(node) || (BRACKETS.has(node.kind) && holdsBlock)) outline.blocks.add(node);
  });
  outline.nodes.sort((a, b) => a.start - b.start);
  return outline;
}

const BRACKETS = new Set(["binary", "comprehension", "elements", "list", "parentheses", "tuple"]);

/** Gives the lists that may be lined up under their first item. */
export function elementsOf(node: Node): Node[][] {
  switch (node.kind) {
    case "list":
      return [[...node.items, ...(node.tail ? [node.tail] : [])]];
    case "binary":
    case "elements":
    case "tuple":
      return [node.items];
    case "parentheses":
      return [[node.inner]];
    case "comprehension":
      return [node.templates, node.qualifiers];
    case "guard":
      return [node.alternatives.flat()];
    case "spec":
      return [node.clauses];
    case "signature":
      return [node.constraints];
    default:
      return [];
  }
}

export function bodiesOf(node: Node): Node[][] {
  if (node.kind === "try") return [node.body, node.after];
  return "body" in node ? [node.body] : [];
}

function clausesOf(node: Node): Node[][] {
  if (node.kind === "try") return [node.clauses, node.catchClauses];
  if (node.kind === "maybe") return [node.elseClauses];
  return "clauses" in node && node.kind !== "spec" ? [node.clauses] : [];
}
