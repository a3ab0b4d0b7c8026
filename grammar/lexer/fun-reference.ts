import { EOF, type TokenType } from "chevrotain";
import * as T from "./tokens.js";

/**
 * Tells whether a `fun` refers to a function, as `fun lists:sum/1` does, and so has no clauses and no
 * `end`. `typeAt(1)` is the token after the keyword.
 */
export function isFunReference(typeAt: (ahead: number) => TokenType): boolean {
  const first = typeAt(1);
  let after = 2;
  if (first === T.Question) after = typeAt(3) === T.LParen ? afterParentheses(typeAt, 3) : 3;
  else if (first !== T.Atom && first !== T.QuotedAtom && first !== T.Variable) return false;
  return typeAt(after) === T.Slash || typeAt(after) === T.Colon;
}

/** Skips a macro's arguments. It stops at the next `fun`, so that no token is looked at twice. */
function afterParentheses(typeAt: (ahead: number) => TokenType, open: number): number {
  let ahead = open;
  let depth = 0;
  do {
    const type = typeAt(ahead);
    if (type === EOF || type === T.Fun) break;
    if (type === T.LParen) depth++;
    else if (type === T.RParen) depth--;
    ahead++;
  } while (depth > 0);
  return ahead;
}
