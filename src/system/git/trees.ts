// Reads and writes git's trees, blobs and index entries. Each name is a path from the top of the working tree.
import { FileFailure } from "../files/failure.js";
import { askGit, gitOrFail, runGit } from "./run.js";

export interface GitEntry {
  mode: string;
  id: string;
}

export type GitTree = Map<string, GitEntry>;

/** Stage 0 is a merged file, and 1 to 3 are the base, ours and theirs. */
type StagedEntry = GitEntry & { name: string; stage: number };

const STAGING_FAILURE = "git cannot stage the changes";

/** Gives an empty tree for a revision that does not exist, such as the parent of the first commit. */
export function readTree(top: string, revision: string): GitTree {
  const records = askGit(top, ["ls-tree", "-r", "-z", revision]);
  const entries = [...records.matchAll(/(\d+) \w+ (\w+)\t([^\0]*)/g)];
  return new Map(entries.map(([, mode = "", id = "", name = ""]) => [name, { mode, id }]));
}

/** Gives the bytes that a checkout under this name would write. */
export function readBlob(top: string, name: string, id: string): Uint8Array {
  const { status, output, error } = runGit(top, ["cat-file", "--filters", `--path=${name}`, id]);
  if (status !== 0) throw new FileFailure(`git cannot read ${name}: ${error.split("\n")[0]}`);
  return output;
}

/** With `isVerbatim`, the bytes are stored without git's conversion of line endings. */
export function writeBlob(
  top: string,
  name: string,
  input: Uint8Array,
  isVerbatim = false,
): string {
  const args = ["hash-object", "-w", "--stdin", isVerbatim ? "--no-filters" : `--path=${name}`];
  return gitOrFail(STAGING_FAILURE, top, args, { input });
}

/** Removes all the stages of these names from the index, and adds the entries, in one step. */
export function replaceEntries(
  top: string,
  names: string[],
  entries: StagedEntry[],
  env: Record<string, string> = {},
): void {
  // Mode 0 removes an entry. Its id is unused, but must have the length of this repository's ids.
  const anyId = gitOrFail(STAGING_FAILURE, top, ["hash-object", "--stdin"]);
  const input = [
    ...names.map((name) => `0 ${anyId}\t${name}\0`),
    ...entries.map(({ mode, id, stage, name }) => `${mode} ${id} ${stage}\t${name}\0`),
  ].join("");
  gitOrFail(STAGING_FAILURE, top, ["update-index", "-z", "--index-info"], { input, env });
}

/** A new entry has no time or size of its file, so some commands would take the file for edited. */
export function refreshIndex(top: string): void {
  runGit(top, ["update-index", "-q", "--unmerged", "--refresh"]);
}
