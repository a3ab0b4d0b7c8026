import type { Diagnostic } from "vscode-languageserver";
import { matchKeys } from "../../../core/merge/diff.js";
import type { SourceFile } from "../workspace/source-file.js";

/** Keeps what a slow check found until the next one. Each diagnostic follows its line, until that is edited. */
export class KeptDiagnostics {
  private text: string;
  private lineCount: number;
  private kept: { diagnostic: Diagnostic; line: string }[];

  constructor(file: SourceFile, diagnostics: Diagnostic[]) {
    this.text = file.text;
    this.lineCount = file.document.lineCount;
    this.kept = diagnostics.map((diagnostic) => ({ diagnostic, line: lineOf(file, diagnostic) }));
  }

  /** Gives the diagnostics at their places in a later version of the file. */
  in(file: SourceFile): Diagnostic[] {
    const { lineCount } = file.document;
    const isInPlace = this.kept.every(
      ({ diagnostic, line }) => lineCount === this.lineCount && lineOf(file, diagnostic) === line,
    );
    // Most keys move no line, and then they need not wait for a diff.
    if (!isInPlace) {
      const newLines = matchKeys(this.text.split(/\r?\n/), file.text.split(/\r?\n/));
      this.kept = this.kept.flatMap(({ diagnostic, line }) => {
        const newLine = newLines[diagnostic.range.start.line] ?? -1;
        return newLine < 0 ? [] : { diagnostic: movedTo(newLine, diagnostic), line };
      });
    }
    this.text = file.text;
    this.lineCount = lineCount;
    return this.kept.map(({ diagnostic }) => diagnostic);
  }
}

function lineOf({ document }: SourceFile, { range: { start } }: Diagnostic): string {
  const startOf = (line: number): typeof start => ({ line, character: 0 });
  return document.getText({ start: startOf(start.line), end: startOf(start.line + 1) });
}

function movedTo(line: number, diagnostic: Diagnostic): Diagnostic {
  const { start, end } = diagnostic.range;
  const range = { start: { ...start, line }, end: { ...end, line: line + end.line - start.line } };
  return { ...diagnostic, range };
}
