import type { RequiredCalls } from "../../../../grammar/pipes/required-calls.js";
import type { Expression, Node, Operation } from "../../../../grammar/tree/nodes.js";
import type { AuthorLayout } from "../comments/author-layout.js";
import type { Doc } from "../doc/builders.js";
import type { Comments } from "../comments/comments.js";

/**
 * Says what follows an expression, which decides whether a dedent can close it.
 *
 * `CLOSED` means that more code follows, so the expression must write its own bracket or `end`.
 * A doc means that only these closing brackets follow before the item ends. The expression prints
 * them, unless it opens a block, whose dedent implies them all:
 *     reply({ok, [
 *       first_element
 */
export type Tail = Doc | typeof CLOSED;

export const CLOSED = null;
/** The item ends here, with no closing bracket to print. */
export const OPEN = "";

export function withTail(doc: Doc, tail: Tail): Doc {
  return tail === CLOSED || tail === OPEN ? doc : [doc, tail];
}

export interface PrintMode {
  /** The source is Erlang, so no piece of it can be copied as neaterl. */
  readonly fromErlang: boolean;
  /** Erlang gets the layout that the releases up to format 2 gave it, to be merged with their output. */
  readonly asFormat2?: boolean;
}

/** The printing functions share this. They must run in source order, as they consume the comments. */
export interface Printer extends PrintMode {
  readonly author: AuthorLayout;
  readonly comments: Comments;
  readonly printWidth: number;
  /** In a pattern or a spec's parameters, authors break lines only to fit, so few breaks are kept. */
  inPattern: boolean;
  /** The meaning of these pipes depends on whether they are on one line. */
  readonly requiredCalls: Map<Operation, RequiredCalls> | undefined;
  /** This is the top-level item that is being printed. */
  item: Node;
  expression(node: Expression, tail: Tail): Doc;
  pattern(print: () => Doc): Doc;
}
