import path from "node:path";
import {
  DiagnosticSeverity,
  type CodeAction,
  type Diagnostic,
  type Range,
} from "vscode-languageserver/node.js";
import type { Problem } from "../../grammar/problems/problem.js";
import { Compiler } from "../compile/compiler.js";
import { SOURCES } from "../erlang/ebin-cache.js";
import { projectAt } from "../project/project.js";
import { LineIndex } from "../text/line-index.js";
import type { SourceFile } from "./source-file.js";

/** A parse transform may never return. */
const CHECK_MS = 60_000;

export function syntaxErrors(file: SourceFile): Diagnostic[] {
  return file.problems.map((problem) => diagnosticFor(file, problem));
}

function diagnosticFor(file: SourceFile, problem: Problem): Diagnostic {
  const { code, message, hint, labels = [] } = problem;
  return {
    source: "neaterl",
    severity: DiagnosticSeverity.Error,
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
  return file.problems.flatMap((problem) => {
    const { fix } = problem;
    const diagnostic = diagnosticFor(file, problem);
    if (
      fix === undefined ||
      diagnostic.range.end.line < start.line ||
      diagnostic.range.start.line > end.line
    )
      return [];
    const [before, after] = [file.slice(fix).trim(), fix.text.trim()];
    const title = after
      ? `${before ? `Replace \`${before}\` with` : "Insert"} \`${after}\``
      : before
        ? `Remove \`${before}\``
        : "Mend the white space";
    const edit = { changes: { [file.uri]: [{ range: file.rangeOf(fix), newText: fix.text }] } };
    return [{ title, kind: "quickfix", isPreferred: true, diagnostics: [diagnostic], edit }];
  });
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
    ({ file: name = "", severity, message, line, column, endLine, endColumn }) => {
      const isHere = path.resolve(SOURCES, name) === file.path;
      if (!isHere && severity === "warning") return [];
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
