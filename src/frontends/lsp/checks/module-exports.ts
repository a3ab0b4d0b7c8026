// Finds out what a module exports: from Erlang for OTP's modules, and from the source for the rest.
import type { Attribute, Form } from "../../../../grammar/tree/nodes.js";
import { walk } from "../../../../grammar/tree/walk.js";
import { Compiler } from "../../../jobs/compile/compiler.js";
import { BEAM_SOURCES } from "../../../system/vm/ebin-cache.js";
import { termToString, type Term } from "../../../system/vm/terms.js";
import { unquoted } from "../analysis/atoms.js";
import { attributesNamed, listedFunctionsOf } from "../analysis/forms.js";
import type { SourceFile } from "../workspace/source-file.js";
import type { Workspace } from "../workspace/workspace.js";

export interface Export {
  name: string;
  arity: number;
}

/** These transforms of OTP's change no call. Only EUnit's exports anything, and only tests. */
const KNOWN_TRANSFORMS = /^(?:eunit_autoexport|eunit_striptests|ms_transform|qlc|qlc_pt)$/;
const TRANSFORM = /\b(?:parse|core)_transform'?[\s,]*'?([\w@]*)/g;
const HIDDEN = /-\s*(?:export|compile|include|callback|\?)|^\s*\?/m;
const MODULE_INFO = [0, 1].map((arity) => ({ name: "module_info", arity }));

/** Remembers what the installed Erlang's modules export. It reads their `.beam` files, and loads none. */
export class OtpExports {
  private readonly known = new Map<string, Export[] | undefined>();

  async learn(modules: string[]): Promise<void> {
    const wanted = [...new Set(modules)].filter((module) => !this.known.has(module));
    if (wanted.length === 0) return;
    const answers = await Compiler.use(({ link }) => link.call("exports", wanted), {
      cwd: BEAM_SOURCES,
      ignoresErlLibs: true,
    });
    for (const [index, answer] of (answers as (Term[][] | false)[]).entries()) {
      const exports = (answer || []).map(([name, arity]) => ({
        name: termToString(name),
        arity: arity as number,
      }));
      this.known.set(wanted[index] as string, answer ? exports : undefined);
    }
  }

  /** Gives nothing if Erlang has no such module. */
  of(module: string): Export[] | undefined {
    return this.known.get(module);
  }
}

/** Gives all that any build of a source exports, or nothing if the source does not show it all. */
export function exportsInSource(workspace: Workspace, file: SourceFile): Export[] | undefined {
  const whole = wholeModule(workspace, file);
  if (whole === undefined || whole.options.includes("export_all")) return undefined;
  const { forms, options } = whole;
  const lists = attributesNamed(forms, /^export$/).map((form) =>
    listedFunctionsOf(form.arguments?.items[0]),
  );
  if (lists.includes(undefined)) return undefined;
  const listed = lists.flatMap((list) => list ?? []);
  const hasCallbacks = forms.some(
    (form) => form.kind === "spec" && form.attribute.text === "callback",
  );
  return [
    ...listed.map(({ name, arity }) => ({ name: unquoted(name.text), arity })),
    ...(hasCallbacks ? [{ name: "behaviour_info", arity: 1 }] : []),
    ...(options.includes("eunit_autoexport") ? testsAmong(forms) : []),
    ...MODULE_INFO,
  ];
}

/**
 * Gives the forms of a module and its headers, and the text of its options from every build and
 * each `-compile`. It gives nothing if the compiler may be given other code than these forms.
 */
export function wholeModule(
  workspace: Workspace,
  file: SourceFile,
): { forms: Form[]; options: string } | undefined {
  const headers = workspace.inclusions(file).map(({ header }) => header && workspace.at(header));
  if (!headers.every(Boolean)) return undefined;
  const files = [...new Set([file, ...(headers as SourceFile[])])];
  const forms = files.flatMap((each) => each.forms);
  const written = files.flatMap((each) =>
    attributesNamed(each.forms, /^compile$/).map((form) => each.slice(form)),
  );
  const options = [...workspace.compileContextOf(file).builds.flat(), ...written].join();
  const isWhole =
    files.every((each) => each.findings.errors.length === 0 && !hidesAttribute(each)) &&
    [...options.matchAll(TRANSFORM)].every(([, name = ""]) => KNOWN_TRANSFORMS.test(name)) &&
    !attributesNamed(forms, /^(?:compile|include|include_lib)$/).some(hasMacro);
  return isWhole ? { forms, options } : undefined;
}

/** A macro may stand for a whole attribute, and so may Erlang that was not parsed. */
function hidesAttribute(file: SourceFile): boolean {
  return file.forms.some(
    (form) => form.kind === "macro" || (form.kind === "verbatim" && HIDDEN.test(file.slice(form))),
  );
}

function hasMacro(form: Attribute): boolean {
  let isFound = false;
  walk(form, ({ kind }) => (isFound ||= kind === "macro"));
  return isFound;
}

function testsAmong(forms: Form[]): Export[] {
  const names = forms.flatMap((form) =>
    form.kind === "function" && form.name?.kind === "atom" ? unquoted(form.name.text) : [],
  );
  const tests = names.filter((name) => /_test_?$/.test(name));
  return ["test", ...tests].map((name) => ({ name, arity: 0 }));
}
