// Finds the calls to other modules that are meant to succeed in every build and on every release.
import type {
  Attribute,
  Form,
  FunctionDefinition,
  Node,
  Span,
} from "../../../../grammar/tree/nodes.js";
import { isPipe } from "../../../../grammar/tree/pipe-contexts.js";
import { walk } from "../../../../grammar/tree/walk.js";
import { atomOf, nameOf, unquoted } from "./atoms.js";
import { argumentsOf, calleeOf, isOwnModule } from "./calls.js";
import { attributesNamed, listedFunctionsOf } from "./forms.js";

export interface RemoteCall {
  module: Span & { name: string };
  function: Span & { name: string };
  /** The arity is unknown if a macro is among the arguments, since it may stand for several. */
  arity: number | undefined;
}

interface FunctionFacts {
  name: string;
  calls: RemoteCall[];
  localCalls: string[];
  /** The function asks whether these modules, or functions of them, are there. */
  askedAbout: string[];
  isProbing: boolean;
}

/** A function with one of these names expects that what it calls may be missing. */
const PROBES = /^(?:undef|otp_release|OTP_RELEASE)$/;
const EXCUSES = /^(?:ignore_xref|no_missing_calls|no_unknown|nowarn_function)$/;
const QUESTIONS =
  /^(?:function_exported|is_builtin|ensure_loaded|is_loaded|module_loaded|load_file|which)$/;

export function remoteCallsIn(forms: Form[], ownModule: string): RemoteCall[] {
  const excused = excusedNames(forms);
  const kept = unconditional(forms);
  const functions = kept.flatMap((form) =>
    form.kind === "function" ? readFunction(form, ownModule) : [],
  );
  // A function that is ready for a missing one may leave the call to a helper.
  const probing = functions.filter(({ isProbing }) => isProbing);
  const guarded = new Set(probing.flatMap(({ name, localCalls }) => [name, ...localCalls]));
  const askedAbout = new Set(functions.flatMap((each) => each.askedAbout));
  return [
    ...attributesNamed(kept, /^import$/).flatMap(importsOf),
    ...functions.flatMap(({ name, calls }) =>
      guarded.has(name) || excused.has(name) ? [] : calls,
    ),
  ].filter((call) => !askedAbout.has(call.module.name) && !excused.has(call.function.name));
}

function readFunction(form: FunctionDefinition, ownModule: string): FunctionFacts {
  const localCalls: string[] = [];
  const askedAbout: string[] = [];
  const found: RemoteCall[] = [];
  const pipes = new Map<Node, Node>();
  const caught = new Set<Node | undefined>();
  // A macro may drop its arguments, as those for debugging do. An assertion does not.
  const macros: Span[] = [];
  let isProbing = false;
  walk(form, (node) => {
    if (node.kind === "atom" || node.kind === "variable") isProbing ||= PROBES.test(node.text);
    else if (node.kind === "macro" && node.arguments && !/^_?assert/.test(node.name.text))
      macros.push(node);
    else if (node.kind === "unary" && node.operator === "catch") caught.add(node.operand);
    else if (node.kind === "try" && node.catchClauses.length > 0) caught.add(node.body[0]);
    else if (node.kind === "operation" && isPipe(node))
      for (const stage of node.operands) pipes.set(stage, node);
    else if (node.kind === "funReference") {
      const arity = node.arity.kind === "number" ? Number(node.arity.text) : undefined;
      found.push(...callTo(node.target, arity, ownModule));
    } else if (node.kind === "call") {
      const given = argumentsOf(node, pipes.get(node));
      const arity = given.some(({ kind }) => kind === "macro") ? undefined : given.length;
      if (QUESTIONS.test(calleeOf(node).name ?? ""))
        askedAbout.push(isOwnModule(given[0]) ? ownModule : (atomOf(given[0]) ?? ""));
      if (node.callee.kind === "atom") localCalls.push(unquoted(node.callee.text));
      if (!caught.has(node)) found.push(...callTo(node.callee, arity, ownModule));
    }
  });
  const isInMacro = ({ module }: RemoteCall): boolean =>
    macros.some(({ start, end }) => start < module.start && module.end < end);
  const calls = found.filter((call) => !isInMacro(call));
  return { name: atomOf(form.name) ?? "", calls, localCalls, askedAbout, isProbing };
}

/** Gives the atoms of the attributes that tell xref or Dialyzer to overlook a missing function. */
function excusedNames(forms: Form[]): Set<string> {
  const names = attributesNamed(forms, /^(?:dialyzer|ignore_xref)$/).flatMap((form) => {
    const atoms: string[] = [];
    walk(form, (node) => node.kind === "atom" && atoms.push(unquoted(node.text)));
    return atoms.some((atom) => EXCUSES.test(atom)) ? atoms : [];
  });
  return new Set(names);
}

/** Leaves out what an `-if` or an `-ifdef` may keep for another release or setup. Tests stay. */
function unconditional(forms: Form[]): Form[] {
  const areForTests: boolean[] = [];
  return forms.filter((form) => {
    if (form.kind === "attribute" && /^if(?:n?def)?$/.test(form.name.text))
      areForTests.push(/^(?:TEST|EUNIT)$/.test(nameOf(form.arguments?.items[0]) ?? ""));
    if (form.kind === "attribute" && form.name.text === "endif") areForTests.pop();
    return !areForTests.includes(false);
  });
}

function importsOf(form: Attribute): RemoteCall[] {
  const [module, list] = form.arguments?.items ?? [];
  return (listedFunctionsOf(list) ?? []).flatMap(({ name, arity }) =>
    module ? callOf(module, atomOf(module), name, arity) : [],
  );
}

function callTo(target: Node, arity: number | undefined, ownModule: string): RemoteCall[] {
  if (target.kind !== "remote") return [];
  const { module, name } = target;
  return callOf(module, isOwnModule(module) ? ownModule : atomOf(module), name, arity);
}

function callOf(
  module: Span,
  moduleName: string | undefined,
  called: Node,
  arity: number | undefined,
): RemoteCall[] {
  const name = atomOf(called);
  // An escape gives an atom a second spelling.
  if (moduleName === undefined || name === undefined || `${moduleName}${name}`.includes("\\"))
    return [];
  const named = ({ start, end }: Span, text: string): RemoteCall["module"] => ({
    start,
    end,
    name: text,
  });
  return [{ module: named(module, moduleName), function: named(called, name), arity }];
}
