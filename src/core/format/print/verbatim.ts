import { endOf } from "../../../../grammar/lexer/token.js";
import { tokenize } from "../../../../grammar/lexer/tokenize.js";
import { indentationAt } from "../../../../grammar/text/columns.js";
import type { Span } from "../../../../grammar/tree/nodes.js";
import type { AuthorLayout } from "../comments/author-layout.js";
import { hardline, join, literalline, markAsRoot, type Doc } from "../doc/builders.js";
import type { Printer } from "./context.js";

/** This indents as a hard line does, but does not trim a `$ ` at the end of the line before. */
const UNTRIMMED_LINE = markAsRoot(literalline);

/** Layout counts indentation from a line's last leading control character, so those are dropped. */
// eslint-disable-next-line no-control-regex -- they are white space to Erlang
const FORM_FEEDS = /^[\x01- ]*[\x01-\x08\x0b-\x1f]/;

/** Prints a token. The line breaks inside it get no indentation. */
export function printToken(text: string): Doc {
  return text.includes("\n") ? join(literalline, text.split("\n")) : text;
}

/** Copies the item as it stands, if `% prettier-ignore` is above it. */
export function printIgnored(printer: Printer, item: Span): Doc | undefined {
  if (!printer.comments.ignoresNext || printer.fromErlang) return undefined;
  return printCopy(printer.author, { start: item.start, end: printer.comments.skipItem(item) });
}

/** Copies a piece of the source, and moves it as a whole to the current indentation. */
export function printCopy(author: AuthorLayout, { start, end }: Span): Doc {
  const lines = linesOf(author.text.slice(start, end)).map((text) => text.replace(FORM_FEEDS, ""));
  const margin = lines
    .slice(1)
    .filter((text) => /^\s*[^\s%]/.test(text))
    .reduce(commonPrefix, indentationAt(author.text, start));
  return lines.map((text, index): Doc => {
    const before = lines[index - 1];
    if (before === undefined) return printToken(text);
    const lineBreak = /\$(?:\\\^?)?[ \t]+$/.test(before) ? UNTRIMMED_LINE : hardline;
    return [lineBreak, printToken(text.slice(commonPrefix(margin, text).length))];
  });
}

/** Splits at the line breaks that are not inside a token. */
function linesOf(code: string): string[] {
  const lines: string[] = [];
  let lineStart = 0;
  let passed = 0;
  const splitUpTo = (limit: number): void => {
    for (let at = passed; at < limit; at++) {
      if (code[at] !== "\n") continue;
      let end = at;
      while (end > Math.max(passed, lineStart) && " \t\r".includes(code.charAt(end - 1))) end--;
      lines.push(code.slice(lineStart, end));
      lineStart = at + 1;
    }
  };
  for (const token of tokenize(code).tokens) {
    splitUpTo(token.startOffset);
    passed = endOf(token);
  }
  splitUpTo(code.length);
  lines.push(code.slice(lineStart));
  return lines;
}

function commonPrefix(margin: string, text: string): string {
  let length = 0;
  while (length < margin.length && margin[length] === text[length]) length++;
  return margin.slice(0, length);
}
