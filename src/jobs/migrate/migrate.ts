import fs from "node:fs";
import path from "node:path";
import { NeaterlError } from "../../core/source/diagnostic.js";
import {
  erlangFileOf,
  isErlangFile,
  isNeaterlFile,
  neaterlFileOf,
} from "../../core/source/file-names.js";
import { erlangBytes } from "../../core/write-back/erlang-bytes.js";
import { findStyle } from "../../system/files/find-style.js";
import { isFile, isFolder, isLink } from "../../system/files/inspect.js";
import { wantsColour } from "../../system/files/standard-streams.js";
import { contentOf, haveSameBytes, type Content } from "../../system/files/transaction.js";
import {
  listRemovalsBeside,
  listsWith,
  trackingChanges,
  tracksGenerated,
} from "../../system/generated/ignore-list.js";
import { findHandWrittenTwin } from "../../system/generated/ownership.js";
import { hasStamp, provenanceOf } from "../../system/generated/provenance.js";
import { whyKeepSources } from "../../system/generated/removal.js";
import { repositoryOf, uncommitted } from "../../system/git/repository.js";
import { exclusionNotices } from "../../system/project/exclusions.js";
import { Project } from "../../system/project/project.js";
import { STANDARD_STREAM, type Job } from "../batch/job.js";
import { runJobs } from "../batch/pool.js";
import { generateOutput } from "../batch/translate-job.js";
import { whyCannotCommitPlan } from "./commits.js";
import { emptyPlan, type Plan } from "./plan.js";
import { readerNotices } from "./readers.js";
import { builtSources, findFiles, notCheckedOut, sparseNotices } from "./scope.js";
import { addPlugins, removePlugins } from "./set-up.js";
import { conflictFailures, isHeldBy, setUpUpdates, unstagedNotice, versionIn } from "./staging.js";

type MigrateOptions = { force: boolean; commit: boolean; commitErlang: boolean };

export async function planMigration(
  project: Project,
  paths: string[],
  options: MigrateOptions,
): Promise<Plan> {
  const plan = emptyPlan(project.root);
  const originals = new Map(findOriginals(plan, project, paths).map(withContent));
  if (!options.force) plan.failures.push(...whyKeepSources([...originals.keys()], !options.commit));
  const converted = await convertAll(plan, originals);
  if (plan.failures.length > 0) return plan;
  const sources = new Map([...builtSources(project).map(withContent), ...converted]);
  for (const [source, content] of findUnfinished(plan, project, paths, options.commit)) {
    sources.set(source, content);
    converted.set(source, content);
  }
  const isTracked = options.commitErlang || tracksGenerated(project.root);
  const edited = new Set(
    isTracked ? uncommitted([...sources.keys()].filter((each) => !converted.has(each))) : [],
  );
  for (const [source, content] of sources) {
    const file = erlangFileOf(source);
    const original = originals.get(file);
    const erlang = isTracked ? generatedFrom(source, content) : undefined;
    if (converted.has(source)) {
      plan.moves.push([file, source]);
      plan.staged.push({ file: source, content, replaces: file }, { file, content: erlang });
    }
    if (original) {
      if (!contentOf(source))
        plan.changes.push({ file: source, before: undefined, after: content });
      plan.changes.push({ file, before: original, after: erlang });
    } else if (erlang && !findHandWrittenTwin(source)) {
      // The commit must also have current Erlang for the sources that were migrated earlier.
      const before = contentOf(file);
      if (!haveSameBytes(before, erlang)) plan.changes.push({ file, before, after: erlang });
      if (
        !converted.has(source) &&
        !edited.has(source) &&
        !isHeldBy(options.commit ? "head" : "index", file, erlang)
      )
        plan.staged.push({ file, content: erlang });
    }
  }
  const names = [...sources.keys()];
  addPlugins(plan, project, names);
  if (!isTracked) {
    plan.changes.push(...listsWith([...converted.keys()], notCheckedOut(project, isNeaterlFile)));
  } else if (names.length > 0) {
    // The ignore lists would hide the tracked Erlang. The rule to track it replaces the root's list.
    const nested = names.filter((source) => path.resolve(path.dirname(source)) !== plan.root);
    plan.changes.push(...trackingChanges(plan.root, true), ...listRemovalsBeside(nested));
  }
  if (names.length > 0) planSetUpInGit(plan, project, [...converted.keys()], options);
  plan.notices.push(
    ...sparseNotices(notCheckedOut(project, isErlangFile), paths),
    ...readerNotices(
      project.root,
      plan.moves.map(([file]) => file),
    ),
  );
  return plan;
}

/** Has git get the plugins and the ignore lists, also those that an earlier command left unstaged. */
function planSetUpInGit(
  plan: Plan,
  project: Project,
  converted: string[],
  { force, commit }: MigrateOptions,
): void {
  const removal = emptyPlan(plan.root);
  removePlugins(removal, project, []);
  removal.changes.push(...listRemovalsBeside(converted), ...trackingChanges(plan.root, false));
  const inIndex = setUpUpdates("index", plan.changes, removal.changes);
  const inHead = commit ? setUpUpdates("head", plan.changes, removal.changes) : undefined;
  if (inHead) plan.committed = [...plan.staged, ...inHead.updates];
  plan.staged.push(...inIndex.updates);
  for (const file of new Set([...inIndex.entangled, ...(inHead?.entangled ?? [])]))
    if (force) plan.notices.push(unstagedNotice(file));
    else
      plan.failures.push(
        `${file} has edits of your own where neaterl must change it. Commit or stash them first.`,
      );
  plan.failures.push(
    ...conflictFailures([...plan.changes, ...plan.staged].map(({ file }) => file)),
  );
  const obstacle = commit ? whyCannotCommitPlan(plan) : undefined;
  if (obstacle !== undefined) plan.failures.push(`cannot commit, as ${obstacle}`);
}

/**
 * Gives the sources that have replaced their originals in the working tree, but not yet in the index,
 * or for `--commit` in the latest commit. A source that was edited since is the user's to commit.
 */
function findUnfinished(
  plan: Plan,
  project: Project,
  paths: string[],
  commit: boolean,
): [string, Content][] {
  const moved = paths.map((each) =>
    isErlangFile(each) && !isFolder(each) ? neaterlFileOf(each) : each,
  );
  return findFiles(project, moved, isNeaterlFile, []).flatMap(([source, exclusion]) => {
    const file = erlangFileOf(source);
    const repository = repositoryOf(source);
    if (!repository || exclusion?.isForeign || isLink(file)) return [];
    const tree = commit ? "head" : "index";
    // Tracked Erlang beside a tracked source is generated, and is not worth reading.
    if (
      isFile(file) &&
      (repository[tree].has(repository.nameOf(source)) || !hasStamp(fs.readFileSync(file)))
    )
      return [];
    const original = Buffer.from(versionIn(tree, file).text, "latin1");
    if (!repository[tree].has(repository.nameOf(file)) || hasStamp(original)) return [];
    const content = contentOf(source) as Content;
    if (isSameProgram(content.bytes, original)) return [[source, content] as [string, Content]];
    (commit ? plan.failures : plan.notices).push(
      `${source} differs from the ${file} that git has, so it is yours to commit.`,
    );
    return [];
  });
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
      plan.notices.push(`skipped ${file}, because neaterl made it`);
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
