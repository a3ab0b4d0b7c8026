// Asks Erlang's compiler about an open file, once for each build that its project defines.
import path from "node:path";
import { DiagnosticSeverity, type Diagnostic } from "vscode-languageserver/node.js";
import type { Span } from "../../../../grammar/tree/nodes.js";
import type { Diagnostic as Message } from "../../../core/source/diagnostic.js";
import { erlangFileOf, isHeaderFile } from "../../../core/source/file-names.js";
import { LineIndex } from "../../../core/source/line-index.js";
import { Compiler } from "../../../jobs/compile/compiler.js";
import type { Inclusion } from "../../../system/project/headers.js";
import { BEAM_SOURCES } from "../../../system/vm/ebin-cache.js";
import { uniqueBy } from "../analysis/unique-by.js";
import type { SourceFile } from "../workspace/source-file.js";
import type { Workspace } from "../workspace/workspace.js";

/** A check needs a time limit, because a parse transform may never return. */
const TIMEOUT_MS = 60_000;
const CONDITIONAL = /^\s*-\s*(?:if|ifdef|ifndef)\b/m;
const HEADER_OPTIONS = ["function", "type", "record"].map((kind) => `nowarn_unused_${kind}`);

/** None of the project's code is loaded unless `mayRunCode` is set. */
export async function compilerMessages(
  workspace: Workspace,
  file: SourceFile,
  mayRunCode: boolean,
): Promise<Diagnostic[]> {
  const isHeader = isHeaderFile(file.path);
  // A header may depend on what comes before its `-include`, so it is checked through a module.
  const subject = (isHeader && includerOf(workspace, file)) || file;
  const inclusions = workspace.inclusions(subject);
  const messages = await check(workspace, subject, mayRunCode);
  const lines = new LineIndex(file.text);
  const isLoneHeader = isHeader && subject === file;
  // A lone header's wrapper adds a line above it.
  const offsetOf = (line: number, column: number): number =>
    lines.offsetOf({ line: Math.max(1, line - Number(isLoneHeader)), column });
  const canonical = (name: string): string => workspace.canonical(path.resolve(BEAM_SOURCES, name));
  const ownName = isLoneHeader ? wrapperPathOf(file) : isHeader ? file.path : file.compilerPath;
  const diagnostics = messages.flatMap((message): Diagnostic[] => {
    const name = canonical(message.file ?? "");
    const isHere = name === canonical(ownName);
    // A module outside the workspace may define what a header leaves undefined.
    const isError =
      message.severity === "error" && !(isLoneHeader && /undefined/.test(message.message));
    const severity = isError ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
    const diagnosticAt = (span: Span, text: string): Diagnostic[] => [
      { source: "erlc", severity, range: file.rangeOf(span), message: text },
    ];
    const { line, column, endLine, endColumn, code } = message;
    if (isHere) {
      if (code !== "compiler") return [];
      const span = { start: offsetOf(line, column), end: offsetOf(endLine, endColumn) };
      return diagnosticAt(span, message.message);
    }
    if (subject !== file || message.severity === "warning") return [];
    const text = `${path.basename(name)}:${line}: ${message.message}`;
    return diagnosticAt(includeOf(name, inclusions, file), text);
  });
  return uniqueBy(diagnostics, ({ range, message }) => JSON.stringify([range, message]));
}

async function check(
  workspace: Workspace,
  file: SourceFile,
  mayRunCode: boolean,
): Promise<Message[]> {
  const { includeDirs, codePaths, applications, builds, missing } =
    workspace.compileContextOf(file);
  const isHeader = isHeaderFile(file.path);
  const own = file.text.replace(/^\f/, " ");
  const name = isHeader ? wrapperPathOf(file) : file.compilerPath;
  const text = isHeader ? `-module(header)\n${own}` : own;
  const isConditional = workspace.withHeaders(file).some((each) => CONDITIONAL.test(each.text));
  const bufferOf = (header: string): SourceFile | undefined =>
    workspace.buffersOf(header).length > 0 ? workspace.at(header) : undefined;
  const isModule = (module: string): boolean => workspace.modules(file).has(module);
  const checkAll = async (compiler: Compiler): Promise<Message[]> => {
    const messages: Message[] = [];
    for (const build of isConditional ? builds : builds.slice(0, 1)) {
      const erlangOptions = [
        ...build,
        ...frameworkMacros(file, build),
        ...(isHeader ? HEADER_OPTIONS : []),
      ];
      const options = { includeDirs, erlangOptions, codePaths: mayRunCode ? codePaths : [] };
      const { diagnostics } = await compiler.check(name, text, options, mayRunCode);
      const isStrict = build.includes("warnings_as_errors") && !isHeader;
      messages.push(...asAfterBuild(diagnostics, isStrict, missing, isModule));
    }
    return messages;
  };
  // Erlang loads code from its working folder, so that must not be the project's.
  return Compiler.use(checkAll, {
    cwd: BEAM_SOURCES,
    ignoresErlLibs: !mayRunCode,
    timeout: TIMEOUT_MS,
    overlay: {
      unsavedTextOf: (header) => bufferOf(header)?.document.getText(),
      isView: (header) => bufferOf(header)?.isView === true,
      applications,
    },
  });
}

/** Reports as a real build would, after fetching dependencies and compiling behaviours. */
function asAfterBuild(
  messages: Message[],
  isStrict: boolean,
  missing: string[],
  isModule: (name: string) => boolean,
): Message[] {
  const unfetched = messages.filter(({ message }) =>
    missing.includes(/^can't find include lib "([^/"]*)/.exec(message)?.[1] ?? ""),
  );
  if (unfetched.length > 0)
    return unfetched.map((each) => ({
      ...each,
      severity: "warning",
      message: `${each.message}: build the project to fetch it, and this code will be checked`,
    }));
  return messages
    .filter(({ message }) => {
      const behaviour = /^behaviour '?(.*?)'? undefined$/.exec(message)?.[1];
      return behaviour === undefined || !(missing.length > 0 || isModule(behaviour));
    })
    .map((each) => (isStrict && each.code === "compiler" ? { ...each, severity: "error" } : each));
}

function frameworkMacros({ module }: SourceFile, build: string[]): string[] {
  if (!build.includes("{d, 'TEST'}")) return [];
  return [module?.endsWith("_SUITE") ? "{d, 'COMMON_TEST'}" : "{d, 'EUNIT'}"];
}

/** A header that no module includes is compiled as a module with this path. */
function wrapperPathOf(header: SourceFile): string {
  return path.join(path.dirname(header.path), "header.erln");
}

function includerOf(workspace: Workspace, header: SourceFile): SourceFile | undefined {
  const name = erlangFileOf(path.basename(header.path));
  const modules = [...workspace.openFiles(), ...workspace.files(header)].filter(
    ({ module }) => module,
  );
  return modules.find(
    (each) =>
      each.text.includes(name) &&
      workspace.inclusions(each).some((inclusion) => inclusion.header === header.path) &&
      each.findings.errors.length === 0,
  );
}

/** Finds the `-include` in `file` that leads to a header, directly or through other headers. */
function includeOf(header: string, inclusions: Inclusion[], file: SourceFile): Span {
  const found = inclusions.find((each) => each.header === header);
  if (found === undefined) return { start: 0, end: 0 };
  return found.from === file.path ? found.span : includeOf(found.from, inclusions, file);
}
