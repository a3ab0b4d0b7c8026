// Clauses in the column of their name are top-level items, each with an error of its own:
//   fac
//   0 -> 1
//   N -> N * fac(N - 1)
import { unindentedClauses } from "../errors/lines.js";
import { Cursor } from "../layout/cursor.js";
import { readFormStart } from "../layout/form-start.js";
import { layOut } from "../layout/lay-out.js";
import { endOf, isAtom, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import type { Problem } from "../text/problem.js";
import type { TextKind } from "./reading.js";

/** Tells whether the tokens from `first` up to the cursor are a header, such as `fac/1`, and no more. */
export function isHeaderAlone(cursor: Cursor, first: number): boolean {
  const start = new Cursor(cursor.text, cursor.tokens);
  start.index = first;
  return first + readFormStart(start).headerLength === cursor.index;
}

/** If the item from token `first` is a header, this moves past the clauses below it, and blames them once. */
export function takeUnindentedClauses(
  cursor: Cursor,
  first: number,
  margin: string,
  kind: TextKind,
): Problem | undefined {
  if (kind !== "forms" || !isHeaderAlone(cursor, first)) return undefined;
  const header = {
    start: (cursor.tokens[first] as Token).startOffset,
    end: endOf(cursor.peek(-1)),
  };
  const start = cursor.index;
  while (takeNamelessClause(cursor, margin));
  const end = cursor.index;
  const lines: Token[] = [];
  for (cursor.index = start; cursor.index < end; cursor.index++)
    if (cursor.lineStart() >= 0) lines.push(cursor.peek());
  const [line, ...others] = lines;
  const step = /^\t/m.test(cursor.text) ? "\t" : "  ";
  return line && unindentedClauses(cursor.text, header, [line, ...others], step);
}

function takeNamelessClause(cursor: Cursor, margin: string): boolean {
  const first = cursor.index;
  if (cursor.done || cursor.lineStart() < 0 || cursor.indentation() !== margin) return false;
  const nameLength = cursor.nameLength(0);
  const next = cursor.typeAt(nameLength);
  const isNamed =
    nameLength > 0 && (next === T.LParen || next === T.Slash || cursor.endsLine(nameLength - 1));
  if (isNamed || (cursor.typeAt(0) === T.Minus && isAtom(cursor.peek(1)))) return false;
  const { nesting, problem } = layOut(cursor, margin, true);
  if (nesting.hasHead && problem === undefined) return true;
  cursor.rewind(first);
  return false;
}
