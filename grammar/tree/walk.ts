import type { Node, Span } from "./nodes.js";

/** Gives the nodes directly inside `node`, in the order of its fields. */
export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  const collect = (value: unknown): void => {
    if (Array.isArray(value)) value.forEach(collect);
    else if (typeof value === "object" && value !== null && "kind" in value)
      children.push(value as Node);
  };
  Object.values(node).forEach(collect);
  return children;
}

/** Visits `root` and all that is inside it, parents first. It keeps its own stack, so any depth will do. */
export function walk(root: Node, visit: (node: Node) => void): void {
  const pending = [root];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    visit(node);
    for (const child of childrenOf(node).reverse()) pending.push(child);
  }
}

/** Gives the nodes from `root` down to the innermost that holds the span. */
export function pathTo(root: Node, { start, end }: Span): Node[] {
  const path: Node[] = [];
  const holds = (node: Node): boolean => node.start <= start && end <= node.end;
  for (let node: Node | undefined = root; node; node = childrenOf(node).find(holds))
    path.push(node);
  return path;
}

const CONSTRUCTS = new Set(["begin", "case", "if", "receive", "try", "maybe", "fun"]);

/** A construct is an expression that Erlang closes with `end`. */
export function isConstruct(node: Node): boolean {
  return CONSTRUCTS.has(node.kind);
}

/** An implied `end` takes no room, so such a construct stops where its last child does. */
export function hasWrittenEnd(construct: Node): boolean {
  return construct.end > (childrenOf(construct).at(-1)?.end ?? 0);
}

/** Gives the constructs with no `end` that start in the span and stop where it does. */
export function unendedAt(root: Node, { start, end }: Span): Node[] {
  return pathTo(root, { start: end - 1, end }).filter(
    (node) => isConstruct(node) && node.start >= start && node.end === end && !hasWrittenEnd(node),
  );
}

/** Moves the span of each node under `roots` to the offsets that `relocate` gives. */
export function relocateSpans(roots: Node[], relocate: (offset: number) => number): void {
  // A function and its first clause share one node for their name, which must move only once.
  const spans = new Set<Span>();
  for (const root of roots)
    walk(root, (node) => {
      spans.add(node);
      if (node.kind === "verbatim") spans.add(node.code);
    });
  for (const span of spans) {
    span.start = relocate(span.start);
    span.end = relocate(span.end);
  }
}
