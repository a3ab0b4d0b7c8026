// Stages given bytes rather than files, so that the user's other edits of those files stay out.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import type { Content } from "../files/transaction.js";
import { byRepository, type Repository } from "./repository.js";
import { runGit } from "./run.js";
import { refreshIndex, replaceEntries, writeBlob, type GitEntry } from "./trees.js";

/** Says what git is to have for a file. Undefined content removes the file. */
export interface Update {
  file: string;
  content: Content | undefined;
  /** The file takes its mode in git from this one, which it replaces. */
  replaces?: string;
  /** The bytes are stored without git's conversion of line endings. */
  isVerbatim?: boolean;
}

export type Entries = [name: string, entry: GitEntry | undefined][];

/** Stages the updates and calls `finish`. If anything throws, each index gets its old entries back. */
export function stageAll(updates: Update[], finish: () => void): void {
  const done = new Map<Repository, Entries>();
  try {
    for (const [repository, own] of byRepository(updates, ({ file }) => file)) {
      const entries = store(repository, own);
      setEntries(repository, entries);
      done.set(repository, entries);
    }
    finish();
  } catch (error) {
    for (const [repository, entries] of done)
      setEntries(
        repository,
        entries.map(([name]) => [name, repository.index.get(name)]),
      );
    throw error;
  } finally {
    for (const { top } of done.keys()) refreshIndex(top);
  }
}

/** Writes the contents to the repository as blobs. */
export function store(repository: Repository, updates: Update[]): Entries {
  return updates.map(({ file, content, replaces = file, isVerbatim }) => {
    const name = repository.nameOf(file);
    if (content === undefined) return [name, undefined];
    const id = writeBlob(repository.top, name, content.bytes, isVerbatim);
    const oldName = repository.nameOf(replaces);
    const old = repository.index.get(oldName) ?? repository.head.get(oldName);
    const isExecutable = old ? old.mode === "100755" : ((content.mode ?? 0) & 0o100) !== 0;
    return [name, { mode: isExecutable ? "100755" : "100644", id }];
  });
}

export function setEntries(
  { top }: Repository,
  entries: Entries,
  env: Record<string, string> = {},
): void {
  const added = entries.flatMap(([name, entry]) => (entry ? { ...entry, name, stage: 0 } : []));
  replaceEntries(
    top,
    entries.map(([name]) => name),
    added,
    env,
  );
}

/** Makes the edit from `before` to `after` in another Latin-1 text. Gives undefined if the two conflict. */
export function carryEdit(before: string, after: string, other: string): string | undefined {
  return withScratchFolder((folder) => {
    const files = Object.entries({ other, before, after }).map(([name, text]) => {
      fs.writeFileSync(path.join(folder, name), text, "latin1");
      return path.join(folder, name);
    });
    const { status, output } = runGit(folder, ["merge-file", "--stdout", ...files]);
    return status === 0 ? output.toString("latin1") : undefined;
  });
}

export function withScratchFolder<Result>(use: (folder: string) => Result): Result {
  const folder = fs.mkdtempSync(path.resolve(os.tmpdir(), "neaterl-git-"));
  try {
    return use(folder);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
