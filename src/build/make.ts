import fs from "node:fs";
import path from "node:path";
import type { Compiler } from "../compile/compiler.js";
import { findHeader, findLibraryHeader, includesIn } from "../compile/includes.js";
import type { CompileOptions } from "../compile/options.js";
import { moduleOf, neededBy } from "../compile/order.js";
import { failureReport, type Report } from "../compile/report.js";
import { textOf } from "../erlang/terms.js";
import { findRivalry } from "../files/generated.js";
import { readTargets } from "./targets.js";

export interface Observer {
  onReport(report: Report): void;
  /** A line about a module that is compiled or removed. */
  onStep(text: string): void;
}

/** Brings the working folder's modules up to date. Tells whether it succeeded. */
export async function make(compiler: Compiler, observer: Observer): Promise<boolean> {
  const { targets, outDirs, failures } = await readTargets(compiler.link);
  const beams = new Map(
    [...targets].map(([file, { outDir = "." }]) => [
      moduleOf(file),
      path.join(outDir, `${moduleOf(file)}.beam`),
    ]),
  );
  const stale = new Set<string>();
  const needs = new Map<string, string[]>();
  for (const [file, options] of targets) {
    const { inputs, lacksHeader } = await inputsOf(compiler, file, options);
    for (const input of inputs.keys()) {
      const rivalry = input.endsWith("rln") ? findRivalry(path.relative("", input)) : undefined;
      if (rivalry !== undefined) failures.add(rivalry);
    }
    const needed = neededBy([...inputs.values(), ...(options.erlangOptions ?? [])].join());
    needs.set(file, needed);
    const beam = beams.get(moduleOf(file)) as string;
    const sources = [
      ...inputs.keys(),
      "Emakefile",
      ...needed.flatMap((name) => beams.get(name) ?? []),
    ];
    const builtFrom = await sourceOf(compiler, beam);
    const builtAt = timeOf(beam);
    const hasMoved = builtFrom !== "" && builtFrom !== path.resolve(file);
    if (
      hasMoved ||
      lacksHeader ||
      sources.some((source) => timeOf(source) > builtAt) ||
      !fs.existsSync(beam)
    )
      stale.add(file);
  }
  for (const failure of failures) observer.onReport(failureReport(failure, "Emakefile"));
  if (failures.size > 0) return false;
  // A set's loop also visits what is added to it, so this follows chains of behaviours and transforms.
  for (const changed of stale)
    for (const [file, needed] of needs) if (needed.includes(moduleOf(changed))) stale.add(file);
  await removeOrphans(compiler, outDirs, new Set(beams.values()), observer);
  let succeeded = true;
  await compiler.compileAll(
    [...stale],
    (file) => ({ ...targets.get(file), codePaths: outDirs }),
    (file, result) => {
      observer.onReport(result);
      if (result.module !== undefined) return observer.onStep(`Compiled ${file}`);
      succeeded = false;
      fs.rmSync(beams.get(moduleOf(file)) as string, { force: true });
    },
  );
  return succeeded;
}

/** The texts of a source and of all its headers. */
async function inputsOf(
  { link }: Compiler,
  source: string,
  { includeDirs = [] }: CompileOptions,
): Promise<{ inputs: Map<string, string>; lacksHeader: boolean }> {
  let lacksHeader = false;
  const inputs = new Map<string, string>();
  const pending = new Set([path.resolve(source)]);
  for (const file of pending) {
    const text = fs.readFileSync(file, "latin1");
    inputs.set(file, text);
    for (const { name, isLibrary } of includesIn(text)) {
      const folders = [path.dirname(file), path.dirname(source), ".", ...includeDirs];
      const header =
        findHeader(name, folders) ?? (isLibrary ? await findLibraryHeader(link, name) : undefined);
      if (header !== undefined) pending.add(header);
      // A library's header is often missing on purpose, behind an `-ifdef(TEST)`.
      else lacksHeader ||= !isLibrary;
    }
  }
  return { inputs, lacksHeader };
}

/** Removes the modules whose source was in this project, and is gone. */
async function removeOrphans(
  compiler: Compiler,
  outDirs: string[],
  wanted: Set<string>,
  observer: Observer,
): Promise<void> {
  for (const folder of outDirs.filter((each) => fs.existsSync(each))) {
    for (const beam of fs.readdirSync(folder).map((name) => path.join(folder, name))) {
      if (!beam.endsWith(".beam") || wanted.has(beam)) continue;
      const source = await sourceOf(compiler, beam);
      if (!source.startsWith(process.cwd() + path.sep) || fs.existsSync(source)) continue;
      fs.rmSync(beam);
      observer.onStep(`Removed ${beam}`);
    }
  }
}

async function sourceOf({ link }: Compiler, beam: string): Promise<string> {
  return textOf(await link.call("source_of", beam));
}

function timeOf(file: string): number {
  return fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}
