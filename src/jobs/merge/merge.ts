import { SIDES, type Sides } from "../../core/merge/three-way.js";
import { NeaterlError } from "../../core/source/diagnostic.js";
import { isErlangFile, neaterlFileOf } from "../../core/source/file-names.js";
import { FileFailure } from "../../system/files/failure.js";
import { isWithin } from "../../system/files/inspect.js";
import { hasStamp } from "../../system/generated/provenance.js";
import { readIndex } from "../../system/git/stopped-merge.js";
import { readBlob } from "../../system/git/trees.js";
import { Conflict } from "./conflict.js";
import { listsToMerge, mergeIgnoreList } from "./ignore-lists.js";
import {
  applyResolution,
  fileOf,
  findHandEdited,
  isStaged,
  type Resolution,
} from "./resolution.js";
import { generatedFile, resolveSource } from "./resolve-source.js";

export interface MergeReport {
  /** Each of these sentences tells of a file that was changed. */
  done: string[];
  notices: string[];
  failures: string[];
  /** Git has these files in conflict afterwards, for whatever reason. */
  unmerged: string[];
}

/** Carries Erlang edits into the neaterl sources that are at or under these paths. */
export async function mergeBranch(
  top: string,
  paths: string[],
  force: boolean,
): Promise<MergeReport> {
  const report: MergeReport = { done: [], notices: [], failures: [], unmerged: [] };
  let conflict = new Conflict(top);
  const atStart = conflict.index;
  const isWanted = (name: string): boolean =>
    [name, neaterlFileOf(name)].some((each) =>
      paths.some((folder) => isWithin(folder, fileOf(conflict, each))),
    );
  for (const name of conflict.uncheckedSources().filter(isWanted))
    report.notices.push(
      `git may have merged lines of Erlang into ${fileOf(conflict, name)}, and has no record of where they came from. Review its diff.`,
    );
  // A file that cannot be merged stays as git left it, and does not stop the others.
  const attempt = async (name: string, action: () => unknown): Promise<void> => {
    try {
      await action();
    } catch (error) {
      if (!(error instanceof FileFailure || error instanceof NeaterlError)) throw error;
      report.failures.push(`${fileOf(conflict, name)} was not merged: ${error.message}`);
    }
  };
  for (const name of [...conflict.index.unmerged].filter(isErlangFile).filter(isWanted))
    await attempt(name, () => regenerate(conflict, name, force, report));
  if (report.done.length > 0) conflict = new Conflict(top);
  for (const names of conflict.sources())
    if (SIDES.some((side) => isWanted(names[side])))
      await attempt(names.base, () => mergeSource(conflict, names, force, report));
  if (report.done.length > 0) conflict = new Conflict(top);
  for (const name of listsToMerge(atStart, conflict.index))
    if (!conflict.index.unmerged.has(name) || isWanted(name))
      await attempt(name, () => {
        if (mergeIgnoreList(conflict, name, force))
          report.done.push(`Updated ${fileOf(conflict, name)}.`);
      });
  report.unmerged = [...readIndex(top).unmerged].map((name) => fileOf(conflict, name));
  return report;
}

async function mergeSource(
  conflict: Conflict,
  names: Sides<string>,
  force: boolean,
  report: MergeReport,
): Promise<void> {
  const resolved = await resolveSource(conflict, names, force);
  if (!resolved || isStaged(conflict, resolved.resolution)) return;
  const { name, resolution, withoutEdits } = resolved;
  const { index } = conflict;
  const file = fileOf(conflict, name);
  const isIn = (set: Set<string>): boolean => [...resolution.keys()].some((each) => set.has(each));
  if (!force && !isIn(index.unmerged)) {
    // What the user has staged stands, but it must not pass in silence if it may lack a side.
    const wasResolved = isIn(index.resolved);
    if (wasResolved || findHandEdited(conflict, resolution)) {
      if (withoutEdits && (!wasResolved || index.merged.get(name)?.id === withoutEdits.id))
        report.notices.push(`${file} may lack the other side's edits. ${howToForce(file)}`);
      return;
    }
  }
  if (!force) refuseIfHandEdited(conflict, resolution);
  applyResolution(conflict, resolution);
  const result = resolution.get(name);
  if (!result) report.done.push(`Removed ${file}, as the other side has deleted its Erlang.`);
  else if (!result.stages) report.done.push(`Merged ${file}.`);
  else if (result.stages.every(Boolean)) report.done.push(`Marked the conflicts in ${file}.`);
  else report.done.push(`Kept ${file}, which one side has edited and the other has deleted.`);
}

/** A conflict in generated Erlang is resolved by generating it again, once its source is merged. */
function regenerate(conflict: Conflict, name: string, force: boolean, report: MergeReport): void {
  const { top, index } = conflict;
  const source = neaterlFileOf(name);
  const ids = SIDES.flatMap((side) => index.stages[side].get(name)?.id ?? []);
  if (index.unmerged.has(source) || !ids.every((id) => hasStamp(readBlob(top, name, id)))) return;
  const entry = index.merged.get(source);
  if (!entry && !index.resolved.has(source)) return;
  const generated = entry && generatedFile(conflict, source, readBlob(top, source, entry.id));
  const resolution: Resolution = new Map([[name, generated]]);
  if (!force) refuseIfHandEdited(conflict, resolution);
  applyResolution(conflict, resolution);
  report.done.push(`${generated ? "Generated" : "Removed"} ${fileOf(conflict, name)}.`);
}

function refuseIfHandEdited(conflict: Conflict, resolution: Resolution): void {
  const name = findHandEdited(conflict, resolution);
  if (name === undefined) return;
  const file = fileOf(conflict, name);
  throw new FileFailure(`${file} has changes that git does not have. ${howToForce(file)}`);
}

function howToForce(file: string): string {
  return `\`neaterl merge --force ${file}\` merges it afresh, and discards what was done by hand.`;
}
