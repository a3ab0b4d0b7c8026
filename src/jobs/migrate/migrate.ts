import path from "node:path";
import { NeaterlError } from "../../core/source/diagnostic.js";
import { erlangFileOf, isErlangFile, neaterlFileOf } from "../../core/source/file-names.js";
import { erlangBytes } from "../../core/write-back/erlang-bytes.js";
import { findStyle } from "../../system/files/find-style.js";
import { isLink } from "../../system/files/inspect.js";
import { wantsColour } from "../../system/files/standard-streams.js";
import { contentOf, haveSameBytes, type Content } from "../../system/files/transaction.js";
import {
  ignoreListsBeside,
  trackingChanges,
  tracksGenerated,
} from "../../system/generated/ignore-list.js";
import { findHandWrittenTwin } from "../../system/generated/ownership.js";
import { provenanceOf } from "../../system/generated/provenance.js";
import { whyKeepSources } from "../../system/generated/removal.js";
import { exclusionNotices } from "../../system/project/exclusions.js";
import { Project } from "../../system/project/project.js";
import { STANDARD_STREAM, type Job } from "../batch/job.js";
import { runJobs } from "../batch/pool.js";
import { generateOutput } from "../batch/translate-job.js";
import { emptyPlan, type Plan } from "./plan.js";
import { builtSources, findFiles } from "./scope.js";
import { addPlugins } from "./set-up.js";

export async function planMigration(
  project: Project,
  paths: string[],
  { force, commitErlang }: { force: boolean; commitErlang: boolean },
): Promise<Plan> {
  const plan = emptyPlan(project.root);
  const originals = new Map(findOriginals(plan, project, paths).map(withContent));
  if (!force) plan.failures.push(...whyKeepSources(project.root, [...originals.keys()]));
  const converted = await convertAll(plan, originals);
  if (plan.failures.length > 0) return plan;
  const sources = new Map([...builtSources(project).map(withContent), ...converted]);
  const isTracked = commitErlang || tracksGenerated(project.root);
  for (const [source, content] of sources) {
    const file = erlangFileOf(source);
    const original = originals.get(file);
    if (original) {
      plan.moves.push([file, source]);
      if (!contentOf(source))
        plan.changes.push({ file: source, before: undefined, after: content });
      const after = isTracked ? generatedFrom(source, content) : undefined;
      plan.changes.push({ file, before: original, after });
    } else if (isTracked && !findHandWrittenTwin(source)) {
      // The commit must also have current Erlang for the sources that were migrated earlier.
      const before = contentOf(file);
      const after = generatedFrom(source, content);
      if (after && !haveSameBytes(before, after)) plan.changes.push({ file, before, after });
    }
  }
  const names = [...sources.keys()];
  addPlugins(plan, project, names);
  if (!isTracked) plan.changes.push(...ignoreListsBeside([...converted.keys()], names));
  else if (names.length > 0) {
    // The ignore lists would hide the tracked Erlang. The rule to track it replaces the root's list.
    const nested = names.filter((source) => path.resolve(path.dirname(source)) !== plan.root);
    plan.changes.push(...trackingChanges(plan.root, true), ...ignoreListsBeside(nested, []));
  }
  return plan;
}

function generatedFrom(source: string, content: Content): Content | undefined {
  const { output } = generateOutput(source, content.bytes, false, false);
  return output && { bytes: output.bytes };
}

function withContent(file: string): [string, Content] {
  return [file, contentOf(file) as Content];
}

function findOriginals(plan: Plan, project: Project, paths: string[]): string[] {
  const found = findFiles(project, paths, isErlangFile, plan.failures).filter(([file]) => {
    const { kind } = provenanceOf(file);
    if (kind === "hand-written" || kind === "link") return true;
    // A generated file with a source is already migrated, and needs no notice.
    if (!contentOf(neaterlFileOf(file)))
      plan.notices.push(`passed over ${file}, as neaterl made it`);
    return false;
  });
  plan.notices.push(...exclusionNotices(found.flatMap(([, exclusion]) => exclusion ?? [])));
  const files = found.filter(([, exclusion]) => !exclusion).map(([file]) => file);
  for (const file of files.filter((each) => !project.builds(each)))
    plan.notices.push(`the build does not look where ${file} is, and will not translate it`);
  return files;
}

/** Gives the neaterl of each original. An existing source, as after `convert`, is kept if it is the same program. */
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
  await runJobs({ name: "convert", force: false }, jobs, wantsColour(), (index, result) => {
    const { source: file } = jobs[index] as Job;
    const { output: bytes, report, failure } = result;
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
