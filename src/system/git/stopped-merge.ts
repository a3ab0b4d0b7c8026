// Finds the three commits of the merge, rebase, cherry-pick, revert or stash pop at which git has stopped.
import path from "node:path";
import type { Sides } from "../../core/merge/three-way.js";
import { isFile, textIn } from "../files/inspect.js";
import { askGit } from "./run.js";
import { readTree, type Index } from "./trees.js";

/** Gives undefined if git has kept no record, as after `cherry-pick --no-commit`, or has merged several bases. */
export function findMergedCommits(top: string, index: Index): Sides<string> | undefined {
  const ask = (...args: string[]): string[] => askGit(top, args).match(/\S+/g) ?? [];
  const gitFile = (name: string): string =>
    path.resolve(top, askGit(top, ["rev-parse", "--git-path", name]));
  const commitOf = (name: string): string[] => ask("rev-parse", "--quiet", "--verify", name);
  const picks = (theirs: string): Sides<string>[] =>
    ask("rev-parse", `${theirs}^@`).map((base) => ({ base, ours: "HEAD", theirs }));
  const merges = (theirs: string): Sides<string>[] => {
    const [base, other] = ask("merge-base", "--all", "HEAD", theirs);
    return base && !other ? [{ base, ours: "HEAD", theirs }] : [];
  };
  // `REBASE_HEAD` outlives its conflict, and the message for the next commit does not.
  const isRebasing = isFile(gitFile("rebase-merge/head-name")) && isFile(gitFile("MERGE_MSG"));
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
  if (index.unmerged.size === 0) return undefined;
  const guesses = [
    ...recorded,
    ...commitOf("REBASE_HEAD").flatMap(picks),
    ...(textIn(gitFile("SQUASH_MSG")).match(/(?<=^commit )\w+/m) ?? []).flatMap(merges),
    ...ask("rev-list", "--walk-reflogs", "refs/stash").flatMap((stash) => picks(stash).slice(0, 1)),
  ];
  return guesses.find((commits) => explains(top, commits, index));
}

/** Tells whether each stage of the conflict comes from these commits. */
function explains(top: string, commits: Sides<string>, { stages }: Index): boolean {
  return (["base", "theirs"] as const).every((side) => {
    const ids = new Set([...readTree(top, commits[side]).values()].map(({ id }) => id));
    return [...stages[side].values()].every(({ id }) => ids.has(id));
  });
}
