// Refuses a rename if a word that is spelled like the name may or may not refer to the target.
import { readErlang } from "../../../../grammar/reader/read-erlang.js";
import type { Node } from "../../../../grammar/tree/nodes.js";
import { atomOf, unquoted } from "../analysis/atoms.js";
import { argumentsOf, calleeOf, isApplier, isOwnModule } from "../analysis/calls.js";
import { isDefine, recordOf } from "../analysis/forms.js";
import type { SourceFile } from "../workspace/source-file.js";
import type { CompilationUnit } from "./compilation-unit.js";
import { tokensOf } from "./macros.js";
import { refuse } from "./refusal.js";
import { canSee, type Target } from "./target.js";
import { hasWord, wordsIn, type Word } from "./words.js";

/** In a call to one of these modules, a module's name only names a process, a table or a key. */
const TAKES_NO_FUNCTION = /^(?:gen_(?:server|statem|event)|ets|application|persistent_term)$/;
/** An atom in these attributes is code or a type, and does not refer to a function. */
const KNOWN_ATTRIBUTES = /^(?:define|record|type|opaque|nominal|optional_callbacks)$/;

export function refuseAmbiguousUses(target: Target): void {
  for (const unit of target.units)
    for (const file of unit.files.filter((each) => !unit.workspace.isOtp(each))) {
      if (canSee(unit, target)) refuseUnreadable(file, target.name);
      for (const word of wordsIn(file, target.name)) {
        const reason =
          (canSee(unit, target) && macroAmbiguity(word, unit, target)) ||
          dataAmbiguity(word, unit, target);
        if (reason) refuse(reason, { file, span: word.node });
      }
      if (target.definers.includes(unit)) refuseChangedData(file, target);
    }
}

function refuseUnreadable(file: SourceFile, name: string): void {
  if (!hasWord(file.text, name)) return;
  // An unclosed string may hide the name in an Erlang buffer.
  const [problem] = (file.isErlang ? readErlang(file.text) : file.findings).errors;
  if (problem) refuse("a file that has the name has an error", { file, span: problem });
  for (const form of file.forms.filter(({ kind }) => kind === "verbatim"))
    if (tokensOf(file, form).some(({ image }) => unquoted(image) === name))
      refuse("it stands in a form that cannot be read", { file, span: form });
}

/** Says why a macro makes the word's meaning uncertain, if one does. */
function macroAmbiguity(word: Word, unit: CompilationUnit, target: Target): string | false {
  const { kind, arity } = target;
  const { node, ancestors, occurrence } = word;
  const [parent, form] = [ancestors[0], ancestors.at(-1)];
  const isInDefine = isDefine(form);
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
  const isForOtp = bodies[0] !== undefined && unit.workspace.isOtp(bodies[0].file);
  const isPassed = isArgument ? !isForOtp : isInDefine && parent === form;
  return node.kind === "atom" && isPassed && "a macro may use this atom as the name";
}

/** Tells whether a macro hides the number of a call's arguments, as in `f(?TWO_ARGUMENTS)`. */
function hidesArity({ ancestors }: Word, { macros }: CompilationUnit): boolean {
  const owner = ancestors.find(({ kind }) => kind !== "remote");
  const items = owner?.kind === "call" ? owner.arguments.items : [];
  return items.some((item) => item.kind === "macro" && macros.isList(unquoted(item.name.text)));
}

/** Says why an atom that looks like data may still refer to the target, if it may. */
function dataAmbiguity(word: Word, unit: CompilationUnit, target: Target): string | false {
  const { node, ancestors, occurrence } = word;
  const [parent, form] = [ancestors[0], ancestors.at(-1)];
  const isOwnName =
    (parent?.kind === "attribute" || parent?.kind === "macro") && parent.name === node;
  if (occurrence || isOwnName || node.kind !== "atom") return false;
  const isDefiner = target.definers.includes(unit);
  if (target.kind === "record") {
    const isHarmless =
      parent?.kind === "tuple" || (parent?.kind === "pair" && parent.left === node);
    return (
      (isTag(word, target) || (isDefiner && !isHarmless)) && "this atom may be the record's tag"
    );
  }
  if (target.kind !== "function" && target.kind !== "type") return false;
  if (isDefiner && form?.kind === "attribute" && !KNOWN_ATTRIBUTES.test(form.name.text))
    return "an attribute names it in a way that is not known";
  if (target.kind === "type") return false;
  const isLocalFun = isDefiner && parent?.kind === "funReference";
  return (isLocalFun || mayBeCalled(word, unit, target)) && "this may call it by name";
}

/** Tells whether the word is the first element of a tuple of the record's size. */
function isTag({ node, ancestors: [parent] }: Word, { definitions }: Target): boolean {
  const sizes = definitions.map(
    ({ occurrence: { defines } }) => defines && recordOf(defines)?.fields.length,
  );
  return (
    parent?.kind === "tuple" && parent.items[0] === node && sizes.includes(parent.items.length - 1)
  );
}

/** Recognizes calls by name, such as `Module:name(X)` and `{module, name, Arguments}`. */
function mayBeCalled({ node, ancestors }: Word, unit: CompilationUnit, target: Target): boolean {
  const { exporters, arity } = target;
  if (exporters.length === 0) return false;
  const [parent, second, third] = ancestors;
  const isModule = (item: Node): boolean =>
    exporters.some((each) =>
      isOwnModule(item) ? each === unit : each.main.module === atomOf(item),
    );
  const mayBeModule = (item: Node): boolean =>
    isModule(item) || (item.kind !== "atom" && !isOwnModule(item));
  if (parent?.kind === "remote") {
    if (parent.name !== node || !mayBeModule(parent.module)) return false;
    if (second?.kind === "call") return argumentsOf(second, third).length === arity;
    if (second?.kind !== "funReference" || second.arity.kind !== "number") return true;
    return Number(second.arity.text) === arity;
  }
  const followsModule = (items: Node[], takesFunction: boolean): boolean => {
    const previous = items[items.indexOf(node) - 1];
    return previous !== undefined && (takesFunction ? mayBeModule(previous) : isModule(previous));
  };
  if (parent?.kind === "tuple")
    return followsModule(
      parent.items,
      parent.items.length === 3 && parent.items[2]?.kind === "list",
    );
  if (parent?.kind !== "call" || TAKES_NO_FUNCTION.test(calleeOf(parent).module ?? ""))
    return false;
  return followsModule(argumentsOf(parent, second), isApplier(parent));
}

/** Refuses if the rename would change data: a tuple's meaning, or what `record_info` gives. */
function refuseChangedData(file: SourceFile, target: Target): void {
  for (const word of target.kind === "record" ? wordsIn(file, target.newName) : [])
    if (isTag(word, target)) refuse("a tuple would become the record", { file, span: word.node });
  for (const { node, ancestors } of target.kind === "field" ? wordsIn(file, "record_info") : []) {
    const [what, record] = ancestors[0]?.kind === "call" ? ancestors[0].arguments.items : [];
    if (atomOf(what) !== "size" && (atomOf(record) ?? target.owner) === target.owner)
      refuse("record_info makes data of the fields' names", { file, span: node });
  }
}
