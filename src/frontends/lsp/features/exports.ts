import type { CodeAction, Range } from "vscode-languageserver";
import { lineStartOf } from "../../../../grammar/text/columns.js";
import type { Edit } from "../../../../grammar/text/edit.js";
import type { Attribute } from "../../../../grammar/tree/nodes.js";
import { attributesNamed } from "../analysis/forms.js";
import type { Occurrence } from "../analysis/occurrences.js";
import type { SourceFile } from "../workspace/source-file.js";
import { quickFix } from "./diagnostics.js";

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
export function exportActions(files: SourceFile[], range: Range): CodeAction[] {
  const file = files[0] as SourceFile;
  const [module] = attributesNamed(file.forms, /^module$/);
  if (module === undefined) return [];
  const exported = exportsOf(files, "function");
  return file.occurrences.flatMap((found) => {
    const { kind, name, arity, defines } = found;
    if (kind !== "function" || !defines || arity === undefined) return [];
    const { line } = file.document.positionAt(found.start);
    if (line < range.start.line || line > range.end.line) return [];
    if (exported.some((each) => each.name === name && each.arity === arity)) return [];
    const entry = `${file.slice(found)}/${arity}`;
    return quickFix(file, `Export ${entry}`, insertion(file, module, entry));
  });
}

/** The entry joins the first `-export` and follows its layout, unless an `-ifdef` comes first. */
function insertion(file: SourceFile, module: Attribute, entry: string): Edit {
  const [first] = attributesNamed(file.forms, /^(?:export|if|ifdef|ifndef)$/);
  const list = first?.name.text === "export" ? first.arguments?.items[0] : undefined;
  const insert = (at: number, text: string): Edit => ({ start: at, end: at, text });
  if (list?.kind !== "list") return lineAfter(file, module.end, `-export([${entry}])`);
  const last = list.items.at(-1);
  if (last === undefined) return insert(list.start + 1, entry);
  const margin = file.text.slice(lineStartOf(file.text, last.start), last.start);
  const rest = file.text.slice(last.end, lineEndAt(file, last.end));
  return margin.trim() === "" && /^\s*(?:%|$)/.test(rest)
    ? lineAfter(file, last.end, margin + entry)
    : insert(last.end, `, ${entry}`);
}

/** Adds a line below the one that holds the offset. */
export function lineAfter(file: SourceFile, offset: number, line: string): Edit {
  const at = lineEndAt(file, offset);
  return { start: at, end: at, text: file.lineBreak + line };
}

function lineEndAt({ text }: SourceFile, offset: number): number {
  return offset + text.slice(offset).search(/\r?\n|$/);
}
