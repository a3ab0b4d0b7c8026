import { scan } from "../../../grammar/lexer/scan.js";
import { endOf } from "../../../grammar/lexer/token.js";
import { headerLine } from "../../../grammar/reader/item-starts.js";
import { indentationAt, lineStartOf } from "../../../grammar/text/columns.js";
import { openStringOf, TEXT_BLOCK } from "./open-string.js";

const OPENER =
  /^(?:->|\|\||[([{]|<<|of|if|receive|begin|try|catch|after|maybe|else|fun|when|=|::)$/;
const STEP = "  ";

/** Gives the likeliest indentation for a new line at the end of `text`. */
export function suggestIndentation(text: string): string {
  const lineStart = lineStartOf(text, text.length);
  const openString = openStringOf(`${text}\n`);
  if (openString !== "") return TEXT_BLOCK.test(openString) ? indentationAt(text, lineStart) : "";
  const tokens = scan(text).tokens.filter((token) => endOf(token) > lineStart);
  // A string may have begun on an earlier line.
  const own = indentationAt(text, tokens[0]?.startOffset ?? lineStart);
  const before = tokens.at(-2)?.image;
  const last = tokens.at(-1)?.image ?? "";
  // In `-else`, `?if` and `#try` the word is a name.
  const isName = before === "?" || before === "#" || (before === "-" && tokens.length === 2);
  const opensBlock = OPENER.test(last) && !(isName && /^\w/.test(last));
  const isNamedFun = before === "fun" && /^[A-Z]/.test(last);
  if (opensBlock || isNamedFun) return own + STEP;
  if (last === ";" && !tokens.some(({ image }) => ["->", "end", "when"].includes(image)))
    return indentationOfClause(text, own) ?? own;
  // A name alone is a header if a clause follows, and otherwise an atom.
  const line = text.slice(lineStart).replace(/^-(?:spec |callback |(?=erlang\s*(?:%|$)))/, "");
  return headerLine(line) ? STEP : own;
}

/** Gives the indentation of the clause whose body the text ends in, if it ends in one. */
function indentationOfClause(text: string, body: string): string | undefined {
  const opener = scan(text).tokens.findLast(
    ({ startOffset }) => indentationAt(text, startOffset).length < body.length,
  );
  return opener?.image === "->" ? indentationAt(text, opener.startOffset) : undefined;
}
