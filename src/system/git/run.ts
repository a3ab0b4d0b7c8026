// Runs git, so that neither its configuration nor the environment changes what a path means.
import path from "node:path";
import { FileFailure } from "../files/failure.js";

export interface GitOptions {
  input?: string | Uint8Array;
  env?: Record<string, string>;
}

export interface GitResult {
  /** The status is null if git is not installed, or was killed. */
  status: number | null;
  output: Buffer;
  error: string;
}

const SETTINGS = [
  "color.ui=false",
  "core.quotePath=false",
  // A warning about line endings must not stop a file from being staged.
  "core.safecrlf=false",
  "diff.relative=false",
  "log.follow=false",
  "log.showSignature=false",
].flatMap((setting) => ["-c", setting]);

const PATHSPEC_MODES = ["LITERAL", "GLOB", "NOGLOB", "ICASE"];

let environment: NodeJS.ProcessEnv | undefined;

/** Runs git in a folder. Prefer its plumbing commands, whose output no configuration changes. */
export function runGit(folder: string, args: string[], options: GitOptions = {}): GitResult {
  const env = { ...(environment ??= environmentForAnyFolder()), ...options.env };
  return spawnGit(folder, [...SETTINGS, ...args], options.input ?? "", env);
}

/** Gives git's output without its last line break. It is empty if git is missing or fails. */
export function askGit(folder: string, args: string[], options: GitOptions = {}): string {
  const { status, output } = runGit(folder, args, options);
  return status === 0 ? withoutLastBreak(output) : "";
}

/** Gives git's output as `askGit` does, or throws a `FileFailure` whose message starts with `what`. */
export function gitOrFail(
  what: string,
  folder: string,
  args: string[],
  options: GitOptions = {},
): string {
  const { status, output, error } = runGit(folder, args, options);
  if (status !== 0) throw new FileFailure(`${what}: ${error.split("\n")[0]?.replace(/\.$/, "")}`);
  return withoutLastBreak(output);
}

/** Gives the path of one of git's own files, which a linked worktree keeps elsewhere. */
export function gitPath(top: string, name: string): string {
  return path.resolve(
    top,
    gitOrFail("git cannot find its files", top, ["rev-parse", "--git-path", name]),
  );
}

/** The user's variables are meant for the working folder, and git is run in others too. */
function environmentForAnyFolder(): NodeJS.ProcessEnv {
  const env = { ...process.env };
  for (const mode of PATHSPEC_MODES) delete env[`GIT_${mode}_PATHSPECS`];
  for (const name of ["GIT_DIR", "GIT_WORK_TREE"])
    if (env[name]) env[name] = path.resolve(env[name]);
  // With `GIT_DIR` alone, git takes the folder that it is run in for the top of the working tree.
  if (env["GIT_DIR"] && !env["GIT_WORK_TREE"]) {
    const { status, output } = spawnGit(".", ["rev-parse", "--show-toplevel"], "", env);
    if (status === 0) env["GIT_WORK_TREE"] = withoutLastBreak(output);
  }
  return env;
}

function spawnGit(
  cwd: string,
  args: string[],
  input: string | Uint8Array,
  env: NodeJS.ProcessEnv,
): GitResult {
  // Every translation loads this file, and few of them need to start a process.
  const { spawnSync } = process.getBuiltinModule("node:child_process");
  const { status, stdout, stderr, error } = spawnSync("git", args, {
    cwd,
    input,
    env,
    maxBuffer: Infinity,
  });
  return {
    status,
    output: stdout ?? Buffer.alloc(0),
    error: String(stderr ?? error?.message ?? ""),
  };
}

function withoutLastBreak(output: Buffer): string {
  return output.toString().replace(/\n$/, "");
}
