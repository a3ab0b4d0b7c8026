import fs from "node:fs";
import path from "node:path";
import { isNeaterlFile, moduleOf } from "../../core/source/file-names.js";
import { isWithin, namesIn } from "../../system/files/inspect.js";
import { findRivalry } from "../../system/generated/ownership.js";
import { readTargets } from "../../system/project/emakefile.js";
import { textOf, type Term } from "../../system/vm/terms.js";
import type { Compiler } from "../compile/compiler.js";
import type { CompileOptions } from "../compile/options.js";
import { failureReport, type Report } from "../compile/report.js";
import { Fingerprints } from "./fingerprint.js";

export interface Observer {
  onReport(report: Report): void;
  /** A line about a module that is compiled or removed. */
  onStep(text: string): void;
}

/** Brings the working folder's modules up to date. Tells whether it succeeded. */
export async function make(
  compiler: Compiler,
  observer: Observer,
  isStrict = false,
): Promise<boolean> {
  const { targets, outDirs, failures } = await readTargets(compiler.link);
  // As an option it is part of each fingerprint, so no module gets by for being built already.
  if (isStrict)
    for (const { erlangOptions } of new Set(targets.values())) erlangOptions.push("strict");
  const codePath = [...outDirs, ...((await compiler.link.call("code_path")) as Term[]).map(textOf)];
  const before = new Fingerprints(targets, codePath);
  const beamOf = (file: string): string =>
    path.join(targets.get(file)?.outDir ?? ".", `${moduleOf(file)}.beam`);
  const inputs = new Set([...targets.keys()].flatMap((file) => before.filesOf(file)));
  for (const input of inputs) {
    const rivalry = isNeaterlFile(input) ? findRivalry(path.relative("", input)) : undefined;
    if (rivalry !== undefined) failures.add(rivalry);
  }
  for (const failure of failures) observer.onReport(failureReport(failure, "Emakefile"));
  if (failures.size > 0) return false;
  await removeOrphans(compiler, outDirs, new Set([...targets.keys()].map(beamOf)), observer);
  if (targets.size === 0) {
    observer.onReport(failureReport("found no module to build", "Emakefile"));
    return false;
  }
  const stale: string[] = [];
  for (const file of targets.keys()) {
    const { source, fingerprint } = await originOf(compiler, beamOf(file));
    const hasMoved = source !== "" && source !== path.resolve(file);
    if (hasMoved || fingerprint !== before.of(file)) stale.push(file);
  }
  const failed = new Set<string>();
  const optionsFor = (file: string): CompileOptions => {
    const options = targets.get(file) as CompileOptions;
    const record = `{compile_info, [{neaterl_fingerprint, "${before.of(file)}"}]}`;
    const erlangOptions = [...(options.erlangOptions ?? []), record];
    return { ...options, codePaths: outDirs, erlangOptions };
  };
  await compiler.compileAll(stale, optionsFor, (file, result) => {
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
  for (const file of failed) fs.rmSync(beamOf(file), { force: true });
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
      const { source } = await originOf(compiler, beam);
      if (source === "" || !isWithin(".", source) || fs.existsSync(source)) continue;
      fs.rmSync(beam);
      observer.onStep(`Removed ${beam}`);
    }
  }
}

/** Each is empty if the `.beam` does not say. */
async function originOf(
  { link }: Compiler,
  beam: string,
): Promise<{ source: string; fingerprint: string }> {
  const [source = "", fingerprint = ""] = ((await link.call("origin_of", beam)) as Term[]).map(
    textOf,
  );
  return { source, fingerprint };
}
