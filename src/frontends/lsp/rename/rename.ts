// A rename either changes every use and keeps the program's meaning, or is refused.
import type { Range } from "vscode-languageserver";
import { containsOffset, occurrenceAt, variableAt } from "../features/navigation.js";
import type { SourceFile } from "../workspace/source-file.js";
import type { Workspace } from "../workspace/workspace.js";
import { refuse, type FileSpan } from "./refusal.js";
import { replaceNames } from "./replace-names.js";
import { usesOfSymbol } from "./symbol.js";
import {
  awaitUnopened,
  refuseIfAwaited,
  refuseIfNotCurrent,
  refuseIfChangedTwice,
  refuseIfUnsent,
} from "./unseen-text.js";
import { usesOfVariable } from "./variable.js";
import type { FileEdits } from "./workspace-edit.js";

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
): FileEdits[] {
  workspace.listings.forget();
  refuseIfNotCurrent(workspace, file);
  refuseIfAwaited(workspace);
  const uses = usesAt(workspace, file, offset, newName);
  const edited = [...new Set(uses.map((use) => use.file))];
  const edits = edited.map((each) => {
    refuseIfUnsent(workspace, each);
    const names = uses.filter((use) => use.file === each).map(({ span }) => span);
    names.sort((a, b) => a.start - b.start);
    const shown = workspace.shown(each, names);
    return { file: shown.file, edits: replaceNames(shown.file, shown.names, newName) };
  });
  awaitUnopened(workspace, edited, file);
  return edits;
}

function usesAt(
  workspace: Workspace,
  file: SourceFile,
  offset: number,
  newName: string,
): FileSpan[] {
  const variable = variableAt(file, offset);
  if (variable) {
    refuseIfChangedTwice(workspace, [file]);
    const form = file.forms.find((each) => containsOffset(each, offset)) ?? file.tree;
    const next = file.forms.find(({ start }) => start > form.end)?.start ?? Infinity;
    const problem = file.findings.errors.find(({ start }) => form.start <= start && start <= next);
    if (problem) refuse("the code has an error", { file, span: problem });
    return usesOfVariable(workspace, file, variable, newName);
  }
  const use = occurrenceAt(file, offset);
  if (use === undefined || use.kind === "module")
    refuse("only variables, functions, types, records, fields and macros can be");
  const mentioning = workspace.openFiles().filter(({ text }) => text.includes(use.name));
  refuseIfChangedTwice(workspace, mentioning);
  return usesOfSymbol(workspace, file, use, newName);
}
