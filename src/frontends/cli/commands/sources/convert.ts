import { TO_NEATERL } from "../../../../jobs/batch/list-jobs.js";
import { defineCommand, OUTPUT_OPTIONS, requirePaths } from "../../arguments/command.js";
import { runBatch } from "../../reporting/run-batch.js";

export const convert = defineCommand({
  name: "convert",
  synopsis: "PATH... [-o OUT]",
  summary: "Convert .erl and .hrl files to neaterl, and keep the originals",
  options: {
    ...OUTPUT_OPTIONS,
    "keep-lines": { type: "boolean", describe: "Keep each word on its line, as edit does" },
    "stdin-name": { type: "string", describe: "Use this name for standard input in messages" },
  },
  examples: [
    ["convert src include", "Write a .erln or .hrln beside each Erlang file"],
    ["convert --keep-lines src/shop.erl -o -", "Print it as neaterl, line for line"],
  ],
  async run(operands, { force, out, "keep-lines": keepLines, "stdin-name": stdinName }) {
    const paths = requirePaths(operands);
    const task = { name: "convert", force, keepLines, stdinName } as const;
    await runBatch({ task, paths, extensions: TO_NEATERL, out });
  },
});
