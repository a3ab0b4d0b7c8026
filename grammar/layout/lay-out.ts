import { beforeSpaces } from "../text/edit.js";
import { endOf, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { fail, problemIn, type Problem } from "../text/problem.js";
import { earlyFullStop, strayBackslash } from "../errors/punctuation.js";
import { Alignment } from "./alignment.js";
import type { Cursor } from "./cursor.js";
import { EXPRESSION_START, isType, readFormStart, type FormStart } from "./form-start.js";
import type { Construct, Frame } from "./frames.js";
import { LineBreaks } from "./line-breaks.js";
import { Nesting } from "./nesting.js";
import { Placement } from "./placement.js";

/** Holds one top-level item, ready for the parser. */
export interface LaidOut {
  /** The tokens include indents, dedents and all implied punctuation except the item's ending. */
  tokens: Token[];
  /** The `.` `,` or `;` written after the item. */
  ending: Token | undefined;
  /** This error stopped the layout before the item's end. */
  problem: Problem | undefined;
  /** A line stands right below the first token of a one-line block. */
  hasAlignedLine: boolean;
  nesting: Nesting;
}

/** A watcher is told of each line, after layout has handled the break before it. */
export interface LineWatcher {
  /** `before` was the innermost frame at the break. `owner` takes the line's section word, if any. */
  onLine(nesting: Nesting, before: Frame, inType: boolean, owner: Construct | undefined): void;
}

/** Lays out the item at the cursor, and leaves the cursor on the next one or on the problem. */
export function layOut(
  cursor: Cursor,
  margin: string,
  isForm: boolean,
  aligns = false,
  watcher?: LineWatcher,
): LaidOut {
  const start = isForm ? readFormStart(cursor) : EXPRESSION_START;
  const nesting = new Nesting(cursor.peek(), margin);
  const alignment = new Alignment(cursor, nesting, start, aligns);
  let ending: Token | undefined;
  let problem: Problem | undefined;
  try {
    ending = placeTokens(cursor, nesting, alignment, start, watcher);
  } catch (thrown) {
    problem = problemIn(thrown);
    for (let bracket = nesting.top.bracket; bracket; bracket = bracket.parent.bracket) {
      if (bracket.doubtfulLine) nesting.suspect = bracket;
    }
  }
  return {
    tokens: nesting.tokens(),
    ending,
    problem,
    hasAlignedLine: alignment.hasAlignedLine,
    nesting,
  };
}

/** Places the item's tokens, and gives the punctuation that was written after it. */
function placeTokens(
  cursor: Cursor,
  nesting: Nesting,
  alignment: Alignment,
  start: FormStart,
  watcher: LineWatcher | undefined,
): Token | undefined {
  const placement = new Placement(cursor, nesting, start);
  const breaks = new LineBreaks(cursor, nesting, placement, alignment, start);
  for (let joined = true; !cursor.done; cursor.index++) {
    const token = cursor.peek();
    const type = token.tokenType;
    if (type === T.FullStop) return endAtFullStop(cursor, nesting, breaks);
    const lineStart = joined ? -1 : cursor.lineStart();
    if (lineStart >= 0) {
      const before = nesting.top;
      const indentation = cursor.text.slice(lineStart, token.startOffset);
      if (!breaks.take(token, indentation)) return breaks.pendingSeparator;
      watcher?.onLine(nesting, before, isType(start), placement.sectionOwner(token));
    }
    joined = type === T.Backslash;
    if (joined) removeBackslash(cursor, nesting);
    else if ((type === T.Comma || type === T.Semicolon) && cursor.endsLine())
      breaks.pendingSeparator = token;
    else placement.place(token);
  }
  breaks.finish();
  return breaks.pendingSeparator;
}

// A `\` at the end of a line joins the next line to it:
//   "no such " \
//   "file"
function removeBackslash(cursor: Cursor, nesting: Nesting): void {
  const token = cursor.peek();
  if (cursor.lineStart(1) < 0 || cursor.index + 1 === cursor.tokens.length)
    fail(strayBackslash(token));
  const start = beforeSpaces(cursor.text, token.startOffset, endOf(nesting.last));
  nesting.removals.push({ start, end: endOf(token), text: "" });
}

// A written `.` ends the item. It is an error where the layout says that more of the item follows:
//   f() -> a.
//     b
function endAtFullStop(cursor: Cursor, nesting: Nesting, breaks: LineBreaks): Token {
  const stop = cursor.peek();
  const inBlock = nesting.top.block !== nesting.root;
  if (inBlock && nesting.last.tokenType === T.Comma) nesting.retractComma();
  breaks.finish();
  if (breaks.pendingSeparator !== undefined) nesting.emit(breaks.pendingSeparator);
  cursor.index++;
  const moreFollows =
    cursor.lineStart() < 0
      ? inBlock
      : cursor.indentation().length > nesting.root.indentation.length;
  if (moreFollows && !cursor.done) fail(earlyFullStop(stop, cursor.peek()));
  return stop;
}
