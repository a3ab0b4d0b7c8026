// Guesses where top-level items start, for text that the layout pass cannot read or has not read.
//
// There are two forms. The one on tokens is never misled by a string. The one on text serves the
// language server on each keystroke, where there is no time to lex the whole file, so its callers
// must cope with a wrong guess.
import { Cursor } from "../layout/cursor.js";
import { scan } from "../lexer/scan.js";
import { hasTrait, isAtom } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import type { TextKind } from "./reading.js";

/** Tells whether the token at the cursor starts a line that is no deeper than the margin. */
export function isAtTopLevel(cursor: Cursor, margin: string): boolean {
  return cursor.lineStart() >= 0 && cursor.indentation().length <= margin.length;
}

/** Tells whether an item could start with the token at the cursor. Without `kind`, any item will do. */
export function mayStartItem(cursor: Cursor, kind?: TextKind): boolean {
  const token = cursor.peek();
  if (token.image === "else") return false;
  const startsForm = isAtom(token) || token.tokenType === T.Minus || token.tokenType === T.Question;
  if (kind === "forms") return startsForm;
  return cursor.startsItem(0) || (kind === undefined && startsForm);
}

/** Moves past the item that starts at token `first`, to a top-level line that looks like another item. */
export function skipToNextItem(
  cursor: Cursor,
  first: number,
  margin: string,
  kind: TextKind,
): void {
  cursor.index = Math.max(cursor.index, first + 1);
  while (!cursor.done && !(isAtTopLevel(cursor, margin) && mayStartItem(cursor, kind)))
    cursor.index++;
}

/** Gives the start of each line that could begin a form or an expression, going by tokens. */
export function itemStarts(text: string): number[] {
  const cursor = new Cursor(text, scan(text).tokens);
  const margin = cursor.indentation();
  const starts: number[] = [];
  for (; !cursor.done; cursor.index++) {
    if (cursor.lineStart() < 0 || cursor.indentation() !== margin) continue;
    const before = cursor.peek(-1);
    if (hasTrait(before, T.Trait.Awaits | T.Trait.Opens) || before.tokenType === T.Arrow) continue;
    // A `catch` may be the operator, and not the section of a `try`.
    if (mayStartItem(cursor) || cursor.typeAt(0) === T.Catch) starts.push(cursor.lineStart());
  }
  return starts;
}

const FORM_START = /[a-z'-]/;
/** A triple-quoted string is matched only to skip it, since its prose looks like forms. */
const BREAK_BEFORE_FORM = new RegExp(
  String.raw`("{3,})[^\S\n]*\n(?:.*\r?\n)*?[ \t]*\1|\n(?=${FORM_START.source})`,
  "g",
);
const NAME = /^(?:[a-z][\w@]*|'[^'\n]*')/;
const HEADER = new RegExp(String.raw`${NAME.source}(?:/\d+)?[ \t]*(?:%.*)?(?:\r?\n|$)`);

/** Gives the start of each line that looks like the beginning of a form, going by text alone. */
export function formStarts(text: string): number[] {
  const starts = FORM_START.test(text.charAt(0)) ? [0] : [];
  for (const { 0: match, index } of text.matchAll(BREAK_BEFORE_FORM))
    if (match === "\n") starts.push(index + 1);
  return starts;
}

/** Gives the function's name that a form starts with. */
export function leadingName(form: string): string | undefined {
  return NAME.exec(form)?.[0];
}

/** Gives a form's first line, with its line break, if that is a function's header such as `area/1`. */
export function headerLine(form: string): string | undefined {
  return HEADER.exec(form)?.[0];
}

/** Gives the start of each line that looks like the beginning of a clause under a form's header. */
export function clauseStarts(form: string): number[] {
  const indentation = /\n([ \t]*)[^\s%]/.exec(form)?.[1] ?? "";
  const breaks = new RegExp(String.raw`\n${indentation}(?=[\w([{<"'#$~])`, "g");
  return [...form.matchAll(breaks)].map(({ index }) => index + 1);
}
