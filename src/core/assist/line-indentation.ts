// Some lines show where they belong only once they have been typed.
import { openBrackets } from "../../../grammar/lexer/brackets.js";
import { scan } from "../../../grammar/lexer/scan.js";
import { type Token } from "../../../grammar/lexer/token.js";
import { headerLine } from "../../../grammar/reader/item-starts.js";
import { indentationAt, lineStartOf } from "../../../grammar/text/columns.js";
import { runPipeline } from "../translate/pipeline.js";
import { openStringOf } from "./open-string.js";

interface Section {
  /** These words start the constructs that have the section. */
  openers: string[];
  /** These words start the sections that may come before it. */
  earlier: string[];
  /** After one of these words, a construct can no longer take it. */
  later: string[];
}

const SECTIONS = new Map<string, Section>([
  ["of", { openers: ["try", "case"], earlier: [], later: ["of", "catch", "after"] }],
  ["catch", { openers: ["try"], earlier: ["of"], later: ["catch", "after"] }],
  ["after", { openers: ["try", "receive"], earlier: ["of", "catch"], later: ["after"] }],
  ["else", { openers: ["maybe"], earlier: [], later: ["else"] }],
]);

/** These words look like names, but open a block. */
const OPENING_WORD = /^(?:begin|case|try|of|catch|after|if|receive|fun|maybe|else)(?![\w@])/;

/** Gives the indentation for a line under the text `above`. The line's last word is whole. */
export function correctIndentation(above: string, line: string, isComplete: boolean): string {
  const own = /^\s*/.exec(line)?.[0] ?? "";
  const section = SECTIONS.get(line.trim());
  if ((!section && !isComplete) || own === "" || openStringOf(`${above}\n`) !== "") return own;
  if (section) return indentationOfOwner(section, above, own.length) ?? own;
  const previous = above.slice(lineStartOf(above, above.length));
  return headerLine(previous) && !continuesName(previous, line) ? "" : own;
}

/** Finds the innermost construct around the column that can still take the section. */
function indentationOfOwner(section: Section, text: string, column: number): string | undefined {
  const { openers, earlier, later } = section;
  let deepest = column;
  for (const [start, tokens] of tokensByLine(text).reverse()) {
    const indentation = indentationAt(text, start);
    if (indentation.length > deepest) continue;
    const words = tokens.map(({ image }) => image).filter((word) => word !== ",");
    const decisive = words.findLast((word) => openers.includes(word) || later.includes(word));
    if (openers.includes(decisive ?? "") && words.at(-1) !== "end") return indentation;
    // Any other line than an earlier section ends the constructs above it in its column.
    const goesOn = decisive === undefined && earlier.includes(words[0] ?? "");
    deepest = indentation.length - (goesOn ? 0 : 1);
  }
  return undefined;
}

function tokensByLine(text: string): [lineStart: number, Token[]][] {
  const lines: [number, Token[]][] = [];
  for (const token of scan(text).tokens) {
    const start = lineStartOf(text, token.startOffset);
    if (lines.at(-1)?.[0] !== start) lines.push([start, []]);
    lines.at(-1)?.[1].push(token);
  }
  return lines;
}

/** A name alone is a function's header if a clause follows, and otherwise an atom. */
function continuesName(name: string, line: string): boolean {
  const { tokens } = scan(line);
  if (tokens.length === 0 || /^\s*\(/.test(line) || OPENING_WORD.test(name)) return true;
  const isOpenPattern = /^\s*[[{<#]/.test(line) && openBrackets(tokens).length > 0;
  if (isOpenPattern || tokens.some(({ image }) => image === "when")) return true;
  return runPipeline({ text: `${name}\n${line.trimStart()}` }).tree.kind === "forms";
}
