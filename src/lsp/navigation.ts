import {
  ErrorCodes,
  ResponseError,
  type Location,
  type WorkspaceEdit,
} from "vscode-languageserver/node.js";
import { isVariableName } from "../../grammar/lexer/tokens.js";
import type { Span } from "../../grammar/tree.js";
import type { Occurrence } from "./occurrences.js";
import type { SourceFile } from "./source-file.js";
import { variablesIn, type Variable } from "./variables.js";
import type { Workspace } from "./workspace.js";

export interface Definition {
  file: SourceFile;
  occurrence: Occurrence;
}

export function touches({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

export function variableAt(file: SourceFile, offset: number): Variable | undefined {
  const variables =
    file.tree.kind === "expressions"
      ? variablesIn(file.tree)
      : file.forms.filter((form) => touches(form, offset)).flatMap(variablesIn);
  return variables.find(({ uses }) => uses.some((use) => touches(use, offset)));
}

export function occurrenceAt(file: SourceFile, offset: number): Occurrence | undefined {
  return file.occurrences.find((occurrence) => touches(occurrence, offset));
}

/** There are several if the branches of an `-ifdef` each have one. */
export function definitionsOf(
  workspace: Workspace,
  file: SourceFile,
  use: Occurrence,
): Definition[] {
  const { kind, name, arity } = use;
  const matching = (
    home: SourceFile | undefined,
    isMatch: (found: Occurrence) => boolean,
  ): Definition[] =>
    (home ? workspace.withHeaders(home) : []).flatMap((each) =>
      each.occurrences
        .filter((found) => found.kind === kind && found.name === name && isMatch(found))
        .map((occurrence) => ({ file: each, occurrence })),
    );
  const defined = (home: SourceFile | undefined): Definition[] =>
    matching(
      home,
      (found) =>
        found.defines !== undefined &&
        found.arity === arity &&
        (kind !== "field" || found.owner === use.owner),
    );
  if (kind === "module") return defined(workspace.module(name, file));
  if (kind !== "field" && use.owner !== undefined)
    return defined(workspace.module(use.owner, file));
  const own = defined(file);
  if (own.length > 0 || kind === "record" || kind === "field") return own;
  // `?NAME(...)` may use a macro with no parameters, and `-ifdef` one with any.
  if (kind === "macro") return matching(file, (found) => found.defines !== undefined);
  const [imported] = matching(file, (found) => found.isImport === true && found.arity === arity);
  return defined(workspace.module(imported?.occurrence.owner ?? "erlang", file));
}

export function findDefinition(workspace: Workspace, file: SourceFile, offset: number): Location[] {
  const variable = variableAt(file, offset);
  if (variable) return variable.bindings.map((binding) => file.locationOf(binding));
  const use = occurrenceAt(file, offset);
  return (use ? definitionsOf(workspace, file, use) : []).map((found) =>
    found.file.locationOf(found.occurrence),
  );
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
  const homes = definitionsOf(workspace, file, use).map((found) => found.file);
  return [...new Set([...workspace.files(), ...homes])]
    .filter(({ text }) => text.includes(use.name))
    .flatMap((each) => {
      const identities = new Map<string, string>();
      const isWanted = (found: Occurrence): boolean => {
        const key = `${found.owner}/${found.arity}`;
        if (!identities.has(key)) identities.set(key, identityOf(workspace, each, found));
        return identities.get(key) === wanted;
      };
      return each.occurrences
        .filter(
          (found) =>
            found.kind === use.kind &&
            found.name === use.name &&
            (withDefinition || !found.defines) &&
            isWanted(found),
        )
        .toSorted((a, b) => a.start - b.start)
        .map((found) => each.locationOf(found));
    });
}

/** Equal for two uses of one thing, even if its source is not to be had. */
function identityOf(workspace: Workspace, file: SourceFile, use: Occurrence): string {
  const [first] = definitionsOf(workspace, file, use);
  return first ? `${first.file.path}:${first.occurrence.start}` : `${use.owner}/${use.arity}`;
}

export function renameVariable(file: SourceFile, offset: number, newName: string): WorkspaceEdit {
  const refuse = (message: string): never => {
    throw new ResponseError(ErrorCodes.InvalidRequest, message);
  };
  const { uses } = variableAt(file, offset) ?? refuse("Only variables can be renamed.");
  if (newName === "_" || !isVariableName(newName)) refuse(`${newName} is not a variable's name.`);
  const items: Span[] = file.forms.flatMap((form): Span[] =>
    form.kind === "function" ? form.clauses : [form],
  );
  const clause = items.find((item) => touches(item, offset)) ?? file.tree;
  const isTaken = variablesIn(clause as SourceFile["tree"]).some(
    ({ bindings }) => bindings[0]?.text === newName,
  );
  if (isTaken && uses[0]?.text !== newName) refuse(`${newName} is taken in this clause.`);
  return {
    changes: { [file.uri]: uses.map((use) => ({ range: file.rangeOf(use), newText: newName })) },
  };
}
