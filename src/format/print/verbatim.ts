import { endOf } from "../../../grammar/lexer/token.js";
import { tokenize } from "../../../grammar/lexer/tokenize.js";
import type { Span } from "../../../grammar/tree.js";
import type { AuthorLayout } from "./author-layout.js";
import { hardline, join, literalline, type Doc } from "./builders.js";
import type { Printer } from "./context.js";

/** A token, whose own line breaks take no indentation. */
export function printToken(text: string): Doc {
  return text.includes("\n") ? join(literalline, text.split("\n")) : text;
}

/** The item as it stands, if `% prettier-ignore` is above it. */
export function printIgnored(printer: Printer, item: Span): Doc | undefined {
  if (!printer.comments.ignoresNext || printer.fromErlang) return undefined;
  return printCopy(printer.author, { start: item.start, end: printer.comments.skipItem(item) });
}

/** A piece of the source, moved as a whole to the current indentation. */
export function printCopy(author: AuthorLayout, { start, end }: Span): Doc {
  const lines = linesOf(author.text.slice(start, end));
  const margin = lines
    .slice(1)
    .filter((text) => /^\s*[^\s%]/.test(text))
    .reduce(commonPrefix, indentationOf(author.lineBefore(start)));
  return join(
    hardline,
    lines.map((text, index) =>
      printToken(index === 0 ? text : text.slice(commonPrefix(margin, text).length)),
    ),
  );
}

/** Splits at the line breaks that are not inside a token. */
function linesOf(code: string): string[] {
  const lines: string[] = [];
  let lineStart = 0;
  let passed = 0;
  const splitUpTo = (limit: number): void => {
    for (let at = passed; at < limit; at++) {
      if (code[at] !== "\n") continue;
      lines.push(code.slice(lineStart, at > passed && code[at - 1] === "\r" ? at - 1 : at));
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

function indentationOf(text: string): string {
  return /^[ \t]*/.exec(text)?.[0] ?? "";
}

function commonPrefix(margin: string, text: string): string {
  let length = 0;
  while (length < margin.length && margin[length] === text[length]) length++;
  return margin.slice(0, length);
}
