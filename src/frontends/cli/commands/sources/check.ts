import { IN_PLACE } from "../../../../jobs/batch/list-jobs.js";
import { print } from "../../../../system/files/standard-streams.js";
import { defineCommand, requirePaths, STRICT_OPTION } from "../../arguments/command.js";
import { runBatch } from "../../reporting/run-batch.js";

export const check = defineCommand({
  name: "check",
  synopsis: "PATH... [--json]",
  summary: "Report errors and warnings, and write nothing",
  options: {
    ...STRICT_OPTION,
    json: { type: "boolean", describe: "Print the diagnostics as one JSON array" },
  },
  examples: [["check src --json", "List a folder's errors for a tool"]],
  async run(operands, { json, strict }) {
    const task = { name: "check", strict } as const;
    const paths = requirePaths(operands);
    const results = await runBatch({ task, paths, extensions: IN_PLACE, quiet: json });
    const diagnostics = results.flatMap((result) => result.diagnostics);
    if (json) print(`${JSON.stringify(diagnostics, null, 2)}\n`);
  },
});
