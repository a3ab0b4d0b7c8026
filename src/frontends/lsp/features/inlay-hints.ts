import type { InlayHint, Range } from "vscode-languageserver";
import type { Edit } from "../../../../grammar/text/edit.js";
import type { SourceFile } from "../workspace/source-file.js";

const CLOSER = /^(?: end|[)\]}]|>>)$/;

/** Shows the closing brackets and `end`s that the layout implies. */
export function inlayHints(file: SourceFile, range: Range): InlayHint[] {
  const [from, to] = [file.document.offsetAt(range.start), file.document.offsetAt(range.end)];
  const labels = new Map<number, string>();
  for (const { start, end, text, isOfPipe } of file.translation.edits.flatMap(withMovedEdits)) {
    if (isOfPipe || start !== end || start < from || start > to || !CLOSER.test(text)) continue;
    // A `)` that is inserted within a line closes a clause's bare parameter, and gets no hint.
    const endsLine = /^[ \t,;.]*(?:[%\r\n]|$)/.test(file.text.slice(start, start + 200));
    if (endsLine || text === " end") labels.set(start, (labels.get(start) ?? "") + text);
  }
  return [...labels].map(([offset, label]) => ({
    position: file.document.positionAt(offset),
    label: label.trimStart(),
    paddingLeft: label.startsWith(" "),
  }));
}

function withMovedEdits(edit: Edit): Edit[] {
  return edit.moved ? edit.moved.edits.flatMap(withMovedEdits) : [edit];
}
