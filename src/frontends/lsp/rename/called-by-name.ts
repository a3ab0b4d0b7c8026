// Refuses to rename a function that may be called by its name, with no visible call.
import type { Node } from "../../../../grammar/tree/nodes.js";
import { walk } from "../../../../grammar/tree/walk.js";
import { atomOf } from "../analysis/atoms.js";
import { isApplier, isOwnModule } from "../analysis/calls.js";
import { attributesNamed, findSpec } from "../analysis/forms.js";
import type { SourceFile } from "../workspace/source-file.js";
import type { CompilationUnit } from "./compilation-unit.js";
import { macroNamesIn, tokensOf } from "./macros.js";
import { refuse } from "./refusal.js";
import type { Target } from "./target.js";
import { hasWord, wordsIn } from "./words.js";

/** EUnit finds test functions by their names, even if they are not exported. */
const TEST = /_test_?\/0$/;
const COMPILER_GENERATED = /^(?:module_info\/[01]|record_info\/2|behaviour_info\/1)$/;
const ENTRY_POINTS = /^(?:main\/1|parse_transform\/2|format_error\/[12]|prop_.*\/0)$/;
/** In a module with one of these behaviours, a state's name may also be a function's. */
const STATE_MACHINES = /^gen_(?:statem|fsm)$/;

export function refuseIfCalledByName(target: Target): void {
  const { name, newName, arity, definers, exporters, definitions } = target;
  const labels = [name, newName].map((each) => `${each}/${arity}`);
  const patterns = [TEST, COMPILER_GENERATED, ...(exporters.length > 0 ? [ENTRY_POINTS] : [])];
  for (const pattern of patterns) {
    const [old, now] = labels.map((label) => pattern.test(label));
    if (pattern === TEST ? old !== now : old || now)
      refuse(`${labels[old ? 0 : 1]} is found by its name`);
  }
  for (const unit of definers) {
    if (unit.mentions("load_nif"))
      refuse("the module loads native code, which names its functions");
    for (const { file, occurrence } of definitions) {
      const form = { file, span: occurrence.defines ?? occurrence };
      const own = unit.macrosUsedAt(form).filter((macro) => !unit.workspace.isOtp(macro.file));
      const used = [...macroNamesIn(tokensOf(file, form.span)), ...own.flatMap(({ uses }) => uses)];
      if (used.includes("FUNCTION_NAME")) refuse("?FUNCTION_NAME makes data of the name", form);
    }
  }
  for (const unit of exporters) {
    if (unit.main.module?.endsWith("_SUITE"))
      refuse("Common Test finds a suite's functions by their names");
    refuseCallbacks(target, unit);
    refuseComputedCalls(target, unit);
  }
}

function refuseCallbacks(target: Target, unit: CompilationUnit): void {
  const attributes = unit.files.flatMap(({ forms }) => attributesNamed(forms, /^behaviou?r$/));
  for (const attribute of attributes) {
    const name = atomOf(attribute.arguments?.items[0]);
    const behaviour = name === undefined ? undefined : unit.workspace.module(name, unit.main);
    if (behaviour === undefined) refuse(`the callbacks of ${name ?? "a behaviour"} are not known`);
    const forms = unit.workspace.withHeaders(behaviour).flatMap((file) => file.forms);
    for (const each of [target.name, target.newName]) {
      const isDeclared = findSpec(forms, "callback", { name: each, arity: target.arity });
      const isListed =
        behaviour.text.includes("\nbehaviour_info") &&
        hasWord(behaviour.text, [each, String(target.arity)], String.raw`'?,\s*`);
      if (isDeclared || isListed) refuse(`${each}/${target.arity} is a callback of ${name}`);
    }
    if (
      STATE_MACHINES.test(name ?? "") &&
      unit.files.some((file) => hasDataAtom(file, target.name))
    )
      refuse(`${target.name} may be the name of a state`);
  }
}

/** Refuses at a call such as `module:Function(X)`, if the name also appears as data. */
function refuseComputedCalls({ name, units }: Target, unit: CompilationUnit): void {
  const { workspace, main: exporter } = unit;
  if (!units.some(({ main }) => hasDataAtom(main, name))) return;
  for (const file of workspace
    .files(exporter)
    .filter(({ text }) => text.includes(exporter.module ?? ""))) {
    const isExporter = (node: Node): boolean =>
      atomOf(node) === exporter.module || (file === exporter && isOwnModule(node));
    walk(file.tree, (node) => {
      const parts = calleePartsOf(node);
      const moduleIndex = parts.findIndex(isExporter);
      const next = moduleIndex < 0 ? undefined : parts[moduleIndex + 1];
      if (next && next.kind !== "atom")
        refuse("this call of a computed name may reach it", { file, span: node });
    });
  }
}

/** Gives the nodes among which a module may be followed by a function's name. */
function calleePartsOf(node: Node): Node[] {
  if (node.kind === "remote") return [node.module, node.name];
  return node.kind === "call" && isApplier(node) ? node.arguments.items : [];
}

/** Tells whether the atom appears as data, and not only as the name of something. */
function hasDataAtom(file: SourceFile, name: string): boolean {
  return wordsIn(file, name).some(({ node, occurrence }) => node.kind === "atom" && !occurrence);
}
