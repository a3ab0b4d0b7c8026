import type { CodeAction } from "vscode-languageserver";
import type { Attribute } from "../../../../grammar/tree/nodes.js";
import { attributesNamed, type Occurrence } from "../analysis/occurrences.js";
import type { SourceFile } from "../workspace/source-file.js";

/** For a module and its headers. */
export function exportsOf(unit: SourceFile[], kind: "function" | "type"): Occurrence[] {
  const exportsAll =
    kind === "function" && unit.some(({ text }) => /^-compile\b[^\n]*\bexport_all/m.test(text));
  return unit
    .flatMap(({ occurrences }) => occurrences)
    .filter((found) => found.kind === kind)
    .filter(({ defines, listedIn = "" }) => (exportsAll ? defines : listedIn.startsWith("export")));
}

/** The quick fix for each function that is named on one of these lines, and is not exported. */
export function exportActions(
  unit: SourceFile[],
  firstLine: number,
  lastLine: number,
): CodeAction[] {
  const file = unit[0] as SourceFile;
  const [module] = attributesNamed(file.forms, /^module$/);
  if (module === undefined) return [];
  const exported = exportsOf(unit, "function");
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

/** It joins the first `-export`, unless that is under a condition, in the way that its entries stand. */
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
  const margin = file.text.slice(file.text.lastIndexOf("\n", last.start) + 1, last.start);
  const rest = file.text.slice(last.end, lineEnd(last.end));
  return margin.trim() === "" && /^\s*(?:%|$)/.test(rest)
    ? { at: lineEnd(last.end), text: lineBreak + margin + entry }
    : { at: last.end, text: `, ${entry}` };
}
