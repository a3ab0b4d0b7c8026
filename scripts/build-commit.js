// Builds earlier commits of this repository, for the tests and the benchmark to compare with.
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const ROOT = path.join(import.meta.dirname, "..");
const CACHE = path.join(ROOT, "node_modules/.cache/commits");

/** Gives the commit's full hash, or `undefined` if this clone does not have it. */
export function findCommit(commit) {
  const args = ["rev-parse", "--verify", "--quiet", `${commit}^{commit}`];
  const { status, stdout } = spawnSync("git", args, { cwd: ROOT, encoding: "utf8" });
  return status === 0 ? stdout.trim() : undefined;
}

/** Gives the folder of the commit, built with its own dependencies. Only the first call builds it. */
export function buildCommit(commit, env = process.env) {
  const hash = findCommit(commit);
  if (hash === undefined)
    throw new Error(
      `This clone has no commit ${commit}. If it is shallow, run \`git fetch --unshallow\`.`,
    );
  // The build includes a code cache, which only this version of Node can use.
  const built = path.join(CACHE, `${hash}-${process.version}`);
  if (fs.existsSync(built)) return built;

  // Build tools treat what is under node_modules as a library, so the build happens elsewhere.
  const checkout = fs.mkdtempSync(path.join(os.tmpdir(), "neaterl-commit-"));
  const run = (program, args, cwd = checkout) =>
    execFileSync(program, args, { cwd, env, stdio: "pipe" });
  try {
    run("git", ["archive", "-o", path.join(checkout, "commit.tar"), hash], ROOT);
    run("tar", ["-xf", "commit.tar"]);
    run("npm", ["ci", "--ignore-scripts", "--prefer-offline", "--no-audit"]);
    run("npm", ["run", "build"]);
    run("npm", ["prune", "--omit=dev", "--ignore-scripts", "--no-audit"]);
    // An interrupted copy must not pass for a finished build.
    const partial = `${built}.${process.pid}`;
    fs.cpSync(checkout, partial, { recursive: true, verbatimSymlinks: true });
    fs.renameSync(partial, built);
  } finally {
    fs.rmSync(checkout, { recursive: true });
  }
  return built;
}
