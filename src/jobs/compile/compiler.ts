import fs from "node:fs";
import { availableParallelism } from "node:os";
import path from "node:path";
import { textIn } from "../../system/files/inspect.js";
import type { Link } from "../../system/vm/link.js";
import {
  Atom,
  tagged,
  termToString,
  untag,
  type Term,
  type TermLike,
} from "../../system/vm/terms.js";
import { Vm } from "../../system/vm/vm.js";
import { OptionError, type CompileOptions } from "./options.js";
import { compileTimeDependencies, inWaves } from "./order.js";
import { reportFromTerm, type Report } from "./report.js";
import { SourcePreparer, type PreparerOptions } from "./source-preparer.js";

export interface Compiled extends Report {
  /** The name is undefined if the compilation failed. */
  module: string | undefined;
}

interface CompilerSetup extends PreparerOptions {
  cwd?: string;
  ignoresErlLibs?: boolean;
  timeout?: number;
}

/** Compiles any number of files on one VM. */
export class Compiler {
  /** The caller must have set up a `SourcePreparer` on the link. */
  constructor(readonly link: Link) {}

  /** Starts a VM for the action, and closes it afterwards. */
  static async use<Result>(
    action: (compiler: Compiler) => Promise<Result>,
    { cwd, ignoresErlLibs, timeout, ...options }: CompilerSetup = {},
  ): Promise<Result> {
    const vm = new Vm({ streams: "none", cwd, ignoresErlLibs });
    const timer = timeout === undefined ? undefined : setTimeout(() => void vm.close(), timeout);
    const preparer = new SourcePreparer(vm.link, options);
    try {
      return await action(new Compiler(vm.link));
    } finally {
      clearTimeout(timer);
      await vm.close();
      preparer.dispose();
    }
  }

  /** Compiles on every core, with behaviours and parse transforms before the modules that use them. */
  async compileAll(
    files: string[],
    optionsFor: (file: string) => CompileOptions,
    onResult: (file: string, result: Compiled) => void,
  ): Promise<void> {
    const needs = (file: string): string[] =>
      compileTimeDependencies(
        [textIn(file, "latin1"), ...(optionsFor(file).erlangOptions ?? [])].join(),
      );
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
    const codePaths = [outDir, ...(options.codePaths ?? [])];
    const settings = await this.settingsFor({ ...options, codePaths });
    const { value, report } = await this.call("compile", tagged("file", file), settings);
    return { ...report, module: value === undefined ? undefined : termToString(value) };
  }

  /** Reports on a text, and writes nothing. Without `mayRunCode`, nothing of the project is run. */
  async check(
    file: string,
    text: string,
    options: CompileOptions,
    mayRunCode: boolean,
  ): Promise<Report> {
    const settings = await this.settingsFor(options);
    return (await this.call("check", tagged("file", file, text), settings, mayRunCode)).report;
  }

  /** Gives the Erlang of each form with its macros expanded, or no `forms` if that failed. */
  async expand(file: string, options: CompileOptions): Promise<Report & { forms?: string[] }> {
    const settings = await this.settingsFor(options);
    const { value, report } = await this.call("expand", tagged("file", file), settings);
    return { ...report, forms: (value as Term[] | undefined)?.map(termToString) };
  }

  private async settingsFor(options: CompileOptions): Promise<TermLike[]> {
    const { outDir = ".", includeDirs = [], defines = {}, codePaths = [] } = options;
    await this.link.call("add_paths", codePaths.map((folder) => path.resolve(folder)).reverse());
    return [
      tagged("outdir", outDir),
      ...includeDirs.map((folder) => tagged("i", folder)),
      ...Object.entries(defines).map(([name, value]) =>
        value === true ? tagged("d", name) : tagged("d", name, value),
      ),
      ...(options.erlangOptions ?? []).map((text) => tagged("term", text)),
      ...(options.warningsAsErrors ? [Atom.for("warnings_as_errors")] : []),
      ...(options.strict ? [Atom.for("strict")] : []),
      ...(options.keepTemp ? [Atom.for("keep_temp")] : []),
    ];
  }

  private async call(name: string, ...args: TermLike[]): Promise<{ value: Term; report: Report }> {
    const [status, first, second] = untag(await this.link.call(name, ...args));
    if (status === "misuse") throw new OptionError(termToString(first));
    if (status === "ok") return { value: first, report: reportFromTerm(second) };
    return { value: undefined, report: reportFromTerm(first) };
  }
}
