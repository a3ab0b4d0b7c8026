// A rename is complete, and leaves the same program, or it is refused.
import type { Range, TextEdit, WorkspaceEdit } from "vscode-languageserver";
import { scan } from "../../../../grammar/lexer/scan.js";
import { runPipeline } from "../../../core/translate/pipeline.js";
import { stitch } from "../../../core/translate/stitch.js";
import { unquoted } from "../analysis/atoms.js";
import { occurrenceAt, touches, variableAt } from "../features/navigation.js";
import type { SourceFile } from "../workspace/source-file.js";
import type { Workspace } from "../workspace/workspace.js";
import { refuse, type Place } from "./refusal.js";
import { placesOfSymbol } from "./symbol.js";
import { placesOfVariable } from "./variable.js";

export function prepareRename(file: SourceFile, offset: number): Range | null {
  const use = variableAt(file, offset)?.uses.find((each) => touches(each, offset));
  const occurrence = occurrenceAt(file, offset);
  const span = use ?? (occurrence?.kind === "module" ? undefined : occurrence);
  return span ? file.rangeOf(span) : null;
}

export function rename(
  workspace: Workspace,
  file: SourceFile,
  offset: number,
  newName: string,
): WorkspaceEdit {
  workspace.listings.forget();
  const places = placesFor(workspace, file, offset, newName);
  const changes: Record<string, TextEdit[]> = {};
  for (const each of new Set(places.map((place) => place.file))) {
    const own = places
      .filter((place) => place.file === each)
      .sort((a, b) => a.span.start - b.span.start);
    refuseChangedLayout(each, own, newName);
    changes[each.uri] = own.map(({ span }) => ({ range: each.rangeOf(span), newText: newName }));
  }
  return { changes };
}

function placesFor(
  workspace: Workspace,
  file: SourceFile,
  offset: number,
  newName: string,
): Place[] {
  const variable = variableAt(file, offset);
  if (variable) {
    const form = file.forms.find((each) => touches(each, offset)) ?? file.tree;
    const next = file.forms.find(({ start }) => start > form.end)?.start ?? Infinity;
    const problem = file.findings.errors.find(({ start }) => form.start <= start && start <= next);
    if (problem) refuse("the code has an error", { file, span: problem });
    return placesOfVariable(workspace, file, variable, newName);
  }
  const use = occurrenceAt(file, offset);
  if (use === undefined || use.kind === "module")
    refuse("only variables, functions, types, records, fields and macros can be");
  return placesOfSymbol(workspace, file, use, newName);
}

/** A name of another length moves what follows it, and with that the column of an aligned block. */
function refuseChangedLayout(file: SourceFile, places: Place[], newName: string): void {
  const [first] = places;
  if (file.isErlang || first === undefined) return;
  const names = [file.slice(first.span), newName].map(unquoted);
  const programOf = (text: string): string => {
    const { erlang, errors, warnings } = runPipeline({ text });
    const words = scan(erlang).tokens.map(({ image }) =>
      names.includes(unquoted(image)) ? "" : image,
    );
    return JSON.stringify([errors.length, warnings.length, words]);
  };
  const renamed = stitch(
    file.text,
    places.map(({ span: { start, end } }) => ({ start, end, text: newName, first: true })),
  );
  if (programOf(renamed) !== programOf(file.text))
    refuse(
      "lines that are aligned with the name would change their meaning. Format the file first",
      first,
    );
}
