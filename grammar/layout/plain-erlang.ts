import { hasTrait, retag, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import type { Cursor } from "./cursor.js";

/**
 * Replaces the layout pass when the text is plain Erlang. It takes the tokens up to the next full stop,
 * and gives `and`, `or`, `maybe` and `else` their meanings in Erlang.
 */
export function takeErlangForm(cursor: Cursor): Token[] {
  const first = cursor.index;
  for (; !cursor.done && cursor.typeAt(0) !== T.FullStop; cursor.index++) {
    const token = cursor.peek();
    const type = token.tokenType;
    const startsForm =
      cursor.index === first || (cursor.index === first + 1 && cursor.typeAt(-1) === T.Minus);
    if (type === T.And) retag(token, T.StrictAnd);
    else if (type === T.Or) retag(token, T.StrictOr);
    else if (type === T.StrictAnd || type === T.StrictOr) retag(token, T.Illegal);
    else if (type === T.If && startsForm && cursor.index > first) retag(token, T.Atom);
    else if (type === T.Atom && !startsForm) retagIfKeyword(cursor, token);
  }
  return cursor.tokens.slice(first, cursor.index);
}

function retagIfKeyword(cursor: Cursor, token: Token): void {
  if (token.image === "else") {
    if (hasTrait(cursor.peek(-1), T.Trait.Ends) && cursor.typeAt(-1) !== T.Maybe)
      retag(token, T.Else);
  } else if (token.image === "maybe") {
    const isName = cursor.typeAt(-1) === T.Question || cursor.typeAt(-1) === T.Hash;
    if (!isName && cursor.introduces() && cursor.peek(1).image !== "else") retag(token, T.Maybe);
  }
}
