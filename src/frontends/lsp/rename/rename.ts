// A rename either changes every use and keeps the program's meaning, or is refused.
import type { Range, TextEdit, WorkspaceEdit } from "vscode-languageserver";
import { scan } from "../../../../grammar/lexer/scan.js";
import { applyEdits } from "../../../../grammar/text/edit.js";
import type { Span } from "../../../../grammar/tree/nodes.js";
import { runPipeline } from "../../../core/translate/pipeline.js";
import { unquoted } from "../analysis/atoms.js";
import { containsOffset, occurrenceAt, variableAt } from "../features/navigation.js";
import type { SourceFile } from "../workspace/source-file.js";
import type { Workspace } from "../workspace/workspace.js";
import { refuse, type FileSpan } from "./refusal.js";
import { usesOfSymbol } from "./symbol.js";
import { usesOfVariable } from "./variable.js";

export function prepareRename(file: SourceFile, offset: number): Range | null {
  const use = variableAt(file, offset)?.uses.find((each) => containsOffset(each, offset));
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
  const uses = usesAt(workspace, file, offset, newName);
  const changes: Record<string, TextEdit[]> = {};
  for (const each of new Set(uses.map((use) => use.file))) {
    const own = uses.filter((use) => use.file === each).map(({ span }) => span);
    own.sort((a, b) => a.start - b.start);
    refuseChangedLayout(each, own, newName);
    changes[each.uri] = own.map((span) => ({ range: each.rangeOf(span), newText: newName }));
  }
  return { changes };
}

function usesAt(
  workspace: Workspace,
  file: SourceFile,
  offset: number,
  newName: string,
): FileSpan[] {
  const variable = variableAt(file, offset);
  if (variable) {
    const form = file.forms.find((each) => containsOffset(each, offset)) ?? file.tree;
    const next = file.forms.find(({ start }) => start > form.end)?.start ?? Infinity;
    const problem = file.findings.errors.find(({ start }) => form.start <= start && start <= next);
    if (problem) refuse("the code has an error", { file, span: problem });
    return usesOfVariable(workspace, file, variable, newName);
  }
  const use = occurrenceAt(file, offset);
  if (use === undefined || use.kind === "module")
    refuse("only variables, functions, types, records, fields and macros can be");
  return usesOfSymbol(workspace, file, use, newName);
}

/** A name of another length moves the rest of its line, which can change an aligned block. */
function refuseChangedLayout(file: SourceFile, spans: Span[], newName: string): void {
  const [first] = spans;
  if (file.isErlang || first === undefined) return;
  const names = [file.slice(first), newName].map(unquoted);
  const programOf = (text: string): string => {
    const { erlang, errors, warnings } = runPipeline({ text });
    const words = scan(erlang).tokens.map(({ image }) =>
      names.includes(unquoted(image)) ? "" : image,
    );
    return JSON.stringify([errors.length, warnings.length, words]);
  };
  const edits = spans.map(({ start, end }) => ({ start, end, text: newName }));
  if (programOf(applyEdits(file.text, edits)) !== programOf(file.text))
    refuse(
      "lines that are aligned with the name would change their meaning. Format the file first",
      { file, span: first },
    );
}
