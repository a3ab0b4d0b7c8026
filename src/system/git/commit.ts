// Makes commits beside the branch and its index, which then take them all in one step, or none.
import fs from "node:fs";
import path from "node:path";
import { FileFailure } from "../files/failure.js";
import { isFile } from "../files/inspect.js";
import type { Repository } from "./repository.js";
import { askGit, gitOrFail, gitPath, runGit } from "./run.js";
import { setEntries, withScratchFolder, type Entries } from "./stage.js";

const FAILURE = "git cannot commit";
/** Git keeps each of these files for as long as its operation is unfinished. */
const OPERATIONS = {
  MERGE_HEAD: "merge",
  CHERRY_PICK_HEAD: "cherry-pick",
  REVERT_HEAD: "revert",
  "rebase-merge": "rebase",
  "rebase-apply": "rebase",
};

export function whyCannotCommit(repository: Repository): string | undefined {
  if (repository.head.size === 0) return "the branch has no commit yet. Commit the project first.";
  for (const [name, operation] of Object.entries(OPERATIONS))
    if (fs.existsSync(gitPath(repository.top, name)))
      return `a ${operation} is in progress. Finish it first.`;
  const isKnown = (role: string): boolean =>
    askGit(repository.top, ["var", `GIT_${role}_IDENT`]) !== "";
  if (isKnown("AUTHOR") && isKnown("COMMITTER")) return undefined;
  return "git does not know who you are. Set user.name and user.email with `git config`.";
}

export function latestCommit({ top }: Repository): string {
  return gitOrFail(FAILURE, top, ["rev-parse", "--verify", "HEAD"]);
}

/** Makes a commit that sets these entries, and gives its id. Gives the parent if they change nothing. */
export function commitOnto(
  repository: Repository,
  parent: string,
  entries: Entries,
  message: string,
): string {
  const { top } = repository;
  const tree = withIndexOf(repository, parent, (env) => {
    setEntries(repository, entries, env);
    return gitOrFail(FAILURE, top, ["write-tree"], { env });
  });
  if (tree === askGit(top, ["rev-parse", `${parent}^{tree}`])) return parent;
  const signing = askGit(top, ["config", "--bool", "commit.gpgSign"]) === "true" ? ["-S"] : [];
  return gitOrFail(FAILURE, top, ["commit-tree", ...signing, "-p", parent, "-m", message, tree]);
}

/** Moves the branch to a later commit, if the `pre-commit` hook accepts the whole difference. */
export function advanceBranch(
  repository: Repository,
  from: string,
  to: string,
  reason: string,
): void {
  const { top } = repository;
  if (isFile(gitPath(top, "hooks/pre-commit"))) {
    const args = ["hook", "run", "--ignore-missing", "pre-commit"];
    const { status, error } = withIndexOf(repository, to, (env) => runGit(top, args, { env }));
    if (status !== 0)
      throw new FileFailure(`the pre-commit hook failed: ${error.trim() || "it gave no reason"}`);
  }
  gitOrFail(FAILURE, top, ["update-ref", "-m", reason, "HEAD", to, from]);
}

function withIndexOf<Result>(
  { top }: Repository,
  commit: string,
  use: (env: Record<string, string>) => Result,
): Result {
  return withScratchFolder((folder) => {
    const env = { GIT_INDEX_FILE: path.join(folder, "index") };
    gitOrFail(FAILURE, top, ["read-tree", commit], { env });
    return use(env);
  });
}
