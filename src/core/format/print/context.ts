import type { Expression, Node } from "../../../../grammar/tree/nodes.js";
import type { AuthorLayout } from "../comments/author-layout.js";
import type { Doc } from "../doc/builders.js";
import type { Comments } from "../comments/comments.js";

/**
 * What comes after an expression, which decides whether layout can close it.
 *
 * `CLOSED`: more code, so it must write its own closer or `end`.
 * A doc: the end of its item, but for these closers of the brackets that hug it. It prints them
 * itself, unless it opens a block, which makes them all implied.
 */
export type Tail = Doc | typeof CLOSED;

export const CLOSED = null;
/** The end of an item, with no closer to print. */
export const OPEN = "";

export function withTail(doc: Doc, tail: Tail): Doc {
  if (tail === CLOSED || tail === OPEN) return doc;
  return typeof doc === "string" && typeof tail === "string" ? doc + tail : [doc, tail];
}

/** What the parts of the printer share. They must print in the order of the source. */
export interface Printer {
  readonly author: AuthorLayout;
  readonly comments: Comments;
  /** The source is Erlang, so no piece of it can be copied as neaterl. */
  readonly fromErlang: boolean;
  /** In a pattern or a spec's parameters, where an author breaks lines only to fit the page. */
  readonly inPattern: boolean;
  /** The top-level item that is being printed. */
  item: Node;
  expression(node: Expression, tail: Tail): Doc;
  pattern(print: () => Doc): Doc;
}
