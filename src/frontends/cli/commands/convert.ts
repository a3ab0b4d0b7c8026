import { TO_NEATERL } from "../../../jobs/batch/list-jobs.js";
import { defineCommand, OUTPUT_OPTIONS, requirePaths, UsageError } from "../arguments/command.js";
import { runBatch } from "../reporting/run-batch.js";

export const convert = defineCommand({
  name: "convert",
  synopsis: "PATH... [-o OUT]",
  summary: "Convert .erl and .hrl files to neaterl, and keep the originals",
  options: OUTPUT_OPTIONS,
  examples: [["convert src include", "Write a .erln or .hrln beside each Erlang file"]],
  async run(operands, { force, out }) {
    const paths = requirePaths(operands);
    await runBatch({ task: { name: "convert", force }, paths, extensions: TO_NEATERL, out });
  },
});

export const merge = defineCommand({
  name: "merge",
  synopsis: "[PATH...]",
  summary: "At a conflict in git, carry a branch's Erlang edits into their neaterl sources",
  options: {
    force: { type: "boolean", describe: "Merge afresh, and discard what was done by hand" },
  },
  examples: [["merge", "Run it when a merge, rebase or cherry-pick has stopped"]],
  statuses: "Exit status: 0 if git has no conflict left, 1 if it has, 2 for wrong usage.",
  async run(operands, { force }) {
    const { askGit } = await import("../../../system/git/run.js");
    const top = askGit(".", ["rev-parse", "--show-toplevel"]);
    if (top === "") throw new UsageError("this folder is in no git repository");
    await (await import("../reporting/run-merge.js")).runMerge(top, operands, force);
  },
});
