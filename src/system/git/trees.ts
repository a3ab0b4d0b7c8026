// Reads and writes git's trees and its index. Each name is a path from the top of the working tree.
import { SIDES, type Sides } from "../../core/merge/three-way.js";
import { FileFailure } from "../files/failure.js";
import { askGit, gitOrFail, runGit } from "./run.js";

export interface Entry {
  mode: string;
  id: string;
}

export type Tree = Map<string, Entry>;

export interface Index {
  merged: Tree;
  /** These are the stages of the files that are in conflict. */
  stages: Sides<Tree>;
  unmerged: Set<string>;
  /** These files were in conflict, until they were staged or removed. */
  resolved: Set<string>;
}

/** Stage 0 is a merged file, and 1 to 3 are the base, ours and theirs. */
export type StagedEntry = Entry & { name: string; stage: number };

const INDEX_RECORD = /(\d+) (\w+) (\d)\t([^\0]*)/g;

export function readIndex(top: string): Index {
  const list = (flag: string): RegExpExecArray[] => [
    ...gitOrFail("git cannot read its index", top, ["ls-files", "-z", flag]).matchAll(INDEX_RECORD),
  ];
  const index: Index = {
    merged: new Map(),
    stages: { base: new Map(), ours: new Map(), theirs: new Map() },
    unmerged: new Set(),
    resolved: new Set(list("--resolve-undo").map(([, , , , name = ""]) => name)),
  };
  for (const [, mode = "", id = "", stage, name = ""] of list("--stage")) {
    const side = SIDES[Number(stage) - 1];
    (side ? index.stages[side] : index.merged).set(name, { mode, id });
    if (side) index.unmerged.add(name);
  }
  return index;
}

/** Gives an empty tree for a revision that does not exist, such as the parent of the first commit. */
export function readTree(top: string, revision: string): Tree {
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

export function writeBlob(top: string, name: string, input: Uint8Array): string {
  const args = ["hash-object", "-w", "--stdin", `--path=${name}`];
  return gitOrFail(`git cannot store ${name}`, top, args, { input });
}

/** Removes all the stages of these names from the index, and adds the entries, in one step. */
export function replaceEntries(top: string, names: string[], entries: StagedEntry[]): void {
  const isSha256 = askGit(top, ["rev-parse", "--show-object-format"]) === "sha256";
  const input = [
    ...names.map((name) => `0 ${"0".repeat(isSha256 ? 64 : 40)}\t${name}\0`),
    ...entries.map(({ mode, id, stage, name }) => `${mode} ${id} ${stage}\t${name}\0`),
  ].join("");
  gitOrFail("git cannot stage the merge", top, ["update-index", "-z", "--index-info"], { input });
  runGit(top, ["update-index", "-q", "--unmerged", "--refresh"]);
}

/** Gives the renames from one commit to another: those of each commit in turn, and then of all at once. */
export function renamesBetween(top: string, from: string, to: string): [string, string][] {
  const flags = ["-r", "-M", "-z", "--name-status", "--diff-filter=R"];
  const input = `${askGit(top, ["rev-list", "--reverse", "--topo-order", `${from}..${to}`])}\n`;
  const records = [
    askGit(top, ["diff-tree", ...flags, "--stdin", "--no-commit-id"], { input }),
    askGit(top, ["diff-tree", ...flags, from, to]),
  ].join("");
  return [...records.matchAll(/R\d+\0([^\0]*)\0([^\0]*)/g)].map(([, a = "", b = ""]) => [a, b]);
}
