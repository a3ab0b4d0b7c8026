// Makes each tracked ignore list name the sources that its folder has after the merge.
import path from "node:path";
import { mapSides } from "../../core/merge/three-way.js";
import { withLf } from "../../core/source/encoding.js";
import { erlangFileOf, isNeaterlFile } from "../../core/source/file-names.js";
import { textIn } from "../../system/files/inspect.js";
import { hasTrackedList, withList, withoutList } from "../../system/generated/ignore-list.js";
import { carryEdit } from "../../system/git/stage.js";
import type { Index } from "../../system/git/stopped-merge.js";
import { readBlob, type GitTree } from "../../system/git/trees.js";
import type { Conflict } from "./conflict.js";
import { applyResolution, fileOf, findHandEdited, type Resolution } from "./resolution.js";

const LIST_NAME = ".gitignore";

/** Gives each `.gitignore` that is in conflict, or whose folder has gained or lost a source. */
export function listsToMerge(before: Index, after: Index): string[] {
  const [old, current] = [new Set(sourcesOf(before)), new Set(sourcesOf(after))];
  const changed = [...old, ...current].filter((name) => old.has(name) !== current.has(name));
  const conflicted = [...after.unmerged].filter((name) => path.basename(name) === LIST_NAME);
  return [...new Set([...changed, ...conflicted].map(listBeside))];
}

/** Tells whether it changed the file. A conflict or an edit in the user's own rules leaves it alone. */
export function mergeIgnoreList(conflict: Conflict, name: string, force: boolean): boolean {
  const { top, index } = conflict;
  const read = (tree: GitTree): string => {
    const id = (index.merged.get(name) ?? tree.get(name))?.id;
    return id === undefined ? "" : Buffer.from(readBlob(top, name, id)).toString("latin1");
  };
  const { base, ours, theirs } = mapSides(index.stages, read);
  if (![ours, theirs].some(hasTrackedList)) return false;
  const rules = carryEdit(withoutList(base), withoutList(theirs), withoutList(ours));
  if (rules === undefined) return false;
  const generated = sourcesOf(index)
    .filter((source) => listBeside(source) === name)
    .map(erlangFileOf);
  const text = withList(rules === withoutList(ours) ? ours : rules, generated, true);
  if (text === ours && !index.unmerged.has(name)) return false;
  const file = text === "" ? undefined : { bytes: Buffer.from(text, "latin1"), mode: "100644" };
  const resolution: Resolution = new Map([[name, file]]);
  const hasSameRules =
    withLf(withoutList(textIn(fileOf(conflict, name), "latin1"))) === withLf(rules);
  if (!force && !hasSameRules && findHandEdited(conflict, resolution)) return false;
  applyResolution(conflict, resolution);
  return true;
}

function sourcesOf({ merged, unmerged }: Index): string[] {
  return [...merged.keys(), ...unmerged].filter(isNeaterlFile);
}

function listBeside(name: string): string {
  return path.posix.join(path.posix.dirname(name), LIST_NAME);
}
