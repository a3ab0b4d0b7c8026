// Says what the working tree and the index should hold of one source, and makes it so.
import path from "node:path";
import { SIDES } from "../../core/merge/three-way.js";
import { displayPath, isLink } from "../../system/files/inspect.js";
import { applyAll, contentOf } from "../../system/files/transaction.js";
import { checksum } from "../../system/generated/checksum.js";
import { provenanceOf } from "../../system/generated/provenance.js";
import { readBlob, refreshIndex, replaceEntries, writeBlob } from "../../system/git/trees.js";
import type { Conflict } from "./conflict.js";

export interface ResolvedFile {
  bytes: Uint8Array;
  mode: string;
  /** A file that stays in conflict has its base, ours and theirs here, as far as they exist. */
  stages?: (Uint8Array | undefined)[] | undefined;
}

/** Maps each name to its file, or to undefined if it is to be removed. */
export type Resolution = Map<string, ResolvedFile | undefined>;

export function fileOf({ top }: Conflict, name: string): string {
  return displayPath(path.join(top, name));
}

/** Tells whether the index holds the resolution already. */
export function isStaged({ top, index }: Conflict, resolution: Resolution): boolean {
  return [...resolution].every(([name, file]) => {
    const entry = index.merged.get(name);
    if (index.unmerged.has(name) || file?.stages) return false;
    if (!file || !entry) return !file && !entry;
    return checksum(readBlob(top, name, entry.id)) === checksum(file.bytes);
  });
}

/** Gives a file of the resolution that holds, on disk or in the index, what neither git nor neaterl wrote. */
export function findHandEdited(conflict: Conflict, resolution: Resolution): string | undefined {
  const { top, index, trees, written } = conflict;
  const sources = [written, ...SIDES.flatMap((side) => [trees[side], index.stages[side]])];
  return [...resolution.keys()].find((name) => {
    const ids = new Set(sources.flatMap((tree) => tree.get(name)?.id ?? []));
    const isKnown = (bytes: Uint8Array): boolean => {
      const matches = (other?: Uint8Array): boolean =>
        !!other && checksum(other) === checksum(bytes);
      if (matches(resolution.get(name)?.bytes)) return true;
      return [...ids].some((id) => matches(readBlob(top, name, id)));
    };
    const [file, staged] = [fileOf(conflict, name), index.merged.get(name)];
    if (staged && !ids.has(staged.id) && !isKnown(readBlob(top, name, staged.id))) return true;
    const content = contentOf(file);
    return (
      isLink(file) || (content && provenanceOf(file).kind !== "ours" && !isKnown(content.bytes))
    );
  });
}

export function applyResolution(conflict: Conflict, resolution: Resolution): void {
  const { top } = conflict;
  const entries = [...resolution].flatMap(([name, file]) => {
    if (!file) return [];
    const byStage = file.stages ? [undefined, ...file.stages] : [file.bytes];
    return byStage.flatMap((bytes, stage) =>
      bytes ? { name, stage, mode: file.mode, id: writeBlob(top, name, bytes) } : [],
    );
  });
  const changes = [...resolution].flatMap(([name, resolved]) => {
    const file = fileOf(conflict, name);
    const before = contentOf(file);
    const mode = withGitMode(before?.mode ?? 0o644, resolved?.mode);
    return before || resolved ? { file, before, after: resolved && { ...resolved, mode } } : [];
  });
  applyAll(changes, () => replaceEntries(top, [...resolution.keys()], entries));
  refreshIndex(top);
}

/** Git records only whether a file is executable. */
function withGitMode(mode: number, gitMode: string | undefined): number {
  return gitMode === "100755" ? mode | ((mode & 0o444) >> 2) : mode & ~0o111;
}
