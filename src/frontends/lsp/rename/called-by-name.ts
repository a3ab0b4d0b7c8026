// A function may be found by its name, with no call of it to be seen.
import type { Node } from "../../../../grammar/tree/nodes.js";
import { walk } from "../../../../grammar/tree/walk.js";
import { atomOf, nameOf } from "../analysis/atoms.js";
import { isApplier, isOwnModule } from "../analysis/calls.js";
import { attributesNamed } from "../analysis/occurrences.js";
import type { SourceFile } from "../workspace/source-file.js";
import type { Workspace } from "../workspace/workspace.js";
import { macroNamesIn, tokensOf } from "./macros.js";
import { refuse } from "./refusal.js";
import { type Target } from "./target.js";
import type { Unit } from "./compilation-unit.js";
import { hasWord, wordsIn } from "./words.js";

/** EUnit finds these even if they are not exported. */
const TEST = /_test_?\/0$/;
const COMPILERS = /^(?:module_info\/[01]|record_info\/2|behaviour_info\/1)$/;
const ENTRY_POINTS = /^(?:main\/1|parse_transform\/2|format_error\/[12]|prop_.*\/0)$/;
/** Their modules' atoms may be the names of functions. */
const STATE_MACHINES = /^gen_(?:statem|fsm)$/;

export function refuseIfCalledByName(workspace: Workspace, target: Target): void {
  const { name, newName, arity, homes, exporters, definitions } = target;
  const labels = [name, newName].map((each) => `${each}/${arity}`);
  const patterns = [TEST, COMPILERS, ...(exporters.length > 0 ? [ENTRY_POINTS] : [])];
  for (const pattern of patterns) {
    const [old, now] = labels.map((label) => pattern.test(label));
    if (pattern === TEST ? old !== now : old || now)
      refuse(`${labels[old ? 0 : 1]} is found by its name`);
  }
  for (const unit of homes) {
    if (unit.mentions("load_nif"))
      refuse("the module loads native code, which names its functions");
    for (const { file, occurrence } of definitions) {
      const place = { file, span: occurrence.defines ?? occurrence };
      const own = unit.macrosUsedAt(place).filter((macro) => !unit.isOtp(macro.file));
      const used = [
        ...macroNamesIn(tokensOf(file, place.span)),
        ...own.flatMap(({ uses }) => uses),
      ];
      if (used.includes("FUNCTION_NAME")) refuse("?FUNCTION_NAME makes data of the name", place);
    }
  }
  for (const unit of exporters) {
    if (unit.main.module?.endsWith("_SUITE"))
      refuse("Common Test finds a suite's functions by their names");
    refuseCallbacks(workspace, target, unit);
    refuseComputedCalls(workspace, target, unit.main);
  }
}

function refuseCallbacks(workspace: Workspace, target: Target, unit: Unit): void {
  const attributes = unit.files.flatMap(({ forms }) => attributesNamed(forms, /^behaviou?r$/));
  for (const attribute of attributes) {
    const name = atomOf(attribute.arguments?.items[0]);
    const behaviour = name === undefined ? undefined : workspace.module(name, unit.main);
    if (behaviour === undefined) refuse(`the callbacks of ${name ?? "a behaviour"} are not known`);
    const forms = workspace.withHeaders(behaviour).flatMap((file) => file.forms);
    for (const each of [target.name, target.newName]) {
      const isDeclared = forms.some(
        (form) =>
          form.kind === "spec" &&
          form.attribute.text === "callback" &&
          nameOf(form.name) === each &&
          form.clauses[0]?.parameters.items.length === target.arity,
      );
      const isListed =
        behaviour.text.includes("\nbehaviour_info") &&
        hasWord(behaviour.text, [each, String(target.arity)], String.raw`'?,\s*`);
      if (isDeclared || isListed) refuse(`${each}/${target.arity} is a callback of ${name}`);
    }
    if (STATE_MACHINES.test(name ?? "") && unit.files.some((file) => dataAtomIn(file, target.name)))
      refuse(`${target.name} may be the name of a state`);
  }
}

/** As `module:Function(X)`, where the name is also data somewhere. */
function refuseComputedCalls(
  workspace: Workspace,
  { name, units }: Target,
  home: SourceFile,
): void {
  if (!units.some(({ main }) => dataAtomIn(main, name))) return;
  for (const file of workspace.files().filter(({ text }) => text.includes(home.module ?? ""))) {
    const isHome = (node: Node): boolean =>
      atomOf(node) === home.module || (file === home && isOwnModule(node));
    walk(file.tree, (node) => {
      const parts =
        node.kind === "remote"
          ? [node.module, node.name]
          : node.kind === "call" && isApplier(node)
            ? node.arguments.items
            : [];
      const next = parts[parts.findIndex(isHome) + 1 || parts.length];
      if (next && next.kind !== "atom")
        refuse("this call of a computed name may reach it", { file, span: node });
    });
  }
}

/** Whether the atom stands anywhere but as the name of something. */
function dataAtomIn(file: SourceFile, name: string): boolean {
  return wordsIn(file, name).some(({ node, occurrence }) => node.kind === "atom" && !occurrence);
}
