import { isVariableName } from "../../../../grammar/lexer/tokens.js";
import type { Literal, Node } from "../../../../grammar/tree/nodes.js";
import { touches } from "../features/navigation.js";
import { parametersOf } from "../analysis/occurrences.js";
import type { SourceFile } from "../workspace/source-file.js";
import type { Variable } from "../analysis/variables.js";
import type { Workspace } from "../workspace/workspace.js";
import { isMacroName, tokensOf } from "./macros.js";
import { refuse, type Place } from "./refusal.js";
import { Unit } from "./compilation-unit.js";

export function placesOfVariable(
  workspace: Workspace,
  file: SourceFile,
  { uses }: Variable,
  newName: string,
): Place[] {
  const use = uses[0] as Literal;
  if (newName === "_" || !isVariableName(newName)) refuse(`${newName} is not a variable's name`);
  if (newName === use.text) return [];
  const scopes = file.forms.flatMap((form): Node[] =>
    form.kind === "function" || form.kind === "spec" ? form.clauses : [form],
  );
  const scope = scopes.find((each) => touches(each, use.start)) ?? file.tree;
  const isDefine = scope.kind === "attribute" && scope.name.text === "define";
  const tokens = tokensOf(file, scope);
  // A parameter is replaced wherever its name stands, also after a `?`.
  const named = (name: string): Place[] =>
    tokens
      .filter(
        ({ image }, index) =>
          image === name && (isDefine ? index > 3 : !isMacroName(tokens, index)),
      )
      .map(({ startOffset: start }) => ({ file, span: { start, end: start + name.length } }));
  if (named(newName).length > 0) refuse(`${newName} is taken in this clause`, named(newName)[0]);
  if (isDefine && !parametersOf(scope).includes(use.text))
    refuse(
      `${use.text} is no parameter of the macro, so the code that uses the macro may share it`,
    );
  if (isDefine) return named(use.text);
  const units = file.module
    ? [new Unit(workspace, file)]
    : Unit.allIn(workspace).filter(({ files }) => files.includes(file));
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
