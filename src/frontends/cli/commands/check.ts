import { IN_PLACE } from "../../../jobs/batch/plan.js";
import { requirePaths, STRICT_OPTION, type Command } from "../arguments/command.js";
import { runBatch } from "../reporting/run-batch.js";
import { print } from "../../../system/files/standard-streams.js";

export const check: Command = {
  name: "check",
  synopsis: "PATH... [--json]",
  summary: "Report errors and warnings, and write nothing",
  options: {
    ...STRICT_OPTION,
    json: { type: "boolean", describe: "Print the diagnostics as one JSON array" },
  },
  examples: [["check src --json", "List a folder's errors for a tool"]],
  async run(operands, flags) {
    const json = flags["json"] === true;
    const outcomes = await runBatch({
      task: { name: "check", strict: flags["strict"] === true },
      paths: requirePaths(operands),
      extensions: IN_PLACE,
      quiet: json,
    });
    if (json)
      print(
        `${JSON.stringify(
          outcomes.flatMap(({ diagnostics }) => diagnostics),
          null,
          2,
        )}\n`,
      );
  },
};
