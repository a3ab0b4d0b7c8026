// Finds every use of a function, type, record, field or macro, in each unit that can see it.
import { isVariableName } from "../../../../grammar/lexer/tokens.js";
import { spelling, unquoted } from "../analysis/atoms.js";
import { isBuiltIn } from "../analysis/built-ins.js";
import { hasMacroParameter } from "../analysis/forms.js";
import type { Occurrence } from "../analysis/occurrences.js";
import { uniqueBy } from "../analysis/unique-by.js";
import { exportsOf } from "../features/exports.js";
import { definitionsOfName } from "../features/navigation.js";
import type { SourceFile } from "../workspace/source-file.js";
import type { Workspace } from "../workspace/workspace.js";
import { refuseAmbiguousUses } from "./ambiguous-uses.js";
import { refuseIfCalledByName } from "./called-by-name.js";
import { CompilationUnit } from "./compilation-unit.js";
import { refuseIfInOtherFiles } from "./other-files.js";
import { refuse, type FileSpan } from "./refusal.js";
import type { Target } from "./target.js";
import { hasWord } from "./words.js";

interface Use extends FileSpan {
  span: Occurrence;
  unit: CompilationUnit;
}

export function usesOfSymbol(
  workspace: Workspace,
  file: SourceFile,
  use: Occurrence,
  written: string,
): FileSpan[] {
  const isAtom = /^'[^'\\\n]+'$/.test(written) || written === spelling(written);
  if (!isAtom && !(use.kind === "macro" && isVariableName(written)))
    refuse(`${written} is not a name for a ${use.kind}`);
  if (unquoted(written) === use.name) return [];
  const target = targetOf(workspace, file, use, unquoted(written));
  const uses = usesOf(target);
  const defining = target.definitions.map(({ file, occurrence }) => ({ file, span: occurrence }));
  for (const each of [...defining, ...uses])
    if (!workspace.owns(each.file)) refuse("it is named outside the workspace's own code", each);
  for (const { unit, file, span } of uses) unit.refuseStringified(file, span);
  const importers = uses.filter(({ span }) => span.listedIn === "import").map(({ unit }) => unit);
  for (const unit of [...target.definers, ...importers]) refuseClashes(unit, target);
  refuseAmbiguousUses(target);
  refuseIfInOtherFiles(workspace, file, target);
  if (target.kind === "function") refuseIfCalledByName(target);
  return uniqueBy(uses, ({ span }) => span);
}

function targetOf(
  workspace: Workspace,
  file: SourceFile,
  use: Occurrence,
  newName: string,
): Target {
  const units = CompilationUnit.allAround(workspace, file).filter((unit) =>
    unit.mentions(use.name),
  );
  const definitions = units
    .filter(({ files }) => files.includes(file))
    .map((unit) => definitionsOfName(workspace, unit.files, use))
    .find((found) => found.length > 0);
  if (!definitions?.[0]) refuse(`the definition of ${use.name} cannot be found`);
  const { kind, name, arity, owner, defines } = definitions[0].occurrence;
  if (defines?.kind === "attribute" && defines.arguments?.items[0]?.kind === "record")
    refuse("other modules may use a native record without its definition");
  const definers = units.filter(({ files }) =>
    definitions.some((each) => files.includes(each.file)),
  );
  const exporters = definers.filter(
    ({ files }) =>
      (kind === "function" || kind === "type") &&
      exportsOf(files, kind).some((each) => each.name === name && each.arity === arity),
  );
  return { kind, name, arity, owner, newName, definitions, units, definers, exporters };
}

/** A use in a header is listed once for each unit that includes the header. */
function usesOf({ kind, name, definitions, units }: Target): Use[] {
  const wanted = new Set(definitions.map(({ occurrence }) => occurrence));
  const verdicts = new Map<Occurrence, Set<boolean>>();
  const candidates = units.flatMap((unit) =>
    unit.files
      .filter(({ text }) => hasWord(text, name))
      .flatMap((file) => file.occurrences.map((span): Use => ({ unit, file, span })))
      .filter(({ span }) => span.kind === kind && span.name === name),
  );
  return candidates.filter((use) => {
    // A macro is renamed in all its arities, because `-ifdef` does not tell them apart.
    const found = definitionsOfName(use.unit.workspace, use.unit.files, use.span);
    const own = found.map(({ occurrence }) => wanted.has(occurrence));
    const all = new Set([...(verdicts.get(use.span) ?? []), ...own]);
    if (all.size > 1)
      refuse(`a header's ${name} means one thing in some modules, and another in others`, use);
    verdicts.set(use.span, all);
    return own.includes(true);
  });
}

function refuseClashes(unit: CompilationUnit, { kind, name, newName, arity, owner }: Target): void {
  if (isBuiltIn(kind, newName, arity)) refuse(`${newName}/${arity} is built in`);
  const missing = unit.missingHeader();
  if (missing !== undefined) refuse(`${missing} cannot be found, and may have the name`);
  const predefined = [name, newName].find((each) => kind === "macro" && unit.predefines(each));
  if (predefined !== undefined) refuse(`the build defines ?${predefined} too`);
  const clashes = (found: Occurrence): boolean => {
    if (found.kind !== kind || found.name !== newName) return false;
    if (kind === "macro") return true;
    return found.arity === arity && (found.owner === owner || found.listedIn === "import");
  };
  for (const file of unit.files.filter(({ text }) => hasWord(text, newName))) {
    const span =
      file.occurrences.find(clashes) ??
      file.forms.find((form) => kind === "macro" && hasMacroParameter(form, newName)) ??
      file.forms.find((form) => form.kind === "verbatim" && hasWord(file.slice(form), newName));
    if (span) refuse(`${newName} is taken`, { file, span });
  }
}
