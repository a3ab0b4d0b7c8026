import type { CodeAction } from "vscode-languageserver";
import { lineStartOf } from "../../../../grammar/text/columns.js";
import type { Attribute } from "../../../../grammar/tree/nodes.js";
import { attributesNamed } from "../analysis/forms.js";
import type { Occurrence } from "../analysis/occurrences.js";
import type { SourceFile } from "../workspace/source-file.js";

/** Gives what a module exports. `files` are the module and its headers. */
export function exportsOf(files: SourceFile[], kind: "function" | "type"): Occurrence[] {
  const exportsAll =
    kind === "function" && files.some(({ text }) => /^-compile\b[^\n]*\bexport_all/m.test(text));
  return files
    .flatMap(({ occurrences }) => occurrences)
    .filter((found) => found.kind === kind)
    .filter(({ defines, listedIn = "" }) => (exportsAll ? defines : listedIn.startsWith("export")));
}

/** Offers to export each unexported function that is defined on these lines of `files[0]`. */
export function exportActions(
  files: SourceFile[],
  firstLine: number,
  lastLine: number,
): CodeAction[] {
  const file = files[0] as SourceFile;
  const [module] = attributesNamed(file.forms, /^module$/);
  if (module === undefined) return [];
  const exported = exportsOf(files, "function");
  return file.occurrences
    .filter(({ kind, defines, arity }) => kind === "function" && defines && arity !== undefined)
    .filter((found) => {
      const { line } = file.document.positionAt(found.start);
      return firstLine <= line && line <= lastLine;
    })
    .filter(
      ({ name, arity }) => !exported.some((each) => each.name === name && each.arity === arity),
    )
    .map((found) => {
      const entry = `${file.slice(found)}/${found.arity}`;
      const { at, text } = insertion(file, module, entry);
      const edit = { range: file.rangeOf({ start: at, end: at }), newText: text };
      return {
        title: `Export ${entry}`,
        kind: "quickfix",
        edit: { changes: { [file.uri]: [edit] } },
      };
    });
}

/** The entry joins the first `-export` and follows its layout, unless an `-ifdef` comes first. */
function insertion(
  file: SourceFile,
  module: Attribute,
  entry: string,
): { at: number; text: string } {
  const [first] = attributesNamed(file.forms, /^(?:export|if|ifdef|ifndef)$/);
  const list = first?.name.text === "export" ? first.arguments?.items[0] : undefined;
  const lineBreak = file.text.includes("\r\n") ? "\r\n" : "\n";
  const lineEnd = (offset: number): number => offset + file.text.slice(offset).search(/\r?\n|$/);
  if (list?.kind !== "list")
    return { at: lineEnd(module.end), text: `${lineBreak}-export([${entry}])` };
  const last = list.items.at(-1);
  if (last === undefined) return { at: list.start + 1, text: entry };
  const margin = file.text.slice(lineStartOf(file.text, last.start), last.start);
  const rest = file.text.slice(last.end, lineEnd(last.end));
  return margin.trim() === "" && /^\s*(?:%|$)/.test(rest)
    ? { at: lineEnd(last.end), text: lineBreak + margin + entry }
    : { at: last.end, text: `, ${entry}` };
}
