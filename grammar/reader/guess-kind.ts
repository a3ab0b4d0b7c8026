import { foreignCommentMarker } from "../errors/foreign-syntax.js";
import { Cursor } from "../layout/cursor.js";
import { layOut, type LaidOut } from "../layout/lay-out.js";
import { isAtom, makeToken, touches } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { LIMITS } from "../text/limits.js";
import { skipToNextItem } from "./item-starts.js";
import type { TextKind } from "./reading.js";
import { isHeaderAlone } from "./unindented-clauses.js";

/**
 * A text holds forms if its first item is an attribute or a function. If that item is a macro or is
 * broken, the next one decides.
 */
export function guessKind(source: Cursor, margin: string): TextKind {
  const obvious = kindByFirstTokens(source);
  if (obvious !== undefined) return obvious;
  // Layout retags tokens, so the trial runs on copies.
  const cursor = new Cursor(
    source.text,
    source.tokens.map((token) => makeToken(token.tokenType, token.startOffset, token.image)),
  );
  let broken = 0;
  while (!cursor.done && broken < LIMITS.errors) {
    const kind = kindByFirstTokens(cursor);
    if (kind !== undefined) return kind;
    const first = cursor.index;
    const isMacro = cursor.typeAt(0) === T.Question;
    if (atForeignComment(cursor)) {
      skipToNextItem(cursor, first, margin, "expressions");
      continue;
    }
    const item = layOut(cursor, margin, true);
    const endsLikeForm = item.ending !== undefined && item.ending.tokenType !== T.Comma;
    if (isFunction(item) || (isMacro && endsLikeForm)) return "forms";
    if (item.problem !== undefined) {
      broken++;
      skipToNextItem(cursor, first, margin, "forms");
    } else if (!isMacro) {
      // A name is a function's if a clause follows, even one that is not indented.
      const isName = isHeaderAlone(cursor, first) && !cursor.done;
      if (isName && layOut(cursor, margin, false).nesting.hasHead) return "forms";
      break;
    }
  }
  return "expressions";
}

function kindByFirstTokens(cursor: Cursor): TextKind | undefined {
  const first = cursor.peek();
  const second = cursor.peek(cursor.typeAt(1) === T.Backslash ? 2 : 1);
  if (cursor.done) return "forms";
  if (atForeignComment(cursor)) return undefined;
  if (first.tokenType === T.Minus)
    return isAtom(second) || second.tokenType === T.If ? "forms" : "expressions";
  if (first.image === "maybe" && !cursor.endsLine() && !touches(first, second))
    return "expressions";
  return isAtom(first) || first.tokenType === T.Question ? undefined : "expressions";
}

function atForeignComment(cursor: Cursor): boolean {
  return foreignCommentMarker(cursor.text, cursor.peek().startOffset, true) !== undefined;
}

function isFunction({ tokens, nesting }: LaidOut): boolean {
  const hasHeader =
    tokens[1]?.tokenType === T.Indent ||
    (tokens[1]?.tokenType === T.Slash && tokens[3]?.tokenType === T.Indent);
  return nesting.hasHead || (hasHeader && tokens[0]?.image !== "maybe");
}
