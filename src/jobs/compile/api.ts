import path from "node:path";
import { convert } from "../../core/format/api.js";
import type { Diagnostic } from "../../core/source/diagnostic.js";
import { Compiler, type Compiled } from "./compiler.js";
import type { CompileOptions } from "./options.js";
import { errorFromReport, type Report } from "./report.js";

export interface Compilation {
  modules: { name: string; source: string; beam: string }[];
  /** A compilation that succeeded can have only warnings. */
  diagnostics: Diagnostic[];
}

/** Writes `.beam` files. If any file has errors it compiles the others, then rejects with a `NeaterlError`. */
export async function compile(
  files: string | string[],
  options: CompileOptions = {},
): Promise<Compilation> {
  const sources = [...new Set([files].flat())];
  const found = new Map<string, Compiled>();
  const record = (file: string, result: Compiled): unknown => found.set(file, result);
  await Compiler.use((compiler) => compiler.compileAll(sources, () => options, record));
  const results = sources.map((source) => ({ source, ...(found.get(source) as Compiled) }));
  const diagnostics = results.flatMap((result) => result.diagnostics);
  const texts = results.map(({ text }) => text).filter((text) => text !== "");
  if (results.some(({ module }) => module === undefined))
    throw errorFromReport({ text: texts.join("\n"), diagnostics });
  const modules = results.map(({ source, module: name = "" }) => ({
    name,
    source,
    beam: path.join(options.outDir ?? ".", `${name}.beam`),
  }));
  return { modules, diagnostics };
}

/** Gives a module as neaterl, with its headers included and its macros expanded. */
export async function expand(file: string, options: CompileOptions = {}): Promise<string> {
  return (await expandWithReport(file, options)).expanded;
}

export async function expandWithReport(
  file: string,
  options: CompileOptions,
): Promise<Report & { expanded: string }> {
  const result = await Compiler.use((compiler) => compiler.expand(file, options));
  if (result.forms === undefined) throw errorFromReport(result);
  // A blank line separates the forms, except within a run of attributes and after a spec.
  const spaced = result.forms.map((form, index, forms) => {
    const before = forms[index - 1];
    const staysClose =
      before === undefined ||
      before.startsWith("-spec") ||
      (before.startsWith("-") && /^-(?!spec)/.test(form));
    return `${staysClose ? "" : "\n"}${form.trimEnd()}\n`;
  });
  return { ...result, expanded: convert(spaced.join("")) };
}
