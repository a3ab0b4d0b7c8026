// The Prettier plugin, `neaterl/prettier`.
import type { Doc, Parser, ParserOptions, Plugin, Printer } from "prettier";
import type { Problem } from "../grammar/text/problem.js";
import { formatRange } from "./core/format/format-range.js";
import { formatSource } from "./core/format/format-source.js";
import { DEFAULT_STYLE, styleOf } from "./core/format/options.js";
import { printToken } from "./core/format/print/verbatim.js";
import type { Reprint } from "./core/format/reprint.js";
import type { Diagnostic } from "./core/source/diagnostic.js";
import { SourceText } from "./core/source/source-text.js";
import { runPipeline } from "./core/translate/pipeline.js";

/** Prettier sees one node, since neaterl places the comments and checks the result itself. */
interface Root {
  type: "root";
  text: string;
}

const parser: Parser<Root> = {
  astFormat: "neaterl",
  locStart: () => 0,
  locEnd: ({ text }) => text.length,
  hasPragma: (text) => hasPragma(text, /@(?:format|prettier)\b/),
  hasIgnorePragma: (text) => hasPragma(text, /@no(?:format|prettier)\b/),
  // Prettier finds the nodes of a range only for its own languages, but keeps the text that this returns.
  preprocess(text: string, options: ParserOptions<Root>): string {
    const { rangeStart: start, rangeEnd: end } = options;
    if (start <= 0 && end >= text.length) return text;
    const source = checkedSource(text, options);
    return textOrThrow(source, formatRange(source, styleOf(options), { start, end }));
  },
  parse: (text, options) => ({ type: "root", text: checkedSource(text, options).text }),
};

const printer: Printer<Root> = {
  getVisitorKeys: () => [],
  insertPragma,
  print({ node: { text } }, options): Doc {
    const source = new SourceText(text, options.filepath);
    const style = styleOf({ ...options, endOfLine: "lf" });
    return printToken(textOrThrow(source, formatSource(source, style)));
  },
};

/** Throws if the text has errors, or was not UTF-8. */
function checkedSource(text: string, { filepath }: ParserOptions<Root>): SourceText {
  const source = new SourceText(text, filepath);
  // Prettier has read the file as UTF-8, and would write the damage back.
  const damage = filepath === undefined ? -1 : source.text.indexOf("\ufffd");
  if (damage >= 0) {
    const message = "this file may not be UTF-8, which is all that Prettier reads";
    const hint = "Format it with `neaterl format`.";
    fail(source, [{ code: "bad-encoding", start: damage, end: damage + 1, message, hint }]);
  }
  const { errors } = runPipeline(source);
  return errors.length > 0 ? fail(source, errors) : source;
}

function textOrThrow(source: SourceText, { text, errors }: Reprint): string {
  return errors.length > 0 ? fail(source, errors) : text;
}

/** Prettier and its editors place an error by its `loc`. */
function fail(source: SourceText, problems: Problem[]): never {
  const error = source.error(problems);
  const { line, column, endLine, endColumn } = error.diagnostics[0] as Diagnostic;
  const loc = { start: { line, column }, end: { line: endLine, column: endColumn } };
  throw Object.assign(error, { loc });
}

/** A pragma counts only in the comments before the first code. */
function hasPragma(text: string, pragma: RegExp): boolean {
  const comments = /^(?:#!.*)?(?:\s*%.*)*/.exec(text.replace(/^\ufeff/, ""))?.[0] ?? "";
  return new RegExp(`^\\s*%+\\s*${pragma.source}`, "m").test(comments);
}

/** The pragma goes below the lines that must stay at the top: `#!`, `%%!` and a coding comment. */
function insertPragma(text: string): string {
  const lines = text.split(/(?<=\n)/);
  const staysAtTop = /^(?:#!|%%!|%.*(?:coding\s*[:=]|-\*-))/;
  const kept = lines.slice(0, 3).findLastIndex((line) => staysAtTop.test(line)) + 1;
  const lineBreak = text.includes("\r\n") ? "\r\n" : "\n";
  const rest = lines.slice(kept).join("");
  const gap = /^\S/.test(rest) ? lineBreak : "";
  return `${lines.slice(0, kept).join("")}%% @format${lineBreak}${gap}${rest}`;
}

export const languages: Plugin["languages"] = [
  {
    name: "neaterl",
    parsers: ["neaterl"],
    extensions: [".erln", ".hrln"],
    interpreters: ["neaterlscript"],
    vscodeLanguageIds: ["neaterl"],
  },
];
export const parsers: Plugin["parsers"] = { neaterl: parser };
export const printers: Plugin["printers"] = { neaterl: printer };
export const defaultOptions: Plugin["defaultOptions"] = { printWidth: DEFAULT_STYLE.printWidth };
