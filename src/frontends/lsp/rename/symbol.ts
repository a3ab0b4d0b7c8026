// Finds every place that names a function, type, record, field or macro, in each unit that can see it.
import { isVariableName } from "../../../../grammar/lexer/tokens.js";
import { spelling, unquoted } from "../analysis/atoms.js";
import { isBuiltIn } from "../analysis/built-ins.js";
import { exportsOf } from "../features/exports.js";
import { definitionsOf, type Definition } from "../features/navigation.js";
import { parametersOf, type Occurrence } from "../analysis/occurrences.js";
import type { SourceFile } from "../workspace/source-file.js";
import type { Workspace } from "../workspace/workspace.js";
import { refuseIfCalledByName } from "./called-by-name.js";
import { refuseLooseNames } from "./ambiguous-uses.js";
import { refuseIfInOtherFiles } from "./other-files.js";
import { refuse, type Place } from "./refusal.js";
import type { Target } from "./target.js";
import { Unit } from "./compilation-unit.js";
import { hasWord } from "./words.js";

interface Use extends Place {
  span: Occurrence;
  unit: Unit;
}

export function placesOfSymbol(
  workspace: Workspace,
  file: SourceFile,
  use: Occurrence,
  written: string,
): Place[] {
  const isAtom = /^'[^'\\\n]+'$/.test(written) || written === spelling(written);
  if (!isAtom && !(use.kind === "macro" && isVariableName(written)))
    refuse(`${written} is not a name for a ${use.kind}`);
  if (unquoted(written) === use.name) return [];
  const target = targetOf(workspace, file, use, unquoted(written));
  const uses = usesOf(workspace, target);
  for (const each of [
    ...target.definitions.map(({ file, occurrence }) => ({ file, span: occurrence })),
    ...uses,
  ])
    if (!workspace.owns(each.file)) refuse("it is named outside the workspace's own code", each);
  for (const { unit, file, span } of uses) unit.refuseStringified(file, span);
  const importers = uses.filter(({ span }) => span.listedIn === "import").map(({ unit }) => unit);
  for (const unit of [...target.homes, ...importers]) refuseClashes(unit, target);
  refuseLooseNames(target);
  refuseIfInOtherFiles(workspace.roots, target);
  if (target.kind === "function") refuseIfCalledByName(workspace, target);
  return [...new Map(uses.map((each) => [each.span, each])).values()];
}

/** A macro's name goes for all its arities, as `-ifdef` knows none. */
function resolve(workspace: Workspace, unit: Unit, use: Occurrence): Definition[] {
  return definitionsOf(workspace, unit.files, use.kind === "macro" ? { ...use, arity: -1 } : use);
}

function targetOf(
  workspace: Workspace,
  file: SourceFile,
  use: Occurrence,
  newName: string,
): Target {
  const units = Unit.allIn(workspace).filter((unit) => unit.mentions(use.name));
  const definitions = units
    .filter(({ files }) => files.includes(file))
    .map((unit) => resolve(workspace, unit, use))
    .find((found) => found.length > 0);
  if (!definitions?.[0]) refuse(`the definition of ${use.name} cannot be found`);
  const { kind, name, arity, owner, defines } = definitions[0].occurrence;
  if (defines?.kind === "attribute" && defines.arguments?.items[0]?.kind === "record")
    refuse("other modules may use a native record without its definition");
  const homes = units.filter(({ files }) => definitions.some((each) => files.includes(each.file)));
  const exporters = homes.filter(
    ({ files }) =>
      (kind === "function" || kind === "type") &&
      exportsOf(files, kind).some((each) => each.name === name && each.arity === arity),
  );
  return { kind, name, arity, owner, newName, definitions, units, homes, exporters };
}

/** A use in a header comes once for each unit that has the header. */
function usesOf(workspace: Workspace, { kind, name, definitions, units }: Target): Use[] {
  const wanted = new Set(definitions.map(({ occurrence }) => occurrence));
  const verdicts = new Map<Occurrence, Set<boolean>>();
  const candidates = units.flatMap((unit) =>
    unit.files
      .filter(({ text }) => hasWord(text, name))
      .flatMap((file) => file.occurrences.map((span): Use => ({ unit, file, span })))
      .filter(({ span }) => span.kind === kind && span.name === name),
  );
  return candidates.filter((use) => {
    const own = resolve(workspace, use.unit, use.span).map(({ occurrence }) =>
      wanted.has(occurrence),
    );
    const all = new Set([...(verdicts.get(use.span) ?? []), ...own]);
    if (all.size > 1)
      refuse(`a header's ${name} means one thing in some modules, and another in others`, use);
    verdicts.set(use.span, all);
    return own.includes(true);
  });
}

function refuseClashes(unit: Unit, { kind, name, newName, arity, owner }: Target): void {
  if (isBuiltIn(kind, newName, arity)) refuse(`${newName}/${arity} is built in`);
  const missing = unit.missingHeader();
  if (missing !== undefined) refuse(`${missing} cannot be found, and may have the name`);
  const predefined = [name, newName].find((each) => kind === "macro" && unit.predefines(each));
  if (predefined !== undefined) refuse(`the build defines ?${predefined} too`);
  const isRival = (found: Occurrence): boolean => {
    if (found.kind !== kind || found.name !== newName) return false;
    if (kind === "macro") return true;
    return found.arity === arity && (found.owner === owner || found.listedIn === "import");
  };
  for (const file of unit.files.filter(({ text }) => hasWord(text, newName))) {
    const span =
      file.occurrences.find(isRival) ??
      file.forms.find((form) => kind === "macro" && parametersOf(form).includes(newName)) ??
      file.forms.find((form) => form.kind === "verbatim" && hasWord(file.slice(form), newName));
    if (span) refuse(`${newName} is taken`, { file, span });
  }
}
