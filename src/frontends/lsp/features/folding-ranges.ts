import type { FoldingRange } from "vscode-languageserver";
import { walk } from "../../../../grammar/tree/walk.js";
import type { SourceFile } from "../workspace/source-file.js";

export function foldingRanges(file: SourceFile): FoldingRange[] {
  const lineOf = (offset: number): number => file.document.positionAt(offset).line;
  const folds = new Map<number, FoldingRange>();
  for (const item of file.tree.items) {
    // Parents come first, so a line folds the largest node that starts on it.
    walk(item, ({ start, end }) => {
      const [startLine, endLine] = [lineOf(start), lineOf(end)];
      if (endLine > startLine && !folds.has(startLine))
        folds.set(startLine, { startLine, endLine });
    });
  }
  const commentRuns: FoldingRange[] = [];
  for (const { start } of file.tree.comments) {
    const { line, character } = file.document.positionAt(start);
    if (file.text.slice(start - character, start).trim() !== "") continue;
    const run = commentRuns.at(-1);
    if (run?.endLine === line - 1) run.endLine = line;
    else commentRuns.push({ startLine: line, endLine: line, kind: "comment" });
  }
  return [
    ...folds.values(),
    ...commentRuns.filter(({ startLine, endLine }) => endLine > startLine),
  ];
}
