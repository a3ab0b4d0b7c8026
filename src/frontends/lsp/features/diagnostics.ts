import {
  DiagnosticSeverity,
  type CodeAction,
  type Diagnostic,
  type Range,
} from "vscode-languageserver/node.js";
import type { Edit } from "../../../../grammar/text/edit.js";
import type { Fix, Problem } from "../../../../grammar/text/problem.js";
import { hasWarningsAsErrors } from "../../../core/translate/pipeline.js";
import type { SourceFile } from "../workspace/source-file.js";
import type { Workspace } from "../workspace/workspace.js";

/** Gives neaterl's own errors and warnings, as opposed to the compiler's. */
export function ownDiagnostics(workspace: Workspace, file: SourceFile): Diagnostic[] {
  const isStrict = hasFatalWarnings(workspace, file);
  return problemsIn(file).map((problem) => diagnosticFor(file, problem, isStrict));
}

/** Misleading layout fails a strict build. */
function hasFatalWarnings(workspace: Workspace, file: SourceFile): boolean {
  if (file.findings.warnings.length === 0) return false;
  const context = workspace.listings.allowingStale(() => workspace.compileContextOf(file));
  return context.isStrict || hasWarningsAsErrors(file.text);
}

function problemsIn({ findings }: SourceFile): Problem[] {
  return [...findings.errors, ...findings.warnings];
}

function diagnosticFor(file: SourceFile, problem: Problem, isStrict: boolean): Diagnostic {
  const isError = isStrict || file.findings.errors.includes(problem);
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

export function quickFixes(workspace: Workspace, file: SourceFile, range: Range): CodeAction[] {
  const isStrict = hasFatalWarnings(workspace, file);
  return problemsIn(file).flatMap((problem) => {
    const { fix, fixes } = problem;
    const diagnostic = diagnosticFor(file, problem, isStrict);
    if (!sharesLine(diagnostic.range, range)) return [];
    return (fixes ?? (fix ? [{ ...fix, title: titleOf(file, fix) }] : [])).map((each) => ({
      ...quickFix(file, each.title, each),
      // Where the code could mean several things, only the author can choose the fix.
      isPreferred: fixes === undefined,
      diagnostics: [diagnostic],
    }));
  });
}

export function sharesLine(one: Range, other: Range): boolean {
  return one.end.line >= other.start.line && one.start.line <= other.end.line;
}

export function quickFix(file: SourceFile, title: string, ...edits: Edit[]): CodeAction {
  const changes = {
    [file.uri]: edits.map((edit) => ({ range: file.rangeOf(edit), newText: edit.text })),
  };
  return { title, kind: "quickfix", edit: { changes } };
}

function titleOf(file: SourceFile, fix: Fix): string {
  const [before, after] = [file.slice(fix).trim(), fix.text.trim()];
  if (after.includes("\n")) return "Apply the hint";
  if (after) return `${before ? `Replace \`${before}\` with` : "Insert"} \`${after}\``;
  return before ? `Remove \`${before}\`` : "Mend the white space";
}
