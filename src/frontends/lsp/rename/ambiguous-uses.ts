// Looks at each word that spells the name but is no plain use of it, and refuses if it may come to be one.
import type { Node } from "../../../../grammar/tree/nodes.js";
import { atomOf, unquoted } from "../analysis/atoms.js";
import { argumentsOf, calleeOf, isApplier, isOwnModule } from "../analysis/calls.js";
import { recordOf } from "../analysis/occurrences.js";
import type { SourceFile } from "../workspace/source-file.js";
import { tokensOf } from "./macros.js";
import { refuse } from "./refusal.js";
import { canSee, type Target } from "./target.js";
import type { Unit } from "./compilation-unit.js";
import { hasWord, wordsIn, type Word } from "./words.js";

/** A module's name is a process's or a table's, where it is given to these. */
const TAKES_NO_FUNCTION = /^(?:gen_(?:server|statem|event)|ets|application|persistent_term)$/;
/** An atom in these is code or a type, and no reference to a function. */
const KNOWN_ATTRIBUTES = /^(?:define|record|type|opaque|nominal|optional_callbacks)$/;

export function refuseLooseNames(target: Target): void {
  for (const unit of target.units)
    for (const file of unit.files.filter((each) => !unit.isOtp(each))) {
      if (canSee(unit, target)) refuseUnreadable(file, target.name);
      for (const word of wordsIn(file, target.name)) {
        const reason =
          (canSee(unit, target) && doubtOfMacros(word, unit, target)) ||
          doubtOfData(word, unit, target);
        if (reason) refuse(reason, { file, span: word.node });
      }
      if (target.homes.includes(unit)) refuseNewData(file, target);
    }
}

function refuseUnreadable(file: SourceFile, name: string): void {
  if (!hasWord(file.text, name)) return;
  const [problem] = file.findings.errors;
  if (problem) refuse("a file that has the name has an error", { file, span: problem });
  for (const form of file.forms)
    if (
      form.kind === "verbatim" &&
      tokensOf(file, form).some(({ image }) => unquoted(image) === name)
    )
      refuse("it stands in a form that cannot be read", { file, span: form });
}

function doubtOfMacros(word: Word, unit: Unit, { kind, arity }: Target): string | false {
  const { node, outer, occurrence } = word;
  const [parent, form] = [outer[0], outer.at(-1)];
  const isInDefine = form?.kind === "attribute" && form.name.text === "define";
  if (occurrence) {
    const lacksRecord = kind === "field" && occurrence.kind === kind && !occurrence.owner;
    const mayBeType =
      kind === "type" && isInDefine && occurrence.kind === "function" && occurrence.arity === arity;
    const lacksArity = occurrence.kind === kind && hidesArity(word, unit);
    return (lacksRecord || mayBeType || lacksArity) && "a macro hides what this use means";
  }
  const isArgument = parent?.kind === "macro" && parent.name !== node;
  const { bodies } = unit.macros.reachedFrom(isArgument ? [unquoted(parent.name.text)] : []);
  if (kind === "macro")
    return bodies.some(({ takesMacro }) => takesMacro) && "it is given to another macro by name";
  const isForOtp = bodies[0] !== undefined && unit.isOtp(bodies[0].file);
  const isPassed = isArgument ? !isForOtp : isInDefine && parent === form;
  return node.kind === "atom" && isPassed && "a macro may use this atom as the name";
}

/** As in `f(?TWO_ARGUMENTS)`. */
function hidesArity({ outer }: Word, { macros }: Unit): boolean {
  const owner = outer.find(({ kind }) => kind !== "remote");
  const items = owner?.kind === "call" ? owner.arguments.items : [];
  return items.some((item) => item.kind === "macro" && macros.isList(unquoted(item.name.text)));
}

function doubtOfData(word: Word, unit: Unit, target: Target): string | false {
  const { node, outer, occurrence } = word;
  const [parent, form] = [outer[0], outer.at(-1)];
  const isOwnName =
    (parent?.kind === "attribute" || parent?.kind === "macro") && parent.name === node;
  if (occurrence || isOwnName || node.kind !== "atom") return false;
  const isHome = target.homes.includes(unit);
  if (target.kind === "record") {
    const isHarmless =
      parent?.kind === "tuple" || (parent?.kind === "pair" && parent.left === node);
    return (isTag(word, target) || (isHome && !isHarmless)) && "this atom may be the record's tag";
  }
  if (target.kind !== "function" && target.kind !== "type") return false;
  if (isHome && form?.kind === "attribute" && !KNOWN_ATTRIBUTES.test(form.name.text))
    return "an attribute names it in a way that is not known";
  if (target.kind === "type") return false;
  const isLocalFun = isHome && parent?.kind === "funReference";
  return (isLocalFun || mayBeCalled(word, unit, target)) && "this may call it by name";
}

/** It is the first element of a tuple of the record's size. */
function isTag({ node, outer: [parent] }: Word, { definitions }: Target): boolean {
  const sizes = definitions.map(
    ({ occurrence: { defines } }) => defines && recordOf(defines)?.fields.length,
  );
  return (
    parent?.kind === "tuple" && parent.items[0] === node && sizes.includes(parent.items.length - 1)
  );
}

/** As in `Module:name(X)` and `{module, name, Arguments}`. */
function mayBeCalled({ node, outer }: Word, unit: Unit, { exporters, arity }: Target): boolean {
  if (exporters.length === 0) return false;
  const [parent, second, third] = outer;
  const isModule = (item: Node | undefined): boolean =>
    exporters.some((each) =>
      isOwnModule(item) ? each === unit : each.main.module === atomOf(item),
    );
  const mayBeModule = (item: Node | undefined): boolean =>
    isModule(item) || (item?.kind !== "atom" && !isOwnModule(item));
  if (parent?.kind === "remote") {
    if (parent.name !== node || !mayBeModule(parent.module)) return false;
    if (second?.kind === "call") return argumentsOf(second, third).length === arity;
    return (
      second?.kind !== "funReference" ||
      second.arity.kind !== "number" ||
      Number(second.arity.text) === arity
    );
  }
  const isCall = parent?.kind === "call";
  if (isCall && TAKES_NO_FUNCTION.test(calleeOf(parent).module ?? "")) return false;
  const items = isCall ? argumentsOf(parent, second) : parent?.kind === "tuple" ? parent.items : [];
  const index = items.indexOf(node);
  const takesFunction = isCall
    ? isApplier(parent)
    : items.length === 3 && items[2]?.kind === "list";
  return index > 0 && (takesFunction ? mayBeModule : isModule)(items[index - 1]);
}

/** Where the new name would be data that the old one was not. */
function refuseNewData(file: SourceFile, target: Target): void {
  for (const word of target.kind === "record" ? wordsIn(file, target.newName) : [])
    if (isTag(word, target)) refuse("a tuple would become the record", { file, span: word.node });
  for (const { node, outer } of target.kind === "field" ? wordsIn(file, "record_info") : []) {
    const [what, record] = outer[0]?.kind === "call" ? outer[0].arguments.items : [];
    if (atomOf(what) !== "size" && (atomOf(record) ?? target.owner) === target.owner)
      refuse("record_info makes data of the fields' names", { file, span: node });
  }
}
