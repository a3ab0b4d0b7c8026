import { scan } from "../../../grammar/lexer/scan.js";
import { endOf } from "../../../grammar/lexer/token.js";
import { indentationAt, lineStartOf } from "../../../grammar/text/columns.js";
import { openStringOf, TEXT_BLOCK } from "./open-string.js";

const OPENER =
  /^(?:->|\|\||[([{]|<<|of|if|receive|begin|try|catch|after|maybe|else|fun|when|=|::)$/;
const HEADER = /^(?:-erlang|(?:-(?:spec|callback) )?[a-z][\w@]*(?:\/\d+)?)\s*(?:%.*)?$/;
const STEP = "  ";

export interface Suggestion {
  indentation: string;
  /** It holds only if the line starts with one of these. */
  onlyBefore?: RegExp;
}

/** The indentation that a line most likely has, if it is opened at the end of `text`. */
export function suggestIndentation(text: string): Suggestion {
  const lineStart = lineStartOf(text, text.length);
  const openString = openStringOf(`${text}\n`);
  if (openString !== "")
    return { indentation: TEXT_BLOCK.test(openString) ? indentationAt(text, lineStart) : "" };
  const tokens = scan(text).tokens.filter((token) => endOf(token) > lineStart);
  // A string may have begun on an earlier line.
  const own = indentationAt(text, tokens[0]?.startOffset ?? lineStart);
  const [before, last = ""] = [tokens.at(-2)?.image, tokens.at(-1)?.image];
  // In `-else`, `?if` and `#try` the word is a name.
  const isName = before === "?" || before === "#" || (before === "-" && tokens.length === 2);
  if (
    (OPENER.test(last) && !(isName && /^\w/.test(last))) ||
    (before === "fun" && /^[A-Z]/.test(last))
  )
    return { indentation: own + STEP };
  // A name alone is a function's header if a clause follows, and else an atom.
  return HEADER.test(text.slice(lineStart))
    ? { indentation: STEP, onlyBefore: /^[([{?%]/ }
    : { indentation: own };
}
