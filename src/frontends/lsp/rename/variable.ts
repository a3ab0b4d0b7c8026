import { isVariableName } from "../../../../grammar/lexer/tokens.js";
import type { Literal, Node } from "../../../../grammar/tree/nodes.js";
import { hasMacroParameter, isDefine } from "../analysis/forms.js";
import type { Variable } from "../analysis/variables.js";
import { containsOffset } from "../features/navigation.js";
import type { SourceFile } from "../workspace/source-file.js";
import type { Workspace } from "../workspace/workspace.js";
import { CompilationUnit } from "./compilation-unit.js";
import { isMacroName, tokensOf } from "./macros.js";
import { refuse, type FileSpan } from "./refusal.js";

export function usesOfVariable(
  workspace: Workspace,
  file: SourceFile,
  { uses }: Variable,
  newName: string,
): FileSpan[] {
  const use = uses[0] as Literal;
  if (newName === "_" || !isVariableName(newName)) refuse(`${newName} is not a variable's name`);
  if (newName === use.text) return [];
  const scopes = file.forms.flatMap((form): Node[] =>
    form.kind === "function" || form.kind === "spec" ? form.clauses : [form],
  );
  const scope = scopes.find((each) => containsOffset(each, use.start)) ?? file.tree;
  const isMacro = isDefine(scope);
  const tokens = tokensOf(file, scope);
  // A macro's parameter is replaced everywhere past `-define(NAME`, even after a `?`.
  const named = (name: string): FileSpan[] =>
    tokens
      .filter(
        ({ image }, index) => image === name && (isMacro ? index > 3 : !isMacroName(tokens, index)),
      )
      .map(({ startOffset: start }) => ({ file, span: { start, end: start + name.length } }));
  const [clash] = named(newName);
  if (clash) refuse(`${newName} is taken in this clause`, clash);
  if (isMacro && !hasMacroParameter(scope, use.text))
    refuse(
      `${use.text} is no parameter of the macro, so the code that uses the macro may share it`,
    );
  if (isMacro) return named(use.text);
  const units = file.module
    ? [new CompilationUnit(workspace, file)]
    : CompilationUnit.allAround(workspace, file).filter(({ files }) => files.includes(file));
  for (const unit of units) {
    for (const macro of unit.macrosUsedAt({ file, span: scope })) {
      const shared = macro.variables.find((name) => name === use.text || name === newName);
      if (shared !== undefined) refuse(`the macro ?${macro.name} has a variable ${shared} too`);
      if (macro.takesMacro)
        refuse(`?${macro.name} is given the name of a macro, which may have any variable`);
    }
    for (const each of uses) unit.refuseStringified(file, each);
  }
  return uses.map((span) => ({ file, span }));
}
