import {
  DiagnosticSeverity,
  type CodeAction,
  type Diagnostic,
  type Range,
} from "vscode-languageserver/node.js";
import type { Fix, Problem } from "../../../../grammar/text/problem.js";
import type { SourceFile } from "../workspace/source-file.js";

/** The errors and warnings of neaterl's own. */
export function ownDiagnostics(file: SourceFile): Diagnostic[] {
  return findingsIn(file).map(([, diagnostic]) => diagnostic);
}

function findingsIn(file: SourceFile): [Problem, Diagnostic][] {
  const { errors, warnings } = file.findings;
  const as =
    (severity: DiagnosticSeverity) =>
    (problem: Problem): [Problem, Diagnostic] => [problem, diagnosticFor(file, problem, severity)];
  return [
    ...errors.map(as(DiagnosticSeverity.Error)),
    ...warnings.map(as(DiagnosticSeverity.Warning)),
  ];
}

function diagnosticFor(
  file: SourceFile,
  problem: Problem,
  severity: DiagnosticSeverity,
): Diagnostic {
  const { code, message, hint, labels = [] } = problem;
  return {
    source: "neaterl",
    severity,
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
  return findingsIn(file).flatMap(([{ fix, fixes }, diagnostic]) => {
    if (diagnostic.range.end.line < start.line || diagnostic.range.start.line > end.line) return [];
    return (fixes ?? (fix ? [{ ...fix, title: titleOf(file, fix) }] : [])).map((each) => ({
      title: each.title,
      kind: "quickfix",
      // Between two readings, the choice is the author's.
      isPreferred: fixes === undefined,
      diagnostics: [diagnostic],
      edit: { changes: { [file.uri]: [{ range: file.rangeOf(each), newText: each.text }] } },
    }));
  });
}

function titleOf(file: SourceFile, fix: Fix): string {
  const [before, after] = [file.slice(fix).trim(), fix.text.trim()];
  if (after.includes("\n")) return "Apply the hint";
  if (after) return `${before ? `Replace \`${before}\` with` : "Insert"} \`${after}\``;
  return before ? `Remove \`${before}\`` : "Mend the white space";
}
