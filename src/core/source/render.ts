import type { Diagnostic, Range } from "./diagnostic.js";
import { displayWidth } from "./display-width.js";
import type { LineIndex } from "./line-index.js";

type Style = "error" | "warning" | "strong" | "frame" | "hint";
type Paint = (style: Style, text: string) => string;

const ESCAPES: Record<Style, string> = {
  error: "1;31",
  warning: "1;33",
  strong: "1",
  frame: "34",
  hint: "1;36",
};
/** Of a long line, this many characters are shown on each side of the mark's start. */
const CONTEXT = 80;

/** Shows a diagnostic for a person: the place, the message, the source with the span marked, and the fix. */
export function render(diagnostic: Diagnostic, lines: LineIndex, colour = false): string {
  const paint: Paint = (style, text) => (colour ? `\x1b[${ESCAPES[style]}m${text}\x1b[0m` : text);
  const { file = "<source>", line, column, severity, message, code, hint } = diagnostic;
  const marks = [{ ...diagnostic, message: "" }, ...diagnostic.labels].sort(
    (a, b) => a.line - b.line || a.column - b.column,
  );
  const width = String(marks.at(-1)?.line).length;
  const gutter = (label: string | number): string =>
    paint("frame", `${String(label).padStart(width + 1)} |`);
  // Some of the compiler's messages have several lines.
  const [headline, ...details] = message.split("\n").map(printable);
  const rows = [
    `${paint("strong", `${printable(file)}:${line}:${column}:`)} ${paint(severity, `${severity}:`)} ${headline} ${paint("frame", `[${code}]`)}`,
    ...details.map((detail) => `${" ".repeat(width + 2)}${detail.trim()}`.trimEnd()),
  ];
  let lastRow = "";
  for (const mark of marks) {
    const { source, indent, length } = excerpt(lines, mark);
    const row = `${gutter(mark.line)} ${source}`.trimEnd();
    if (row !== lastRow) rows.push(row);
    lastRow = row;
    const underline =
      mark.message === ""
        ? paint(severity, "^".repeat(length))
        : paint("frame", `${"-".repeat(length)} ${mark.message}`);
    rows.push(`${gutter("")} ${indent}${underline}`);
  }
  if (hint !== undefined)
    rows.push(`${" ".repeat(width + 2)}${paint("hint", "hint:")} ${printable(hint)}`);
  return rows.join("\n");
}

function excerpt(
  lines: LineIndex,
  range: Range,
): { source: string; indent: string; length: number } {
  const text = lines.lineText(range.line).replace(/\r$/, "");
  const start = lines.offsetOf(range) - lines.startOf(range.line);
  const end =
    range.endLine === range.line
      ? lines.offsetOf({ line: range.line, column: range.endColumn }) - lines.startOf(range.line)
      : text.length;
  const before =
    start > CONTEXT ? `...${text.slice(start - CONTEXT, start)}` : text.slice(0, start);
  const after =
    text.length > start + CONTEXT ? `${text.slice(start, start + CONTEXT)}...` : text.slice(start);
  const marked = text.slice(start, Math.min(end, start + CONTEXT));
  return {
    source: printable(before + after),
    indent: blank(before),
    length: Math.max(1, blank(marked).length),
  };
}

/** Gives white space as wide as `text`. Tabs stay tabs, so that they line up in any terminal. */
function blank(text: string): string {
  return text.replace(/[^\t]+/g, (run) => " ".repeat(displayWidth(printable(run))));
}

/** Control characters in a source or a file name must not reach the terminal. */
export function printable(text: string): string {
  return text.replace(/(?!\t)\p{Cc}/gu, "\ufffd");
}
