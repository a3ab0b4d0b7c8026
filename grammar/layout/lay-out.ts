import { beforeSpaces, type Edit } from "../edit.js";
import { endOf, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { fail, problemIn, type Problem } from "../problems/problem.js";
import { earlyFullStop, strayBackslash } from "../problems/punctuation.js";
import type { Cursor } from "./cursor.js";
import { EXPRESSION_START, readFormStart, type FormStart } from "./form-start.js";
import type { Frame } from "./frames.js";
import { LineBreaks } from "./line-breaks.js";
import { Nesting } from "./nesting.js";
import { Placement } from "./placement.js";

/** One top-level item, ready for the parser. */
export interface LaidOut {
  /** With indents, dedents and all implied punctuation but the item's own ending. */
  tokens: Token[];
  /** The `.` `,` or `;` written after the item. */
  ending: Token | undefined;
  removals: Edit[];
  /** Why the tokens stop short of the item's end. */
  problem: Problem | undefined;
  /** A bracket that may be to blame for a later problem, as it was left open across lines. */
  suspect: Frame | undefined;
  /** Whether an arrow stands at the item's own level, or in its block of clauses. */
  hasArrow: boolean;
}

/** Lays out the item at the cursor, and leaves the cursor on the next one or on the problem. */
export function layOut(cursor: Cursor, margin: string, isForm: boolean): LaidOut {
  const start = isForm ? readFormStart(cursor) : EXPRESSION_START;
  const nesting = new Nesting(cursor.peek(), margin);
  let ending: Token | undefined;
  let problem: Problem | undefined;
  try {
    ending = placeTokens(cursor, nesting, start);
  } catch (thrown) {
    problem = problemIn(thrown);
    for (let bracket = nesting.top.bracket; bracket; bracket = bracket.parent?.bracket) {
      if (bracket.doubtfulLine) nesting.suspect = bracket;
    }
  }
  const { removals, suspect, hasArrow } = nesting;
  return { tokens: nesting.tokens(), ending, removals, problem, suspect, hasArrow };
}

function placeTokens(cursor: Cursor, nesting: Nesting, start: FormStart): Token | undefined {
  const placement = new Placement(cursor, nesting, start);
  const breaks = new LineBreaks(cursor, nesting, placement, start);
  for (let joined = true; !cursor.done; cursor.index++) {
    const token = cursor.peek();
    const type = token.tokenType;
    if (type === T.FullStop) return endAtFullStop(cursor, nesting, breaks);
    const lineStart = joined ? -1 : cursor.lineStart();
    if (lineStart >= 0 && !breaks.take(token, lineStart)) return breaks.mark;
    joined = type === T.Backslash;
    if (joined) removeBackslash(cursor, nesting);
    else if ((type === T.Comma || type === T.Semicolon) && cursor.endsLine()) breaks.mark = token;
    else placement.place(token);
  }
  breaks.finish();
  return breaks.mark;
}

function removeBackslash(cursor: Cursor, nesting: Nesting): void {
  const token = cursor.peek();
  if (cursor.lineStart(1) < 0 || cursor.index + 1 === cursor.tokens.length)
    fail(strayBackslash(token));
  const start = beforeSpaces(cursor.text, token.startOffset, endOf(nesting.last));
  nesting.removals.push({ start, end: endOf(token), text: "" });
}

function endAtFullStop(cursor: Cursor, nesting: Nesting, breaks: LineBreaks): Token {
  const stop = cursor.peek();
  const inBlock = nesting.top.block !== nesting.root;
  if (inBlock && nesting.last.tokenType === T.Comma) nesting.retractComma();
  breaks.finish();
  if (breaks.mark !== undefined) nesting.emit(breaks.mark);
  cursor.index++;
  const goesOn =
    cursor.lineStart() < 0
      ? inBlock
      : cursor.indentation().length > nesting.root.indentation.length;
  if (goesOn && !cursor.done) fail(earlyFullStop(stop, cursor.peek()));
  return stop;
}
