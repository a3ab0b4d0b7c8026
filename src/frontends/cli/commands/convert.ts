import { TO_NEATERL } from "../../../jobs/batch/list-jobs.js";
import { defineCommand, OUTPUT_OPTIONS, requirePaths } from "../arguments/command.js";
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
