import type { Location } from "vscode-languageserver/node.js";
import type { Span } from "../../../../grammar/tree/nodes.js";
import type { Declaration, Occurrence } from "../analysis/occurrences.js";
import { variablesIn, type Variable } from "../analysis/variables.js";
import type { SourceFile } from "../workspace/source-file.js";
import type { Workspace } from "../workspace/workspace.js";

export interface Definition {
  file: SourceFile;
  occurrence: Occurrence;
}

export function containsOffset({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

export function variableAt(file: SourceFile, offset: number): Variable | undefined {
  const variables =
    file.tree.kind === "expressions"
      ? variablesIn(file.tree)
      : file.forms.filter((form) => containsOffset(form, offset)).flatMap(variablesIn);
  return variables.find(({ uses }) => uses.some((use) => containsOffset(use, offset)));
}

export function occurrenceAt(file: SourceFile, offset: number): Occurrence | undefined {
  return file.occurrences.find((occurrence) => containsOffset(occurrence, offset));
}

/**
 * Finds the definitions of a name that is used in `files`, which are a file and its headers. There
 * are several if each branch of an `-ifdef` has one, or if the use has no arity.
 */
export function definitionsOf(
  workspace: Workspace,
  files: SourceFile[],
  use: Declaration,
): Definition[] {
  const { kind, name, arity, owner } = use;
  const matching = (within: SourceFile[], isMatch: (found: Occurrence) => boolean): Definition[] =>
    within.flatMap((file) =>
      file.occurrences
        .filter((found) => found.kind === kind && found.name === name && isMatch(found))
        .map((occurrence) => ({ file, occurrence })),
    );
  // A function with a syntax error may have no known arity.
  const hasArity = (found: Occurrence): boolean =>
    found.arity === arity ||
    (kind === "function" && (found.arity === undefined || arity === undefined));
  const isDefinition = (found: Occurrence): boolean =>
    found.defines !== undefined && hasArity(found) && (kind !== "field" || found.owner === owner);
  const definedBy = (moduleName: string): Definition[] => {
    const module = workspace.module(moduleName, files[0] as SourceFile);
    return module ? matching(workspace.withHeaders(module), isDefinition) : [];
  };
  if (kind === "module") return definedBy(name);
  if (kind !== "field" && owner !== undefined) return definedBy(owner);
  const own = matching(files, isDefinition);
  if (own.length > 0 || kind === "record" || kind === "field") return own;
  // `?NAME(...)` may use a macro with no parameters, and `-ifdef` matches a macro of any arity.
  if (kind === "macro") return matching(files, (found) => found.defines !== undefined);
  const [imported] = matching(files, (found) => found.listedIn === "import" && hasArity(found));
  return definedBy(imported?.occurrence.owner ?? "erlang");
}

/** Works like `definitionsOf`, except that it finds a macro's definitions of every arity. */
export function definitionsOfName(
  workspace: Workspace,
  files: SourceFile[],
  use: Declaration,
): Definition[] {
  // No definition has this arity, so the search falls back to all of them.
  return definitionsOf(workspace, files, use.kind === "macro" ? { ...use, arity: -1 } : use);
}

export function findDefinition(workspace: Workspace, file: SourceFile, offset: number): Location[] {
  const variable = variableAt(file, offset);
  if (variable) return variable.bindings.map((binding) => file.locationOf(binding));
  const use = occurrenceAt(file, offset);
  if (use === undefined) return includedAt(workspace, file, offset);
  return definitionsOf(workspace, workspace.withHeaders(file), use).flatMap((found) =>
    workspace.locationsOf(found.file, [found.occurrence]),
  );
}

function includedAt(workspace: Workspace, file: SourceFile, offset: number): Location[] {
  const start = { line: 0, character: 0 };
  return workspace
    .inclusions(file)
    .filter(({ from, span }) => from === file.path && containsOffset(span, offset))
    .flatMap(({ header }) => (header && workspace.at(header)) || [])
    .map((header) => ({ uri: workspace.shownUriOf(header), range: { start, end: start } }));
}

export function findReferences(
  workspace: Workspace,
  file: SourceFile,
  offset: number,
  withDefinition: boolean,
): Location[] {
  const variable = variableAt(file, offset);
  if (variable) {
    const uses = variable.uses.filter((use) => withDefinition || !variable.bindings.includes(use));
    return uses.toSorted((a, b) => a.start - b.start).map((use) => file.locationOf(use));
  }
  const use = occurrenceAt(file, offset);
  if (use === undefined) return [];
  const wanted = identityOf(workspace, file, use);
  const definitions = definitionsOf(workspace, workspace.withHeaders(file), use);
  return [...new Set([...workspace.files(file), ...definitions.map(({ file }) => file)])]
    .filter(({ text }) => text.includes(use.name))
    .flatMap((each) => {
      const identities = new Map<string, string>();
      const isWanted = (found: Occurrence): boolean => {
        const key = `${found.owner}/${found.arity}`;
        if (!identities.has(key)) identities.set(key, identityOf(workspace, each, found));
        return identities.get(key) === wanted;
      };
      const names = each.occurrences
        .filter(({ kind, name }) => kind === use.kind && name === use.name)
        .filter((found) => (withDefinition || !found.defines) && isWanted(found))
        .toSorted((a, b) => a.start - b.start);
      return workspace.locationsOf(each, names);
    });
}

/** Gives a key that is equal for two uses of one thing, even if its source cannot be found. */
function identityOf(workspace: Workspace, file: SourceFile, use: Occurrence): string {
  const [first] = definitionsOf(workspace, workspace.withHeaders(file), use);
  if (first === undefined) return `${use.owner}/${use.arity}`;
  // The key has no offset, as two buffers of one file differ in those.
  return `${first.file.realPath}:${first.occurrence.owner}/${first.occurrence.arity}`;
}
