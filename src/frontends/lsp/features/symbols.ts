// What an editor shows of a file's shape: its symbols, its folds, and what layout decided.
import {
  SymbolKind,
  type DocumentSymbol,
  type FoldingRange,
  type InlayHint,
  type Range,
  type SymbolInformation,
} from "vscode-languageserver/node.js";
import { walk } from "../../../../grammar/tree/walk.js";
import type { Occurrence } from "../analysis/occurrences.js";
import type { SourceFile } from "../workspace/source-file.js";

const KINDS = {
  module: SymbolKind.Module,
  function: SymbolKind.Function,
  type: SymbolKind.TypeParameter,
  record: SymbolKind.Struct,
  field: SymbolKind.Field,
  macro: SymbolKind.Constant,
};
const MAX_SYMBOLS = 500;
const CLOSER = /^(?: end|[)\]}]|>>)$/;

export function documentSymbols(file: SourceFile): DocumentSymbol[] {
  const symbols: DocumentSymbol[] = [];
  for (const found of file.occurrences) {
    if (found.defines === undefined) continue;
    const isField = found.kind === "field";
    const range = file.rangeOf(isField ? found : found.defines);
    const symbol = {
      name: labelOf(found),
      kind: KINDS[found.kind],
      range,
      selectionRange: file.rangeOf(found),
      children: [],
    };
    if (!isField) symbols.push(symbol);
    else if (found.owner !== undefined) symbols.at(-1)?.children?.push(symbol);
  }
  return symbols;
}

/** For a client that cannot nest them. */
export function flatSymbols(file: SourceFile): SymbolInformation[] {
  const flat = (symbol: DocumentSymbol, containerName?: string): SymbolInformation[] => [
    {
      name: symbol.name,
      kind: symbol.kind,
      location: { uri: file.uri, range: symbol.range },
      containerName,
    },
    ...(symbol.children ?? []).flatMap((child) => flat(child, symbol.name)),
  ];
  return documentSymbols(file).flatMap((symbol) => flat(symbol));
}

/** The name itself comes first, then names that start with it, and the shorter before the longer. */
export function workspaceSymbols(files: SourceFile[], query: string): SymbolInformation[] {
  const wanted = query.toLowerCase();
  const word = wanted.split("/")[0] ?? "";
  const rankOf = ({ name }: Occurrence): number =>
    (name.toLowerCase().startsWith(word) ? 0 : 1000) + name.length;
  return files
    .filter(({ text }) => text.toLowerCase().includes(word))
    .flatMap((file) => file.occurrences.map((found) => ({ file, found })))
    .filter(({ found }) => found.defines && found.kind !== "field")
    .filter(({ found }) => labelOf(found).toLowerCase().includes(wanted))
    .sort((a, b) => rankOf(a.found) - rankOf(b.found))
    .slice(0, MAX_SYMBOLS)
    .map(({ file, found }) => ({
      name: labelOf(found),
      kind: KINDS[found.kind],
      location: file.locationOf(found),
      containerName: file.module,
    }));
}

function labelOf({ name, arity }: Occurrence): string {
  return arity === undefined ? name || "''" : `${name}/${arity}`;
}

export function foldingRanges(file: SourceFile): FoldingRange[] {
  const lineOf = (offset: number): number => file.document.positionAt(offset).line;
  const folds = new Map<number, FoldingRange>();
  for (const item of file.tree.items) {
    // Parents come first, so a line folds the most that starts on it.
    walk(item, ({ start, end }) => {
      const [startLine, endLine] = [lineOf(start), lineOf(end)];
      if (endLine > startLine && !folds.has(startLine))
        folds.set(startLine, { startLine, endLine });
    });
  }
  const runs: FoldingRange[] = [];
  for (const { start } of file.tree.comments) {
    const { line, character } = file.document.positionAt(start);
    if (file.text.slice(start - character, start).trim() !== "") continue;
    const run = runs.at(-1);
    if (run?.endLine === line - 1) run.endLine = line;
    else runs.push({ startLine: line, endLine: line, kind: "comment" });
  }
  return [...folds.values(), ...runs.filter(({ startLine, endLine }) => endLine > startLine)];
}

/** The closers and `end`s that are implied. */
export function inlayHints(file: SourceFile, range: Range): InlayHint[] {
  const [from, to] = [file.document.offsetAt(range.start), file.document.offsetAt(range.end)];
  const labels = new Map<number, string>();
  for (const { start, end, text, isOfPipe } of file.reading.edits) {
    if (isOfPipe || start !== end || start < from || start > to || !CLOSER.test(text)) continue;
    // Within a line, an inserted `)` is that of a clause's bare parameter.
    const endsLine = /^[ \t,;.]*(?:[%\r\n]|$)/.test(file.text.slice(start, start + 200));
    if (endsLine || text === " end") labels.set(start, (labels.get(start) ?? "") + text);
  }
  return [...labels].map(([offset, label]) => ({
    position: file.document.positionAt(offset),
    label: label.trimStart(),
    paddingLeft: label.startsWith(" "),
  }));
}
