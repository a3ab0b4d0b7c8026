// An unclosed bracket or quote causes an error on a later line. These functions find the real cause.
import type { Cursor } from "../layout/cursor.js";
import type { Bracket } from "../layout/frames.js";
import { findCloser } from "../lexer/brackets.js";
import { endOf, hasTrait, touches, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { unclosedBracket } from "../errors/brackets.js";
import type { Problem } from "../text/problem.js";
import { unterminatedQuote } from "../errors/unexpected.js";

/**
 * An unclosed bracket swallows the lines after it, and the error shows up among them.
 * If that happened, this blames the bracket and moves the cursor back to those lines.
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
  if (!isLater || findCloser(tokens, tokens.indexOf(suspect.opener, first))) return undefined;
  cursor.rewind(line);
  return unclosedBracket(suspect.opener, last);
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
    const runsIntoWord =
      next !== undefined &&
      touches(token, next) &&
      !hasTrait(next, T.Trait.Continues | T.Trait.Closes);
    if (runsIntoWord || tokens.some((later) => later.tokenType === T.Unterminated))
      return unterminatedQuote(text, token);
  }
  return undefined;
}

/** These errors may come from a stray quote. */
const QUOTE_ERRORS = new Set(["unterminated-string", "foreign-syntax", "illegal-character"]);

/** Gives the offset to lex again from, if a stray quote on the problem's line has swallowed later lines. */
export function offsetToRescan(
  cursor: Cursor,
  first: number,
  problem: Problem,
): number | undefined {
  const lineEnd = cursor.text.indexOf("\n", problem.start);
  if (!QUOTE_ERRORS.has(problem.code) || lineEnd < 0) return undefined;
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
