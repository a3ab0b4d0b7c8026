import type { Position, Range, TextEdit } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { indentationAt, lineStartOf } from "../../../../grammar/text/columns.js";
import { chunkAt } from "../../../core/assist/chunks.js";
import { suggestIndentation } from "../../../core/assist/next-indentation.js";
import { formatRange } from "../../../core/format/format-range.js";
import { formatSource } from "../../../core/format/format-source.js";
import { DEFAULT_STYLE, lineEndingFor } from "../../../core/format/options.js";
import { SourceText } from "../../../core/source/source-text.js";
import { findStyle, isIgnoredByPrettier } from "../../../system/files/find-style.js";
import type { SourceFile } from "../workspace/source-file.js";

/** The editor owns the line endings. Prettier's configuration may be code, so it needs trust. */
export async function formatting(
  file: SourceFile,
  isTrusted: boolean,
  range?: Range,
): Promise<TextEdit[] | null> {
  const before = file.document.getText();
  const whole = file.rangeOf({ start: 0, end: before.length });
  // A view's layout is that of its Erlang file, which a save would then lose.
  if (file.isView || (await isIgnoredByPrettier(file.path))) return [];
  const found = isTrusted ? await findStyle(file.path, false) : DEFAULT_STYLE;
  const style = { ...found, endOfLine: "auto" as const };
  const source = new SourceText(before);
  const lines = TextDocument.create("", "", 0, source.text);
  const printed = range
    ? formatRange(source, style, {
        start: lines.offsetAt(range.start),
        end: lines.offsetAt(range.end),
      })
    : formatSource(source, style);
  if (printed.errors.length > 0) return null;
  const isNormalized = range !== undefined && !source.text.includes("\r");
  const text = isNormalized
    ? printed.text.replaceAll("\n", lineEndingFor(style, before))
    : printed.text;
  return text === before ? [] : [{ range: whole, newText: text }];
}

/** Indents the line that Enter opened, except after a blank line: that may be code pushed down. */
export function indentNewLine(file: SourceFile, { line }: Position): TextEdit[] {
  const { text } = file;
  const start = file.document.offsetAt({ line, character: 0 });
  const above = text
    .slice(chunkAt(text, Math.max(0, start - 1)).start, start)
    .replace(/\r?\n$/, "");
  if (above.slice(lineStartOf(above, above.length)).trim() === "") return [];
  const indentation = suggestIndentation(above);
  const own = indentationAt(text, start);
  const range = file.rangeOf({ start, end: start + own.length });
  return own === indentation ? [] : [{ range, newText: indentation }];
}
