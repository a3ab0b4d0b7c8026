import path from "node:path";
import { CompletionItemKind, type CompletionItem } from "vscode-languageserver/node.js";
import { erlangFileOf, isHeaderFile } from "../../../core/source/file-names.js";
import { isFolder, namesIn } from "../../../system/files/inspect.js";
import { isAuxiliary } from "../../../system/files/walk-folder.js";
import { applicationsIn } from "../../../system/project/compile-context.js";
import { applicationName } from "../../../system/project/locate.js";
import type { SourceFile } from "../workspace/source-file.js";
import type { Workspace } from "../workspace/workspace.js";

const OPEN_INCLUDE = /^-\s*include(_lib)?\s*\(?\s*"([^"]*)$/;

/** Completes the path of an `-include` or an `-include_lib`. It gives nothing anywhere else. */
export function includePaths(
  workspace: Workspace,
  file: SourceFile,
  offset: number,
): CompletionItem[] | undefined {
  const line = file.text.slice(file.text.lastIndexOf("\n", offset - 1) + 1, offset);
  const [, library, typed] = OPEN_INCLUDE.exec(line) ?? [];
  if (typed === undefined) return undefined;
  const { includeDirs, applications } = workspace.compileContextOf(file);
  const otp = workspace.otp === undefined ? [] : applicationsIn(workspace.otp);
  const paths = library
    ? [...applications, ...otp].flatMap(libraryHeaders)
    : [path.dirname(file.path), ...includeDirs].flatMap((folder) => pathsIn(folder, typed));
  const rest = /^[^"\n]*(?=")/.exec(file.text.slice(offset))?.[0] ?? "";
  const range = file.rangeOf({ start: offset - typed.length, end: offset + rest.length });
  return [...new Set(paths)].map((label) => ({
    label,
    kind: label.endsWith("/") ? CompletionItemKind.Folder : CompletionItemKind.File,
    textEdit: { range, newText: label },
  }));
}

function libraryHeaders(application: string): string[] {
  const headers = headersIn(path.join(application, "include"));
  if (headers.length === 0) return [];
  const name = applicationName(application) ?? path.basename(application).split("-")[0];
  return headers.map((header) => `${name}/include/${header}`);
}

/** Gives the headers in the folder that has been typed so far, and its folders that hold headers. */
function pathsIn(base: string, typed: string): string[] {
  const prefix = typed.slice(0, typed.lastIndexOf("/") + 1);
  const folder = path.resolve(base, prefix);
  const inner = namesIn(folder).filter((name) => {
    const child = path.join(folder, name);
    return isFolder(child) && headersIn(child).length > 0;
  });
  return [...headersIn(folder), ...inner.map((name) => `${name}/`)].map((name) => prefix + name);
}

/** An include names a header of either language by its Erlang file. */
function headersIn(folder: string): string[] {
  return namesIn(folder)
    .filter((name) => isHeaderFile(name) && !isAuxiliary(name))
    .map(erlangFileOf);
}
