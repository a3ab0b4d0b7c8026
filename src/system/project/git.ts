import path from "node:path";
import { FileFailure } from "../files/failure.js";
import { portablePath } from "../files/inspect.js";

export interface Ignored {
  file: string;
  /** Such as `.gitignore:3`. */
  rule: string;
}

/** The files that git would leave out of a commit. There are none without git, or outside a repository. */
export function ignoredByGit(files: string[]): Ignored[] {
  const { stdout } = childProcess().spawnSync(
    "git",
    ["check-ignore", "--verbose", "-z", "--stdin"],
    {
      input: files.map((file) => `${file}\0`).join(""),
      encoding: "utf8",
      maxBuffer: Infinity,
    },
  );
  const matches = (stdout ?? "").matchAll(/([^\0]*)\0([^\0]*)\0([^\0]*)\0([^\0]*)\0/g);
  return [...matches]
    .filter(([, , , pattern]) => !pattern?.startsWith("!"))
    .map(([, list, line, , file = ""]) => ({ file, rule: `${list}:${line}` }));
}

export function isInRepository(folder: string): boolean {
  return git(folder, ["rev-parse", "--is-inside-work-tree"]).toString() === "true\n";
}

/** The files that the latest commit does not have as they are now. */
export function uncommitted(folder: string, files: string[]): string[] {
  const names = files.map((file) => portablePath(folder, file));
  const quoted = names.map((name) => `${JSON.stringify(path.resolve(folder, name))}\n`);
  const now = linesOf(git(folder, ["hash-object", "--stdin-paths"], quoted.join("")));
  const then = committedBlobs(folder, names);
  return files.filter((_, index) => now[index] === undefined || now[index] !== then[index]);
}

/** Gives a file's committed versions, newest first, as a checkout would write them. */
export function historyOf(folder: string): (file: string) => Iterable<Buffer> {
  const log = ["log", "--raw", "--no-abbrev", "--no-renames", "--relative", "--format=", "-z"];
  const blobs = new Map<string, string[]>();
  const changes = git(folder, [...log, "--", "*.erl", "*.hrl"]).toString();
  for (const [, old = "", now = "", name = ""] of changes.matchAll(/ (\w+) (\w+) \w\0([^\0]*)/g))
    if (!blobs.get(name)?.push(now, old)) blobs.set(name, [now, old]);
  return function* (file) {
    const name = portablePath(folder, file);
    // What a merge made is in no commit's changes, until the next one.
    for (const blob of new Set([...committedBlobs(folder, [name]), ...(blobs.get(name) ?? [])]))
      if (/^0*[1-9a-f][\da-f]*$/.test(blob))
        yield git(folder, ["cat-file", "--filters", `--path=${name}`, blob]);
  };
}

/** The names that a file had before it was moved, newest first. */
export function earlierNames(folder: string, file: string): string[] {
  const log = ["log", "--follow", "--name-only", "--relative", "--format=", "-z"];
  const names = git(folder, [...log, "--", path.resolve(file)]).toString();
  return [...new Set(names.match(/[^\0\n]+/g))].map((name) => path.join(folder, name));
}

/** Has the index follow these files, whether they are new, changed or gone. */
export function stage(folder: string, files: string[]): void {
  const { status, stderr } = childProcess().spawnSync(
    "git",
    "update-index --add --remove -z --stdin".split(" "),
    {
      cwd: folder,
      input: files.map((file) => `${portablePath(folder, file)}\0`).join(""),
      encoding: "utf8",
    },
  );
  if (status !== 0) throw new FileFailure(`git cannot stage the changes: ${stderr.split("\n")[0]}`);
}

function committedBlobs(folder: string, names: string[]): string[] {
  const wanted = names.map((name) => `HEAD:./${name}\n`).join("");
  return linesOf(git(folder, ["cat-file", "--batch-check=%(objectname)"], wanted));
}

/** Its output is empty if git is missing, or fails. */
function git(folder: string, args: string[], input = ""): Buffer {
  const { status, stdout } = childProcess().spawnSync("git", args, {
    cwd: folder,
    input,
    maxBuffer: Infinity,
  });
  return status === 0 ? stdout : Buffer.alloc(0);
}

function linesOf(output: Buffer): string[] {
  return output.toString().match(/.+/g) ?? [];
}

/** Loaded late, as it would slow the start of every translation. */
function childProcess(): typeof import("node:child_process") {
  return process.getBuiltinModule("node:child_process");
}
