import type { Span, Tree } from "../../../grammar/tree/nodes.js";
import { walk } from "../../../grammar/tree/walk.js";
import type { SourceText } from "../source/source-text.js";

/** Makes the tree's spans fit the text as it was given, with its byte-order mark and `\r\n`s. */
export function restoreOffsets(tree: Tree, source: SourceText): Tree {
  if (source.raw.length === source.text.length) return tree;
  // A function and its first clause share one node for their name, which must move only once.
  const spans = new Set<Span>();
  walk(tree, (node) => {
    spans.add(node);
    if (node.kind === "verbatim") spans.add(node.code);
  });
  for (const span of spans) {
    span.start = source.rawOffset(span.start);
    span.end = source.rawOffset(span.end);
  }
  tree.start = 0;
  return tree;
}
