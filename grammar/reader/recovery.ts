// After an error: finding its real cause, and the next item to go on from.
import type { Cursor } from "../layout/cursor.js";
import type { Bracket } from "../layout/frames.js";
import { bracketStep, endOf, hasTrait, isAtom, touches, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { unclosedBracket } from "../errors/brackets.js";
import type { Problem } from "../text/problem.js";
import { unterminatedQuote } from "../errors/unexpected.js";
import type { TextKind } from "./reading.js";

/** Moves past the item that starts at `first`, to a top-level line that looks like another. */
export function skipToNextItem(
  cursor: Cursor,
  first: number,
  margin: string,
  kind: TextKind,
): void {
  for (cursor.index = Math.max(cursor.index, first + 1); !cursor.done; cursor.index++) {
    if (cursor.lineStart() < 0 || cursor.indentation().length > margin.length) continue;
    const token = cursor.peek();
    if (token.image === "else") continue;
    if (
      kind === "expressions"
        ? cursor.startsItem(0)
        : isAtom(token) || token.tokenType === T.Minus || token.tokenType === T.Question
    )
      return;
  }
}

/**
 * A bracket that nobody closes takes in the lines after it, and the error shows up among them.
 * If that is what happened, blames the bracket and moves the cursor back to those lines.
 */
export function blameOpenBracket(
  cursor: Cursor,
  first: number,
  suspect: Bracket | undefined,
  problem: Problem,
): Problem | undefined {
  if (suspect?.doubtfulLine === undefined) return undefined;
  const { tokens } = cursor;
  const line = tokens.indexOf(suspect.doubtfulLine, first);
  const last = tokens[line - 1] ?? suspect.opener;
  const isLater = problem.start >= endOf(last) || problem.start === suspect.opener.startOffset;
  if (!isLater || isClosed(tokens, tokens.indexOf(suspect.opener, first))) return undefined;
  cursor.index = line;
  return unclosedBracket(suspect.opener, last);
}

function isClosed(tokens: Token[], opener: number): boolean {
  let depth = 0;
  for (let index = opener; index < tokens.length; index++) {
    const token = tokens[index] as Token;
    if (token.tokenType === T.FullStop) break;
    if ((depth += bracketStep(token)) === 0) return true;
  }
  return false;
}

/** A string that lacks its closing quote ends at the next string's opening one, and the error shows up there. */
export function blameOpenQuote(
  cursor: Cursor,
  first: number,
  problem: Problem,
): Problem | undefined {
  const { text, tokens } = cursor;
  for (
    let index = first;
    index < tokens.length && (tokens[index] as Token).startOffset < problem.start;
    index++
  ) {
    const token = tokens[index] as Token;
    if (!isMultilineQuote(token) || token.image.startsWith('"""')) continue;
    const lineEnd = text.indexOf("\n", endOf(token));
    if (lineEnd >= 0 && lineEnd < problem.start) continue;
    const next = tokens[index + 1];
    const endsInWord =
      next !== undefined &&
      touches(token, next) &&
      !hasTrait(next, T.Trait.Continues | T.Trait.Closes);
    if (endsInWord || tokens.some((later) => later.tokenType === T.Unterminated))
      return unterminatedQuote(text, token);
  }
  return undefined;
}

const QUOTE_CONFUSING = new Set(["unterminated-string", "foreign-syntax", "illegal-character"]);

/** If a stray quote on the problem's line has swallowed later lines, where to lex again from. */
export function offsetToRescan(
  cursor: Cursor,
  first: number,
  problem: Problem,
): number | undefined {
  const lineEnd = cursor.text.indexOf("\n", problem.start);
  if (!QUOTE_CONFUSING.has(problem.code) || lineEnd < 0) return undefined;
  for (let index = first; index < cursor.tokens.length; index++) {
    const token = cursor.tokens[index] as Token;
    if (token.startOffset > lineEnd) break;
    if (endOf(token) > lineEnd && isMultilineQuote(token)) return lineEnd;
  }
  return undefined;
}

function isMultilineQuote(token: Token): boolean {
  return (
    (token.tokenType === T.Str || token.tokenType === T.QuotedAtom) && token.image.includes("\n")
  );
}
