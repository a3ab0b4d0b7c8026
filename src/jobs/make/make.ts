import path from "node:path";
import { isNeaterlFile, moduleOf } from "../../core/source/file-names.js";
import { namesIn } from "../../system/files/inspect.js";
import { findHandWrittenTwin } from "../../system/generated/ownership.js";
import { removeIfOrphaned, removeOutdatedBeam } from "../../system/generated/removal.js";
import { MakeTargets, type TargetOptions } from "../../system/project/make-targets.js";
import { termToString, untag, type Term } from "../../system/vm/terms.js";
import type { Compiler } from "../compile/compiler.js";
import type { CompileOptions } from "../compile/options.js";
import { failureReport, type Report } from "../compile/report.js";
import { Fingerprints } from "./fingerprint.js";

export interface Observer {
  onReport(report: Report): void;
  /** Receives a line about each module that is compiled or removed. */
  onStep(text: string): void;
}

/** Brings the working folder's modules up to date. Tells whether it succeeded. */
export async function make(
  compiler: Compiler,
  observer: Observer,
  isStrict = false,
): Promise<boolean> {
  const fail = (...messages: string[]): false => {
    for (const message of messages) observer.onReport(failureReport(message, "Emakefile"));
    return false;
  };
  // Erlang checks the Emakefile's syntax, so its errors and the spelling of its options are Erlang's own.
  const [status, text] = untag(await compiler.link.call("emakefile"));
  if (status === "error") return fail(`cannot read the Emakefile: ${termToString(text)}`);
  const emakefile = status === "ok" ? termToString(text) : undefined;
  const { sources: targets, outDirs, failures } = new MakeTargets(emakefile);
  // As an option, `strict` changes each fingerprint, so modules that are already built are checked too.
  if (isStrict)
    for (const { erlangOptions } of new Set(targets.values())) erlangOptions.push("strict");
  const vmPath = (await compiler.link.call("code_path")) as Term[];
  const codePath = [...outDirs, ...vmPath.map(termToString)];
  const before = new Fingerprints(targets, codePath);
  const optionsOf = (file: string): TargetOptions => targets.get(file) as TargetOptions;
  const beamOf = (file: string): string =>
    path.join(optionsOf(file).outDir, `${moduleOf(file)}.beam`);
  const inputs = new Set([...targets.keys()].flatMap((file) => before.inputsOf(file).files));
  for (const input of [...inputs].filter(isNeaterlFile)) {
    const conflict = findHandWrittenTwin(path.relative("", input));
    if (conflict !== undefined) failures.add(conflict);
  }
  if (failures.size > 0) return fail(...failures);
  await removeOrphans(compiler, outDirs, new Set([...targets.keys()].map(beamOf)), observer);
  if (targets.size === 0) return fail("found no module to build");
  const stale: string[] = [];
  for (const file of targets.keys()) {
    const [source = "", fingerprint] = await compileInfoOf(compiler, beamOf(file));
    const hasMoved = source !== "" && source !== path.resolve(file);
    if (hasMoved || fingerprint !== before.of(file)) stale.push(file);
  }
  const failed = new Set<string>();
  const compileOptionsOf = (file: string): CompileOptions => {
    const options = optionsOf(file);
    const record = `{compile_info, [{neaterl_fingerprint, "${before.of(file)}"}]}`;
    return { ...options, codePaths: outDirs, erlangOptions: [...options.erlangOptions, record] };
  };
  await compiler.compileAll(stale, compileOptionsOf, (file, result) => {
    observer.onReport(result);
    if (result.module === undefined) failed.add(file);
    else observer.onStep(`Compiled ${file}`);
  });
  const after = new Fingerprints(targets, codePath);
  for (const file of stale.filter((each) => after.of(each) !== before.of(each))) {
    const message = `${file}, or a file that it needs, changed during the build. Build again.`;
    observer.onReport(failureReport(message, file));
    failed.add(file);
  }
  for (const file of failed) removeOutdatedBeam(file, optionsOf(file).outDir);
  return failed.size === 0;
}

/** Removes the modules whose source was in this project, and is gone. */
async function removeOrphans(
  compiler: Compiler,
  outDirs: string[],
  wanted: Set<string>,
  observer: Observer,
): Promise<void> {
  for (const folder of new Set(outDirs)) {
    for (const beam of namesIn(folder).map((name) => path.join(folder, name))) {
      if (!beam.endsWith(".beam") || wanted.has(beam)) continue;
      const [source = ""] = await compileInfoOf(compiler, beam);
      if (removeIfOrphaned(beam, source)) observer.onStep(`Removed ${beam}`);
    }
  }
}

/** Gives the source and then the fingerprint that a `.beam` records. Either may be empty or absent. */
async function compileInfoOf({ link }: Compiler, beam: string): Promise<string[]> {
  return ((await link.call("origin_of", beam)) as Term[]).map(termToString);
}
