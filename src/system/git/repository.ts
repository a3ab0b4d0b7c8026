import path from "node:path";
import { FileFailure } from "../files/failure.js";
import { portablePath } from "../files/inspect.js";
import { runGit } from "./run.js";

/** For a file that is absent, git prints zeros or a message in place of the id. */
const BLOB_ID = /^0*[1-9a-f][\da-f]*$/;

export interface Ignored {
  file: string;
  /** The rule is given by its file and line, such as `.gitignore:3`. */
  rule: string;
}

/** Gives the files that git would leave out of a commit: none without git, or outside a repository. */
export function ignoredByGit(files: string[]): Ignored[] {
  const args = ["check-ignore", "--verbose", "-z", "--stdin"];
  const records = runGit(".", args, { input: nulTerminated(files) }).output.toString();
  const ignored: Ignored[] = [];
  for (const [record] of records.matchAll(/(?:[^\0]*\0){4}/g)) {
    const [list, line, pattern, file = ""] = record.split("\0");
    if (!pattern?.startsWith("!")) ignored.push({ file, rule: `${list}:${line}` });
  }
  return ignored;
}

export function isInRepository(folder: string): boolean {
  return outputOfGit(folder, ["rev-parse", "--is-inside-work-tree"]).toString() === "true\n";
}

/** Gives the files that the latest commit does not have as they are now. */
export function uncommitted(folder: string, files: string[]): string[] {
  const names = files.map((file) => portablePath(folder, file));
  const quoted = names.map((name) => `${JSON.stringify(path.resolve(folder, name))}\n`);
  const current = linesOf(outputOfGit(folder, ["hash-object", "--stdin-paths"], quoted.join("")));
  const committed = committedBlobs(folder, names);
  return files.filter(
    (_, index) => current[index] === undefined || current[index] !== committed[index],
  );
}

/** Reads the log once, and gives a function that yields an Erlang file's committed versions, newest first. */
export function historyOf(folder: string): (file: string) => Iterable<Buffer> {
  const log = ["log", "--raw", "--no-abbrev", "--no-renames", "--relative", "--format=", "-z"];
  const blobs = new Map<string, string[]>();
  const changes = outputOfGit(folder, [...log, "--", "*.erl", "*.hrl"]).toString();
  const change = / (\w+) (\w+) \w\0([^\0]*)/g;
  for (const [, before = "", after = "", name = ""] of changes.matchAll(change))
    blobs.set(name, [...(blobs.get(name) ?? []), after, before]);
  return function* (file) {
    const name = portablePath(folder, file);
    // The log shows no changes for a merge, so the version in HEAD is asked for separately.
    for (const blob of new Set([...committedBlobs(folder, [name]), ...(blobs.get(name) ?? [])]))
      if (BLOB_ID.test(blob))
        yield outputOfGit(folder, ["cat-file", "--filters", `--path=${name}`, blob]);
  };
}

/** Gives the names that a file had before it was moved, newest first. */
export function earlierNames(folder: string, file: string): string[] {
  const log = ["log", "--follow", "--name-only", "--relative", "--format=", "-z"];
  const names = outputOfGit(folder, [...log, "--", path.resolve(file)]).toString();
  return [...new Set(names.match(/[^\0\n]+/g))].map((name) => path.join(folder, name));
}

/** Stages these files, whether they are new, changed or gone. */
export function stage(folder: string, files: string[]): void {
  const names = nulTerminated(files.map((file) => portablePath(folder, file)));
  const args = ["update-index", "--add", "--remove", "-z", "--stdin"];
  const { status, error: stderr } = runGit(folder, args, { input: names });
  const [error] = String(stderr ?? "").split("\n");
  if (status !== 0) throw new FileFailure(`git cannot stage the changes: ${error}`);
}

function committedBlobs(folder: string, names: string[]): string[] {
  const wanted = names.map((name) => `HEAD:./${name}\n`).join("");
  return linesOf(outputOfGit(folder, ["cat-file", "--batch-check=%(objectname)"], wanted));
}

/** Gives empty output if git is missing or fails. */
function outputOfGit(folder: string, args: string[], input = ""): Buffer {
  const { status, output: stdout } = runGit(folder, args, { input });
  return status === 0 && stdout ? stdout : Buffer.alloc(0);
}

function nulTerminated(names: string[]): string {
  return names.map((name) => `${name}\0`).join("");
}

function linesOf(output: Buffer): string[] {
  return output.toString().match(/.+/g) ?? [];
}
