import type { Cursor } from "../layout/cursor.js";
import type { Block, Frame } from "../layout/frames.js";
import type { Nesting } from "../layout/nesting.js";
import { isImplied, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { reindented } from "../text/fixes.js";
import type { Effect } from "../text/problem.js";
import type { Remedy } from "./warning.js";

/** Records what layout made of the break before a line, for a check that runs later. */
export interface WatchedLine {
  text: string;
  /** The laid-out tokens of the whole item. */
  output: Token[];
  /** The line's first token, which is `output[index]`. */
  token: Token;
  index: number;
  indentation: string;
  /** The frame that the line went into. */
  frame: Frame;
  /** The outermost block that the line closed. */
  closed: Block | undefined;
  /** The last written token of the line before, not counting a trailing comma. */
  last: Token;
  /** The closers and `end`s that the break implied, as they would be written. */
  implied: string;
}

/** Records the line at the cursor. `before` was the innermost frame at the end of the line before. */
export function watchLine(cursor: Cursor, { top, output }: Nesting, before: Frame): WatchedLine {
  let closed: Block | undefined;
  let block: Block | undefined = before.block;
  while (block && block.indentation.length > top.block.indentation.length) {
    closed = block;
    block = block.parent?.block;
  }
  const end = output.length - (output.at(-1)?.tokenType === T.Comma ? 1 : 0);
  return {
    text: cursor.text,
    output,
    token: cursor.peek(),
    index: output.length,
    indentation: cursor.indentation(),
    frame: top,
    closed,
    ...impliedBefore(output, end),
  };
}

/** Gives the last written token before an output index, and the text of the closers that follow it. */
export function impliedBefore(output: Token[], end: number): { last: Token; implied: string } {
  let at = end - 1;
  let implied = "";
  for (; at > 0 && isImplied(output[at] as Token); at--) {
    const { tokenType } = output[at] as Token;
    if (tokenType !== T.Dedent)
      implied = (tokenType === T.End ? " end" : tokenType.LABEL) + implied;
  }
  return { last: output[at] as Token, implied };
}

export function moveLine(
  { text, token }: WatchedLine,
  purpose: string,
  to: string,
  effect: Effect,
): Remedy {
  const title = `If it ${purpose}, move it to column ${to.length + 1}`;
  return [title, reindented(text, token.startOffset, to), effect];
}
