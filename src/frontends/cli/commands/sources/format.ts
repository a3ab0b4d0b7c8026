import { IN_PLACE } from "../../../../jobs/batch/list-jobs.js";
import { defineCommand, requirePaths, STRICT_OPTION } from "../../arguments/command.js";
import { runBatch } from "../../reporting/run-batch.js";

export const format = defineCommand({
  name: "format",
  synopsis: "[--check] PATH...",
  summary: "Format .erln and .hrln files in place",
  options: {
    ...STRICT_OPTION,
    check: {
      type: "boolean",
      describe: "Name the files that are not formatted, and write nothing",
    },
  },
  examples: [["format --check .", "Fail if a file is not formatted"]],
  async run(operands, { check, strict }) {
    const paths = requirePaths(operands);
    await runBatch({ task: { name: "format", check, strict }, paths, extensions: IN_PLACE });
  },
});
