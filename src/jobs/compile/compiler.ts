import fs from "node:fs";
import { availableParallelism } from "node:os";
import path from "node:path";
import type { Link } from "../../system/vm/link.js";
import { Atom, tagged, textOf, untag, type Term, type TermLike } from "../../system/vm/terms.js";
import { Vm } from "../../system/vm/vm.js";
import { textIn } from "../../system/files/inspect.js";
import { OptionError, type CompileOptions } from "./options.js";
import { inWaves, neededBy } from "./order.js";
import { reportFrom, type Report } from "./report.js";
import { Staging, type StagingOptions } from "./staging.js";

export interface Compiled extends Report {
  /** Undefined if it failed. */
  module: string | undefined;
}

/** One VM, for any number of files. */
export class Compiler {
  /** Its owner must have a `Staging` on the link. */
  constructor(readonly link: Link) {}

  /** Starts a VM for the action. */
  static async use<Result>(
    action: (compiler: Compiler) => Promise<Result>,
    { cwd, timeout, ...staged }: StagingOptions & { cwd?: string; timeout?: number } = {},
  ): Promise<Result> {
    const vm = new Vm({ streams: "none", cwd });
    const timer = timeout === undefined ? undefined : setTimeout(() => void vm.close(), timeout);
    const staging = new Staging(vm.link, staged);
    try {
      return await action(new Compiler(vm.link));
    } finally {
      clearTimeout(timer);
      await vm.close();
      staging.dispose();
    }
  }

  /** Behaviours and parse transforms go first, and the rest on every core. */
  async compileAll(
    files: string[],
    optionsFor: (file: string) => CompileOptions,
    onResult: (file: string, result: Compiled) => void,
  ): Promise<void> {
    const needs = (file: string): string[] =>
      neededBy([textIn(file, "latin1"), ...(optionsFor(file).erlangOptions ?? [])].join());
    for (const wave of inWaves(files, needs)) {
      const work = async (): Promise<void> => {
        for (let file = wave.shift(); file !== undefined; file = wave.shift())
          onResult(file, await this.compile(file, optionsFor(file)));
      };
      await Promise.all(Array.from({ length: availableParallelism() }, work));
    }
  }

  private async compile(file: string, options: CompileOptions): Promise<Compiled> {
    const { outDir = "." } = options;
    fs.mkdirSync(outDir, { recursive: true });
    const settings = await this.settingsFor({
      ...options,
      codePaths: [outDir, ...(options.codePaths ?? [])],
    });
    const { value, report } = resultOf(
      await this.link.call("compile", tagged("file", file), settings),
    );
    return { ...report, module: value === undefined ? undefined : textOf(value) };
  }

  /** Reports on a text, and writes nothing. Unless it `mayRunCode`, only OTP's own code is run. */
  async check(
    file: string,
    text: string,
    options: CompileOptions,
    mayRunCode: boolean,
  ): Promise<Report> {
    const settings = await this.settingsFor(options);
    const source = tagged("file", file, text);
    return resultOf(await this.link.call("check", source, settings, mayRunCode)).report;
  }

  /** The Erlang of each form, with its macros expanded. Undefined if that failed. */
  async expand(
    file: string,
    options: CompileOptions,
  ): Promise<Report & { forms: string[] | undefined }> {
    const { value, report } = resultOf(
      await this.link.call("expand", tagged("file", file), await this.settingsFor(options)),
    );
    return { ...report, forms: (value as Term[] | undefined)?.map(textOf) };
  }

  private async settingsFor(options: CompileOptions): Promise<TermLike[]> {
    const {
      outDir = ".",
      includeDirs = [],
      defines = {},
      codePaths = [],
      erlangOptions = [],
    } = options;
    await this.link.call("add_paths", codePaths.map((folder) => path.resolve(folder)).reverse());
    return [
      tagged("outdir", outDir),
      ...includeDirs.map((folder) => tagged("i", folder)),
      ...Object.entries(defines).map(([name, value]) =>
        value === true ? tagged("d", name) : tagged("d", name, value),
      ),
      ...erlangOptions.map((text) => tagged("term", text)),
      ...(options.warningsAsErrors ? [Atom.for("warnings_as_errors")] : []),
      ...(options.strict ? [Atom.for("strict")] : []),
      ...(options.keepTemp ? [Atom.for("keep_temp")] : []),
    ];
  }
}

function resultOf(term: Term): { value: Term; report: Report } {
  const [status, first, second] = untag(term);
  if (status === "misuse") throw new OptionError(textOf(first));
  return status === "ok"
    ? { value: first, report: reportFrom(second) }
    : { value: undefined, report: reportFrom(first) };
}
