import {
  SymbolKind,
  type DocumentSymbol,
  type Location,
  type SymbolInformation,
} from "vscode-languageserver/node.js";
import type { Occurrence } from "../analysis/occurrences.js";
import type { SourceFile } from "../workspace/source-file.js";
import type { Workspace } from "../workspace/workspace.js";

const KINDS = {
  module: SymbolKind.Module,
  function: SymbolKind.Function,
  type: SymbolKind.TypeParameter,
  record: SymbolKind.Struct,
  field: SymbolKind.Field,
  macro: SymbolKind.Constant,
};
const MAX_SYMBOLS = 500;

export function documentSymbols(file: SourceFile): DocumentSymbol[] {
  const symbols: DocumentSymbol[] = [];
  for (const found of file.occurrences) {
    if (found.defines === undefined) continue;
    const isField = found.kind === "field";
    const symbol = {
      name: labelOf(found),
      kind: KINDS[found.kind],
      range: file.rangeOf(isField ? found : found.defines),
      selectionRange: file.rangeOf(found),
      children: [],
    };
    if (!isField) symbols.push(symbol);
    else if (found.owner !== undefined) symbols.at(-1)?.children?.push(symbol);
  }
  return symbols;
}

/** Gives the document's symbols to a client that cannot nest them. */
export function flatSymbols(file: SourceFile): SymbolInformation[] {
  const flatten = (symbols: DocumentSymbol[], containerName?: string): SymbolInformation[] =>
    symbols.flatMap(({ name, kind, range, children = [] }) => [
      { name, kind, location: { uri: file.uri, range }, containerName },
      ...flatten(children, name),
    ]);
  return flatten(documentSymbols(file));
}

/** Names that start with the query come first, and shorter names come before longer ones. */
export function workspaceSymbols(workspace: Workspace, query: string): SymbolInformation[] {
  const wanted = query.toLowerCase();
  const word = wanted.split("/")[0] ?? "";
  const rankOf = ({ name }: Occurrence): number =>
    (name.toLowerCase().startsWith(word) ? 0 : 1000) + name.length;
  return workspace
    .files()
    .filter(({ text }) => text.toLowerCase().includes(word))
    .flatMap((file) => file.occurrences.map((found) => ({ file, found })))
    .filter(({ found }) => found.defines && found.kind !== "field")
    .filter(({ found }) => labelOf(found).toLowerCase().includes(wanted))
    .sort((a, b) => rankOf(a.found) - rankOf(b.found))
    .slice(0, MAX_SYMBOLS)
    .map(({ file, found }) => ({
      name: labelOf(found),
      kind: KINDS[found.kind],
      location: workspace.locationsOf(file, [found])[0] as Location,
      containerName: file.module,
    }));
}

function labelOf({ name, arity }: Occurrence): string {
  return arity === undefined ? name || "''" : `${name}/${arity}`;
}
