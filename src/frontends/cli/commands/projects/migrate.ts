import fs from "node:fs";
import path from "node:path";
import {
  erlangFileOf,
  isErlangFile,
  isNeaterlFile,
  neaterlFileOf,
} from "../../../../core/source/file-names.js";
import { isFolder, isWithin } from "../../../../system/files/inspect.js";
import type { Project } from "../../../../system/project/project.js";
import { defineCommand, STRICT_OPTION, UsageError } from "../../arguments/command.js";

const OPTIONS = {
  "dry-run": { type: "boolean", describe: "Show the plan, and change nothing" },
  force: {
    type: "boolean",
    describe: "Also remove files that are untracked or have uncommitted changes",
  },
} as const;

export const migrate = defineCommand({
  name: "migrate",
  synopsis: "[PATH...]",
  summary: "Move a project, or some of its modules, to neaterl",
  options: {
    ...OPTIONS,
    commit: {
      type: "boolean",
      describe: "Commit, so that git log and git blame keep each file's history",
    },
    "commit-erlang": { type: "boolean", describe: "Have git track the generated Erlang" },
  },
  examples: [
    ["migrate --dry-run", "See what would happen to the whole project"],
    ["migrate --commit", "Move it, and keep its history"],
    ["migrate src/shop.erl", "Start with one module"],
  ],
  async run(operands, flags) {
    if (flags.commit && flags.force)
      throw new UsageError("--commit cannot go with --force, as it commits no edits of your own");
    const [project, paths] = await locate(operands, isErlangFile, neaterlFileOf);
    const { planMigration } = await import("../../../../jobs/migrate/migrate.js");
    const options = {
      force: flags.force,
      commit: flags.commit,
      commitErlang: flags["commit-erlang"],
    };
    const plan = await planMigration(project, paths, options);
    (await import("../../reporting/run-plan.js")).runPlan(plan, "migrate", flags["dry-run"]);
  },
});

export const eject = defineCommand({
  name: "eject",
  synopsis: "[PATH...]",
  summary: "Move a project, or some of its modules, back to Erlang",
  options: { ...OPTIONS, ...STRICT_OPTION },
  examples: [["eject", "Leave neaterl, with a diff of only what was edited since"]],
  async run(operands, flags) {
    const [project, paths] = await locate(operands, isNeaterlFile, erlangFileOf);
    const { planEjection } = await import("../../../../jobs/migrate/eject.js");
    const plan = await planEjection(project, paths, { force: flags.force, strict: flags.strict });
    (await import("../../reporting/run-plan.js")).runPlan(plan, "eject", flags["dry-run"]);
  },
});

/**
 * Gives the project that the operands lie in, and the paths to work on. A file that has already
 * become its `successor` is accepted, so that a command may be run again.
 */
async function locate(
  operands: string[],
  isWanted: (file: string) => boolean,
  successor: (file: string) => string,
): Promise<[Project, string[]]> {
  const { projectThatBuilds } = await import("../../../../system/project/project.js");
  const [first = "."] = operands;
  const project = projectThatBuilds(isFolder(first) ? first : path.dirname(first));
  for (const each of operands) {
    if (!fs.existsSync(each) && !(isWanted(each) && fs.existsSync(successor(each))))
      throw new UsageError(`there is no file or folder ${each}`);
    if (!isFolder(each) && !isWanted(each)) {
      const kinds = isWanted(".erl") ? ".erl or .hrl" : ".erln or .hrln";
      throw new UsageError(`${each} is not a ${kinds} file`);
    }
    if (project && !isWithin(project.root, each))
      throw new UsageError(`${each} is not in the same project as ${first}`);
  }
  if (project === undefined)
    throw new UsageError(
      `${path.resolve(first)} is in no rebar3, erlang.mk, Mix or Emakefile project`,
    );
  return [project, operands.length === 0 ? [project.root] : operands];
}

export const merge = defineCommand({
  name: "merge",
  synopsis: "[PATH...]",
  summary: "Resolve a git conflict by applying a branch's Erlang edits to the neaterl sources",
  options: {
    force: { type: "boolean", describe: "Merge again, and discard what you resolved by hand" },
  },
  examples: [["merge", "Run it when a merge, rebase or cherry-pick has stopped"]],
  statuses: "Exit status: 0 if git has no conflict left, 1 if it has, 2 for wrong usage.",
  async run(operands, { force }) {
    const { askGit } = await import("../../../../system/git/run.js");
    const top = askGit(".", ["rev-parse", "--show-toplevel"]);
    if (top === "") throw new UsageError("this folder is in no git repository");
    await (await import("../../reporting/run-merge.js")).runMerge(top, operands, force);
  },
});
