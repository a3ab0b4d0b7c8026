// Git takes few converted files for renames. So `--commit` renames them in one commit, converts them
// in the next, and has `git blame` skip that one.
import { isNeaterlFile } from "../../core/source/file-names.js";
import { changesFromEdit, type Change } from "../../system/files/transaction.js";
import {
  advanceBranch,
  commitOnto,
  latestCommit,
  whyCannotCommit,
} from "../../system/git/commit.js";
import { repositoryOf, type Repository } from "../../system/git/repository.js";
import { askGit } from "../../system/git/run.js";
import { store, type Entries, type Update } from "../../system/git/stage.js";
import type { Plan } from "./plan.js";
import { textUpdate, versionIn } from "./staging.js";

export const IGNORE_REVS = ".git-blame-ignore-revs";
export const CONVERSION_SUBJECT = "Move to neaterl";
const RENAME_MESSAGE = `Rename the sources for neaterl

The files still hold Erlang, so this commit does not build. It lets git
follow each file to its new name.`;
const LISTING_MESSAGE = "Have git blame skip the move to neaterl";
const LISTED_COMMIT = new RegExp(`^# ${CONVERSION_SUBJECT}\\r?\\n([\\da-f]+)\\r?\\n`, "gm");

interface PreparedCommits {
  /** These changes and updates list the conversion in the working tree and in the index. */
  changes: Change[];
  staged: Update[];
  /** Puts the commits on the branch. */
  finish: () => void;
}

export function whyCannotCommitPlan({ root, staged }: Plan): string | undefined {
  const repository = repositoryOf(root);
  if (repository === undefined) return "the project is in no git repository.";
  const stranger = staged.find(({ file }) => repositoryOf(file) !== repository);
  return stranger ? `${stranger.file} is in another repository.` : whyCannotCommit(repository);
}

export function prepareCommits({ root, moves }: Plan, updates: Update[]): PreparedCommits {
  const repository = repositoryOf(root) as Repository;
  const renames = moves.flatMap(([original, source]): Entries => {
    const name = repository.nameOf(original);
    return [
      [name, undefined],
      [repository.nameOf(source), repository.head.get(name)],
    ];
  });
  const start = latestCommit(repository);
  const renamed = commitOnto(repository, start, renames, RENAME_MESSAGE);
  const converted = commitOnto(repository, renamed, store(repository, updates), CONVERSION_SUBJECT);
  const finishAt = (end: string) => (): void =>
    advanceBranch(repository, start, end, "neaterl migrate");
  if (moves.length === 0) return { changes: [], staged: [], finish: finishAt(converted) };

  const file = repository.fileOf(IGNORE_REVS);
  const committed = versionIn("head", file).text;
  const withConversion = (text: string): string => {
    // A run that was killed may have listed a commit that never reached the branch.
    const kept = text.replace(LISTED_COMMIT, (lines, id: string) =>
      committed.includes(id) ? lines : "",
    );
    const lines = `# ${CONVERSION_SUBJECT}\n${converted}\n`.replaceAll(
      "\n",
      /\r?\n/.exec(text)?.[0] ?? "\n",
    );
    return /[^\n]$/.test(kept) ? lines + kept : kept + lines;
  };
  const updateOf = (tree: "head" | "index"): Update => {
    const version = versionIn(tree, file);
    return textUpdate(file, withConversion(version.text), version);
  };
  const listed = commitOnto(
    repository,
    converted,
    store(repository, [updateOf("head")]),
    LISTING_MESSAGE,
  );
  return {
    changes: changesFromEdit(file, withConversion),
    staged: [updateOf("index")],
    finish: finishAt(listed),
  };
}

/** Takes the conversions out of the list for `git blame`, if the repository will have no neaterl left. */
export function unlistConversions(plan: Plan): void {
  const repository = repositoryOf(plan.root);
  if (repository === undefined) return;
  const gone = new Set(plan.moves.map(([source]) => repository.nameOf(source)));
  if ([...repository.index.keys()].some((name) => isNeaterlFile(name) && !gone.has(name))) return;
  const changes = changesFromEdit(repository.fileOf(IGNORE_REVS), (text) =>
    text.replace(LISTED_COMMIT, ""),
  );
  plan.changes.push(...changes);
  const isRemoved = changes.some(({ after }) => after === undefined);
  if (isRemoved && askGit(repository.top, ["config", "blame.ignoreRevsFile"]).endsWith(IGNORE_REVS))
    plan.notices.push(
      `${IGNORE_REVS} goes too, so run \`git config --unset blame.ignoreRevsFile\`.`,
    );
}
