import path from "node:path";
import {
  DiagnosticSeverity,
  type CodeAction,
  type Diagnostic,
  type Range,
} from "vscode-languageserver/node.js";
import type { Fix, Problem } from "../../grammar/problems/problem.js";
import { Compiler } from "../compile/compiler.js";
import { SOURCES } from "../erlang/ebin-cache.js";
import { projectAt } from "../project/project.js";
import { LineIndex } from "../text/line-index.js";
import type { SourceFile } from "./source-file.js";

/** A parse transform may never return. */
const CHECK_MS = 60_000;

/** The errors and warnings of neaterl's own. */
export function ownDiagnostics(file: SourceFile): Diagnostic[] {
  return findingsIn(file).map(([, diagnostic]) => diagnostic);
}

function findingsIn(file: SourceFile): [Problem, Diagnostic][] {
  const { problems, warnings } = file.findings;
  const as =
    (severity: DiagnosticSeverity) =>
    (problem: Problem): [Problem, Diagnostic] => [problem, diagnosticFor(file, problem, severity)];
  return [
    ...problems.map(as(DiagnosticSeverity.Error)),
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

/** What Erlang's compiler says of a module. Unless it `mayRunCode`, nothing of the project's is loaded. */
export async function compilerMessages(
  file: SourceFile,
  mayRunCode: boolean,
): Promise<Diagnostic[]> {
  const { includeDirs, defines, codePaths } = projectAt(path.dirname(file.path));
  const options = { includeDirs, defines, codePaths: mayRunCode ? codePaths : [] };
  const text = file.text.replace(/^\f/, " ");
  // Erlang loads code from its working folder, so that must not be the project's.
  const { diagnostics } = await Compiler.use(
    (compiler) => compiler.check(file.path, text, options, mayRunCode),
    { cwd: SOURCES, timeout: CHECK_MS },
  );
  const lines = new LineIndex(file.text);
  return diagnostics.flatMap(
    ({ file: name = "", code, severity, message, line, column, endLine, endColumn }) => {
      const isHere = path.resolve(SOURCES, name) === file.path;
      if (isHere ? code !== "compiler" : severity === "warning") return [];
      const span = isHere
        ? {
            start: lines.offsetOf({ line, column }),
            end: lines.offsetOf({ line: endLine, column: endColumn }),
          }
        : { start: 0, end: 0 };
      return {
        source: "erlc",
        severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
        range: file.rangeOf(span),
        message: isHere ? message : `${name}:${line}: ${message}`,
      };
    },
  );
}
