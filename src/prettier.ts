// The Prettier plugin, `neaterl/prettier`.
import type { Doc, Parser, ParserOptions, Plugin, Printer } from "prettier";
import { formatSource } from "./format/format-source.js";
import { DEFAULT_STYLE, styleOf } from "./format/options.js";
import { printToken } from "./format/print/verbatim.js";
import { SourceText } from "./text/source-text.js";
import { orThrow, read } from "./translate/read.js";

/** The text is printed whole, as its comments are placed and its result is checked outside Prettier. */
interface Root {
  type: "root";
  text: string;
}

const parser: Parser<Root> = {
  astFormat: "neaterl",
  locStart: () => 0,
  locEnd: ({ text }) => text.length,
  parse(text: string, options: ParserOptions<Root>): Root {
    const source = new SourceText(text, options.filepath);
    // Prettier has read the file as UTF-8, and would write the damage back.
    const damage = options.filepath === undefined ? -1 : source.text.indexOf("\ufffd");
    if (damage >= 0) {
      const message = "this file may not be UTF-8, which is all that Prettier reads";
      const hint = "Format it with `neaterl format`.";
      throw source.error([{ code: "bad-encoding", start: damage, end: damage + 1, message, hint }]);
    }
    orThrow(source, read(source));
    return { type: "root", text: source.text };
  },
};

const printer: Printer<Root> = {
  getVisitorKeys: () => [],
  print({ node: { text } }, options): Doc {
    const source = new SourceText(text, options.filepath);
    const { errors, text: printed } = formatSource(
      source,
      styleOf({ ...options, endOfLine: "lf" }),
    );
    if (errors.length > 0) throw source.error(errors);
    return printToken(printed);
  },
};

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
