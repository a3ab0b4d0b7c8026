// What Erlang's compiler says of an open file, in each build that its project has for it.
import path from "node:path";
import { DiagnosticSeverity, type Diagnostic } from "vscode-languageserver/node.js";
import type { Span } from "../../../../grammar/tree/nodes.js";
import type { Diagnostic as Message } from "../../../core/source/diagnostic.js";
import { isHeaderFile } from "../../../core/source/file-names.js";
import { LineIndex } from "../../../core/source/line-index.js";
import { Compiler } from "../../../jobs/compile/compiler.js";
import type { Inclusion } from "../../../system/project/headers.js";
import { SOURCES } from "../../../system/vm/ebin-cache.js";
import type { SourceFile } from "../workspace/source-file.js";
import type { Workspace } from "../workspace/workspace.js";

/** A parse transform may never return. */
const CHECK_MS = 60_000;
const CONDITIONAL = /^\s*-\s*(?:if|ifdef|ifndef)\b/m;
const HEADER_OPTIONS = ["function", "type", "record"].map((kind) => `nowarn_unused_${kind}`);

/** Unless it `mayRunCode`, nothing of the project's is loaded. */
export async function compilerMessages(
  workspace: Workspace,
  file: SourceFile,
  mayRunCode: boolean,
): Promise<Diagnostic[]> {
  const isHeader = isHeaderFile(file.path);
  // A header may count on what its user has before it.
  const subject = (isHeader && userOf(workspace, file)) || file;
  const inclusions = workspace.inclusions(subject);
  const messages = await check(workspace, subject, mayRunCode);
  const lines = new LineIndex(file.text);
  const isLoneHeader = isHeader && subject === file;
  const diagnostics = messages.flatMap((message): Diagnostic[] => {
    const name = workspace.canonical(path.resolve(SOURCES, message.file ?? ""));
    const isHere = name === workspace.canonical(isLoneHeader ? standInFor(file) : file.path);
    // What a header lacks, a module outside the workspace may supply.
    const isError =
      message.severity === "error" && !(isLoneHeader && /undefined/.test(message.message));
    const severity = isError ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
    const at = (span: Span, text: string): Diagnostic[] => [
      { source: "erlc", severity, range: file.rangeOf(span), message: text },
    ];
    const offsetOf = (line: number, column: number): number =>
      lines.offsetOf({ line: Math.max(1, line - Number(isLoneHeader)), column });
    const { line, column, endLine, endColumn, code } = message;
    if (isHere)
      return code === "compiler"
        ? at({ start: offsetOf(line, column), end: offsetOf(endLine, endColumn) }, message.message)
        : [];
    if (subject !== file || message.severity === "warning") return [];
    return at(
      includeOf(name, inclusions, file),
      `${path.basename(name)}:${line}: ${message.message}`,
    );
  });
  return [
    ...new Map(
      diagnostics.map((each) => [JSON.stringify([each.range, each.message]), each]),
    ).values(),
  ];
}

async function check(
  workspace: Workspace,
  file: SourceFile,
  mayRunCode: boolean,
): Promise<Message[]> {
  const { includeDirs, codePaths, applications, builds, missing } = workspace.projectOf(file);
  const isHeader = isHeaderFile(file.path);
  const own = file.text.replace(/^\f/, " ");
  const [name, text] = isHeader ? [standInFor(file), `-module(header)\n${own}`] : [file.path, own];
  const varies = workspace.withHeaders(file).some((each) => CONDITIONAL.test(each.text));
  const textOf = (header: string): string | undefined =>
    workspace
      .openFiles()
      .find((each) => each.path === workspace.canonical(header))
      ?.document.getText();
  const checkAll = async (compiler: Compiler): Promise<Message[]> => {
    const messages: Message[] = [];
    for (const build of varies ? builds : builds.slice(0, 1)) {
      const erlangOptions = [
        ...build,
        ...frameworkMacros(file, build),
        ...(isHeader ? HEADER_OPTIONS : []),
      ];
      const options = { includeDirs, erlangOptions, codePaths: mayRunCode ? codePaths : [] };
      const { diagnostics } = await compiler.check(name, text, options, mayRunCode);
      const isStrict = build.includes("warnings_as_errors") && !isHeader;
      messages.push(
        ...asBuilt(diagnostics, isStrict, missing, (module) => workspace.modules(file).has(module)),
      );
    }
    return messages;
  };
  // Erlang loads code from its working folder, so that must not be the project's.
  return Compiler.use(checkAll, {
    cwd: SOURCES,
    timeout: CHECK_MS,
    overlay: { textOf, applications },
  });
}

/** Less what a build would have mended first, by fetching dependencies and compiling behaviours. */
function asBuilt(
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

/** A header that no module includes is compiled as one. */
function standInFor(header: SourceFile): string {
  return path.join(path.dirname(header.path), "header.erln");
}

function userOf(workspace: Workspace, header: SourceFile): SourceFile | undefined {
  const name = path.basename(header.path).slice(0, -1);
  const modules = [...workspace.openFiles(), ...workspace.files()].filter(({ module }) => module);
  return modules.find(
    (each) =>
      each.text.includes(name) &&
      workspace.inclusions(each).some((inclusion) => inclusion.header === header.path) &&
      each.findings.errors.length === 0,
  );
}

/** The file's own `-include` that leads to a header. */
function includeOf(header: string, inclusions: Inclusion[], file: SourceFile): Span {
  const found = inclusions.find((each) => each.header === header);
  if (found === undefined) return { start: 0, end: 0 };
  return found.from === file.path ? found.span : includeOf(found.from, inclusions, file);
}
