import {
  DiagnosticSeverity,
  type CodeAction,
  type Diagnostic,
  type Range,
} from "vscode-languageserver/node.js";
import type { Edit } from "../../../../grammar/text/edit.js";
import type { Fix, Problem } from "../../../../grammar/text/problem.js";
import type { SourceFile } from "../workspace/source-file.js";

/** Gives neaterl's own errors and warnings, as opposed to the compiler's. */
export function ownDiagnostics(file: SourceFile): Diagnostic[] {
  return problemsIn(file).map((problem) => diagnosticFor(file, problem));
}

function problemsIn({ findings }: SourceFile): Problem[] {
  return [...findings.errors, ...findings.warnings];
}

function diagnosticFor(file: SourceFile, problem: Problem): Diagnostic {
  const isError = file.findings.errors.includes(problem);
  const { code, message, hint, labels = [] } = problem;
  return {
    source: "neaterl",
    severity: isError ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    range: file.rangeOf(problem),
    code,
    message: hint === undefined ? message : `${message}\n${hint}`,
    relatedInformation: labels.map((label) => ({
      location: file.locationOf(label),
      message: label.message,
    })),
  };
}

export function quickFixes(file: SourceFile, { start, end }: Range): CodeAction[] {
  return problemsIn(file).flatMap((problem) => {
    const { fix, fixes } = problem;
    const diagnostic = diagnosticFor(file, problem);
    if (diagnostic.range.end.line < start.line || diagnostic.range.start.line > end.line) return [];
    return (fixes ?? (fix ? [{ ...fix, title: titleOf(file, fix) }] : [])).map((each) => ({
      ...quickFix(file, each.title, each),
      // Where the code could mean several things, only the author can choose the fix.
      isPreferred: fixes === undefined,
      diagnostics: [diagnostic],
    }));
  });
}

export function quickFix(file: SourceFile, title: string, edit: Edit): CodeAction {
  const changes = { [file.uri]: [{ range: file.rangeOf(edit), newText: edit.text }] };
  return { title, kind: "quickfix", edit: { changes } };
}

function titleOf(file: SourceFile, fix: Fix): string {
  const [before, after] = [file.slice(fix).trim(), fix.text.trim()];
  if (after.includes("\n")) return "Apply the hint";
  if (after) return `${before ? `Replace \`${before}\` with` : "Insert"} \`${after}\``;
  return before ? `Remove \`${before}\`` : "Mend the white space";
}
