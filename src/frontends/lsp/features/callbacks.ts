import type { CodeAction, Range } from "vscode-languageserver";
import type { Attribute, Expression, Spec } from "../../../../grammar/tree/nodes.js";
import { atomOf, spelling } from "../analysis/atoms.js";
import { attributesNamed, listedFunctionsOf } from "../analysis/forms.js";
import type { SourceFile } from "../workspace/source-file.js";
import type { Workspace } from "../workspace/workspace.js";
import { quickFix, sharesLine } from "./diagnostics.js";
import { exportsOf, lineAfter } from "./exports.js";

interface Callback {
  name: string;
  parameters: string[];
}

/** Offers, on a `-behaviour`, to define and export the callbacks that it requires and the module lacks. */
export function callbackActions(
  workspace: Workspace,
  file: SourceFile,
  range: Range,
): CodeAction[] {
  return attributesNamed(file.forms, /^behaviou?r$/).flatMap((form) => {
    if (!sharesLine(file.rangeOf(form), range)) return [];
    return callbackAction(workspace, file, form) ?? [];
  });
}

function callbackAction(
  workspace: Workspace,
  file: SourceFile,
  form: Attribute,
): CodeAction | undefined {
  const name = atomOf(form.arguments?.items[0]) ?? "";
  const behaviour = workspace.module(name, file);
  if (behaviour === undefined) return undefined;
  const files = workspace.withHeaders(file);
  const required = requiredCallbacks(workspace.withHeaders(behaviour));
  const lackedBy = (functions: { name: string; arity?: number }[]): Callback[] =>
    required.filter(
      (each) =>
        !functions.some(
          ({ name, arity }) => name === each.name && arity === each.parameters.length,
        ),
    );
  const declared = files.flatMap(({ declarations }) => declarations);
  const undefinedOnes = lackedBy(declared.filter(({ kind }) => kind === "function"));
  const unexported = lackedBy(exportsOf(files, "function"));
  if (undefinedOnes.length + unexported.length === 0) return undefined;
  const entries = unexported.map((each) => `${spelling(each.name)}/${each.parameters.length}`);
  const stubs = undefinedOnes.map(
    (each) =>
      `\n${spelling(each.name)}(${each.parameters.join(", ")}) ->\n  erlang:error(not_implemented)\n`,
  );
  const { text } = file;
  const ending = (text.endsWith("\n") ? "" : "\n") + stubs.join("");
  const atEnd = {
    start: text.length,
    end: text.length,
    text: ending.replaceAll("\n", file.lineBreak),
  };
  return quickFix(
    file,
    `Add the missing callbacks of ${spelling(name)}`,
    ...(entries.length > 0 ? [lineAfter(file, form.end, `-export([${entries.join(", ")}])`)] : []),
    ...(stubs.length > 0 ? [atEnd] : []),
  );
}

/** `files` are the behaviour's module and its headers. */
function requiredCallbacks(files: SourceFile[]): Callback[] {
  const forms = files.flatMap((file) => file.forms);
  const skipped = new Set(
    attributesNamed(forms, /^optional_callbacks$/)
      .flatMap((form) => listedFunctionsOf(form.arguments?.items[0]) ?? [])
      .map(({ name, arity }) => `${atomOf(name)}/${arity}`),
  );
  const specs = forms.filter(
    (form): form is Spec => form.kind === "spec" && form.attribute.text === "callback",
  );
  return specs.flatMap((spec) => {
    const [name, types = []] = [atomOf(spec.name), spec.clauses[0]?.parameters.items];
    const key = `${name}/${types.length}`;
    if (name === undefined || skipped.has(key)) return [];
    // Each branch of an `-ifdef` may declare the callback.
    skipped.add(key);
    return { name, parameters: parametersFor(types) };
  });
}

/** Two parameters of one name would have to be equal, so those get their numbers. */
function parametersFor(types: Expression[]): string[] {
  const names = types.map((type) => {
    const variable =
      type.kind === "operation" && type.operators[0] === "::" ? type.operands[0] : type;
    return (variable?.kind === "variable" && variable.text.replace(/^_+/, "")) || "Arg";
  });
  return names.map((name, index) =>
    names.indexOf(name) === names.lastIndexOf(name) ? `_${name}` : `_${name}${index + 1}`,
  );
}
