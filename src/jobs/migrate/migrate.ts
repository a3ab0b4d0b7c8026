import path from "node:path";
import { erlangFileOf, isErlangFile, neaterlFileOf } from "../../core/source/file-names.js";
import { NeaterlError } from "../../core/source/neaterl-error.js";
import { erlangBytes } from "../../core/write-back/erlang-bytes.js";
import { findStyle } from "../../system/files/find-style.js";
import { isLink } from "../../system/files/inspect.js";
import { wantsColour } from "../../system/files/standard-streams.js";
import { contentOf, haveSameBytes, type Content } from "../../system/files/transaction.js";
import { listing, trackingGenerated, tracksGenerated } from "../../system/generated/ignore-list.js";
import { findRivalry, removalObjections } from "../../system/generated/ownership.js";
import { standingOf } from "../../system/generated/provenance.js";
import { isBuilt, type Build } from "../../system/project/build-folders.js";
import { noticesFor } from "../../system/project/exclusions.js";
import { STANDARD_STREAM, type Job } from "../batch/job.js";
import { runJobs } from "../batch/pool.js";
import { generation } from "../batch/translate-job.js";
import { emptyPlan, type Plan } from "./plan.js";
import { builtSources, findFiles } from "./scope.js";
import { addPlugins } from "./set-up.js";

export interface MigrateOptions {
  force: boolean;
  commitErlang: boolean;
}

export async function planMigration(
  build: Build,
  paths: string[],
  { force, commitErlang }: MigrateOptions,
): Promise<Plan> {
  const plan = emptyPlan(build.root);
  const originals = new Map(findOriginals(plan, build, paths).map(withContent));
  if (!force) plan.failures.push(...removalObjections(build.root, [...originals.keys()]));
  const converted = await convertAll(plan, originals);
  if (plan.failures.length > 0) return plan;
  const sources = new Map([...builtSources(build).map(withContent), ...converted]);
  const isTracked = commitErlang || tracksGenerated(build.root);
  for (const [source, content] of sources) {
    const [file, isNew] = [erlangFileOf(source), converted.has(source)];
    if (isNew) plan.moves.push([file, source]);
    if (isNew && !contentOf(source))
      plan.changes.push({ file: source, before: undefined, after: content });
    const before = originals.get(file) ?? contentOf(file);
    if (!isNew && (!isTracked || findRivalry(source))) continue;
    const bytes = isTracked ? generation(source, content.bytes, false, false).output?.bytes : null;
    const after = bytes ? { bytes } : undefined;
    if (isNew || (after && !haveSameBytes(before, after)))
      plan.changes.push({ file, before, after });
  }
  const names = [...sources.keys()];
  addPlugins(plan, build, names);
  if (isTracked && names.length > 0) plan.changes.push(...trackingGenerated(build.root, true));
  const folders = (isTracked ? names : [...converted.keys()]).map((name) => path.dirname(name));
  for (const folder of new Set(folders))
    if (!isTracked || path.resolve(folder) !== build.root)
      plan.changes.push(...listing(folder, isTracked ? [] : names.map(erlangFileOf)));
  return plan;
}

function withContent(file: string): [string, Content] {
  return [file, contentOf(file) as Content];
}

function findOriginals(plan: Plan, build: Build, paths: string[]): string[] {
  const found = findFiles(build, paths, isErlangFile, plan.failures).filter(({ file }) => {
    const { kind } = standingOf(file);
    if (kind === "hand-written" || kind === "link") return true;
    // It has been migrated, unless it has lost its source.
    if (!contentOf(neaterlFileOf(file)))
      plan.notices.push(`passed over ${file}, as neaterl made it`);
    return false;
  });
  plan.notices.push(...noticesFor(found.flatMap(({ passedOver }) => passedOver ?? [])));
  const files = found.filter(({ passedOver }) => !passedOver).map(({ file }) => file);
  for (const file of files.filter((each) => !isBuilt(build, each)))
    plan.notices.push(`the build does not look where ${file} is, and will not translate it`);
  return files;
}

/** Gives each source. One that is there already, as after `convert`, stays if it is the same program. */
async function convertAll(
  plan: Plan,
  originals: Map<string, Content>,
): Promise<Map<string, Content>> {
  const converted = new Map<string, Content>();
  const jobs: Job[] = [];
  for (const [file, { bytes }] of originals) {
    const source = neaterlFileOf(file);
    const existing = contentOf(source);
    if (existing && isSameProgram(existing.bytes, bytes)) converted.set(source, existing);
    else if (existing || isLink(source))
      plan.failures.push(`${file} and ${source} differ. Delete the one that you no longer edit.`);
    else {
      const style = await findStyle(source);
      jobs.push({ source: file, target: STANDARD_STREAM, bytes: bytes.length, style });
    }
  }
  await runJobs({ name: "convert", force: false }, jobs, wantsColour(), (index, outcome) => {
    const { source: file } = jobs[index] as Job;
    const { output: bytes, report, failure } = outcome;
    if (report !== "") plan.reports.push(report);
    if (bytes) converted.set(neaterlFileOf(file), { bytes, mode: originals.get(file)?.mode });
    else plan.failures.push(failure ?? `${file} cannot be converted`);
  });
  return new Map([...converted].sort(([a], [b]) => (a < b ? -1 : 1)));
}

function isSameProgram(source: Uint8Array, base: Uint8Array): boolean {
  try {
    return Buffer.compare(erlangBytes(source, { base }), base) === 0;
  } catch (error) {
    if (error instanceof NeaterlError) return false;
    throw error;
  }
}
