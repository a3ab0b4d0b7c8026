// Reads the index and the three commits of the merge, rebase, cherry-pick, revert or stash pop at which git has stopped.
import { SIDES, type Sides } from "../../core/merge/three-way.js";
import { isFile, textIn } from "../files/inspect.js";
import { askGit, gitOrFail, gitPath } from "./run.js";
import { readTree, type GitTree } from "./trees.js";

export interface Index {
  merged: GitTree;
  /** These are the stages of the files that are in conflict. */
  stages: Sides<GitTree>;
  unmerged: Set<string>;
  /** These files were in conflict, until they were staged or removed. */
  resolved: Set<string>;
}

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

/** Gives undefined if git has kept no record, as after `cherry-pick --no-commit`. The base may be a tree. */
export function findMergedCommits(top: string, index: Index): Sides<string> | undefined {
  const ask = (...args: string[]): string[] => askGit(top, args).match(/\S+/g) ?? [];
  const commitOf = (name: string): string[] => ask("rev-parse", "--quiet", "--verify", name);
  const picks = (theirs: string): Sides<string>[] =>
    ask("rev-parse", `${theirs}^@`).map((base) => ({ base, ours: "HEAD", theirs }));
  const merges = (theirs: string): Sides<string>[] => {
    const base = mergedBase(top, ask("merge-base", "--all", "HEAD", theirs));
    return base ? [{ base, ours: "HEAD", theirs }] : [];
  };
  // `REBASE_HEAD` outlives its conflict, and the message for the next commit does not.
  const isRebasing =
    isFile(gitPath(top, "rebase-merge/head-name")) && isFile(gitPath(top, "MERGE_MSG"));
  const [merged] = commitOf("MERGE_HEAD");
  if (merged) return merges(merged)[0];
  const [reverted] = commitOf("REVERT_HEAD");
  const [picked] = [
    ...commitOf("CHERRY_PICK_HEAD"),
    ...(isRebasing ? commitOf("REBASE_HEAD") : []),
  ];
  const recorded = reverted
    ? picks(reverted).map(({ base, ours, theirs }) => ({ base: theirs, ours, theirs: base }))
    : (picked && picks(picked)) || [];
  if (recorded.length === 1) return recorded[0];
  const [squashed] = textIn(gitPath(top, "SQUASH_MSG")).match(/(?<=^commit )\w+/m) ?? [];
  if (index.unmerged.size === 0) return squashed ? merges(squashed)[0] : undefined;
  const guesses = [
    ...recorded,
    ...commitOf("REBASE_HEAD").flatMap(picks),
    ...(squashed ? merges(squashed) : []),
    ...ask("rev-list", "--walk-reflogs", "refs/stash").flatMap((stash) => picks(stash).slice(0, 1)),
  ];
  return guesses.find((commits) => explains(top, commits, index));
}

/** Branches that have merged each other have two bases, and git merges those first. Git 2.38 can repeat that. */
function mergedBase(top: string, bases: string[]): string | undefined {
  if (bases.length !== 2) return bases.length === 1 ? bases[0] : undefined;
  return askGit(top, ["merge-tree", "--write-tree", ...bases]) || undefined;
}

/** Tells whether git has prepared the message for a commit of something that it has merged. */
export function hasPendingMerge(top: string): boolean {
  return ["MERGE_MSG", "SQUASH_MSG"].some((name) => isFile(gitPath(top, name)));
}

/** Tells whether each stage of the conflict comes from these commits. */
function explains(top: string, commits: Sides<string>, { stages }: Index): boolean {
  return (["base", "theirs"] as const).every((side) => {
    const ids = new Set([...readTree(top, commits[side]).values()].map(({ id }) => id));
    return [...stages[side].values()].every(({ id }) => ids.has(id));
  });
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
