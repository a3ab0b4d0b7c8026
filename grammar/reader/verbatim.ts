import type { Cursor } from "../layout/cursor.js";
import { endOf, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { illegalCharacter } from "../errors/foreign-syntax.js";
import { emptyBlock } from "../errors/indentation.js";
import type { Problem } from "../text/problem.js";
import { unterminatedQuote } from "../errors/unexpected.js";
import type { Verbatim } from "../tree/nodes.js";
import { isAtTopLevel } from "./item-starts.js";

export function atVerbatim(cursor: Cursor): boolean {
  return (
    cursor.typeAt(0) === T.Minus &&
    cursor.peek(1).image === "erlang" &&
    !cursor.endsLine() &&
    cursor.endsLine(1)
  );
}

/** Takes an `-erlang` line and the deeper lines below it. */
export function takeVerbatim(cursor: Cursor, margin: string): Verbatim | Problem {
  const start = cursor.peek().startOffset;
  const word = cursor.peek(1);
  cursor.index += 2;
  const first = cursor.index;
  while (!cursor.done && !isAtTopLevel(cursor, margin)) cursor.index++;
  const tokens = cursor.tokens.slice(first, cursor.index);
  if (tokens[0] === undefined) return emptyBlock(word);
  const end = endOf(cursor.peek(-1));
  const code = { start: tokens[0].startOffset, end };
  return findScanError(cursor.text, tokens) ?? { kind: "verbatim", start, end, code };
}

/** Finds a token that Erlang's scanner rejects. Unlike neaterl, it accepts any stray Latin-1 character. */
export function findScanError(text: string, tokens: Token[]): Problem | undefined {
  for (const token of tokens) {
    if (token.tokenType === T.Unterminated) return unterminatedQuote(text, token);
    if (token.tokenType === T.Illegal && /[$\u0100-\uffff]/.test(token.image))
      return illegalCharacter(token);
  }
  return undefined;
}
