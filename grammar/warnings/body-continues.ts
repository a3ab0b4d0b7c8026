// Decides whether a one-line body seems to continue after the comma that ends it.
// The printer asks too, so that it never prints what would get the warning.
import type { Expression, Fun, Node } from "../tree/nodes.js";
import { patternsOf } from "../tree/pipe-contexts.js";
import { childrenOf, pathTo } from "../tree/walk.js";

export const SPAWNS: ReadonlySet<string> = new Set(["spawn", "spawn_link", "spawn_monitor"]);

export interface Evidence {
  reason: "begin" | "spawn" | "variable";
  /** This expression after the comma looks like part of the body. */
  node: Expression;
  /** The body would end at this offset. */
  end: number;
}

/** Looks at a construct in `item` that ends an element of a bracket, with more elements to follow. */
export function evidenceThatBodyContinues(item: Node, construct: Node): Evidence | undefined {
  const path = pathTo(item, construct);
  const depth = path.findLastIndex((node) => elementsOf(node).length > 0 && node !== construct);
  const bracket = path[depth];
  if (bracket === undefined) return undefined;
  const elements = elementsOf(bracket);
  const later = elements.filter(({ start }) => start >= construct.end);
  const next = later[0];
  const last = later.at(-1);
  if (next === undefined || last === undefined) return undefined;
  // A `begin` around one expression has no purpose, and `spawn` takes no argument after a fun.
  if (construct.kind === "begin") return { reason: "begin", node: next, end: last.end };
  if (construct.kind !== "fun") return undefined;
  if (elements[0] === construct && isSpawn(path[depth - 1]))
    return { reason: "spawn", node: next, end: last.end };
  // At the prompt, an earlier entry may have bound a variable that is passed as it is.
  const isForm = item.kind === "function" || item.kind === "attribute";
  const candidates = later.filter(({ kind }) => isForm || kind !== "variable");
  const uses = usesOfFunVariables(construct, candidates, path);
  const [node] = uses;
  const holder = later.findLast(({ start }) => start <= (uses.at(-1)?.start ?? -1));
  return node && holder && { reason: "variable", node, end: holder.end };
}

function elementsOf(node: Node): Expression[] {
  if (node.kind === "comprehension") return node.templates;
  const hasElements = node.kind === "elements" || node.kind === "tuple" || node.kind === "list";
  return hasElements ? node.items : [];
}

function isSpawn(call: Node | undefined): boolean {
  if (call?.kind !== "call") return false;
  const name = call.callee.kind === "remote" ? call.callee.name : call.callee;
  return name.kind === "atom" && SPAWNS.has(name.text);
}

/** Gives the later uses of variables that only the fun can have bound. */
function usesOfFunVariables(fun: Fun, later: Expression[], path: Node[]): Expression[] {
  const own = new Set(fun.clauses.flatMap((clause) => namesIn(variablesIn(clause).bound)));
  own.delete("_");
  const after = later.map(variablesIn);
  const used = after.flatMap(({ used }) => used).filter(({ text }) => own.has(text));
  if (used.length === 0 || path.some(({ kind }) => kind === "macro")) return [];
  // Code that runs before the fun may bind the name too. Another clause of the same construct cannot.
  const elsewhere = path.slice(0, -1).flatMap((node, index) => {
    const inner = path[index + 1] as Node;
    const isClause = ({ kind }: Node): boolean => kind === "clause" || kind === "functionClause";
    return childrenOf(node).filter((child) =>
      node.kind === "comprehension"
        ? child !== inner
        : child.start < inner.start && !(isClause(child) && isClause(inner)),
    );
  });
  const known = new Set([
    ...after.flatMap(({ bound }) => namesIn(bound)),
    ...elsewhere.flatMap((node) => namesIn(Object.values(variablesIn(node)).flat())),
  ]);
  return used.filter(({ text }) => !known.has(text)).sort((a, b) => a.start - b.start);
}

type Variable = Expression & { text: string };

/** Collects a node's variables, except in funs and comprehensions, which have scopes of their own. */
function variablesIn(root: Node): { bound: Variable[]; used: Variable[] } {
  const found = { bound: [] as Variable[], used: [] as Variable[] };
  const pending: [Node, boolean][] = [[root, false]];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const [node, binds] = next;
    if (node.kind === "variable") (binds ? found.bound : found.used).push(node);
    if (node.kind === "fun" || node.kind === "comprehension") continue;
    // A macro's argument may be a pattern.
    const children = node.kind === "macro" ? (node.arguments?.items ?? []) : childrenOf(node);
    const patterns = new Set(node.kind === "macro" ? children : patternsOf(node));
    for (const child of children) pending.push([child, binds || patterns.has(child)]);
  }
  return found;
}

function namesIn(variables: Variable[]): string[] {
  return variables.map(({ text }) => text);
}
