import { STANDARD_STREAM } from "../../batch/job.js";
import { TO_ERLANG } from "../../batch/plan.js";
import { outOf, OUTPUT_OPTIONS, requirePaths, UsageError, type Command } from "../command.js";
import { runBatch } from "../run-batch.js";

export const translate: Command = {
  name: "translate",
  synopsis: "PATH... [-o OUT]",
  summary: "Translate .erln and .hrln files to Erlang (the default command)",
  options: {
    ...OUTPUT_OPTIONS,
    plain: { type: "boolean", describe: "Leave out the -file stamp, to leave neaterl for good" },
    "source-map": { type: "boolean", describe: "Also write a source map beside each file" },
  },
  examples: [
    ["hello.erln", "Write hello.erl beside it"],
    ["translate src -o gen", "Mirror a folder's tree under gen"],
    ["translate hello.erln -o -", "Print the Erlang"],
  ],
  async run(operands, flags) {
    const paths = requirePaths(operands);
    const out = outOf(flags);
    const sourceMap = flags["source-map"] === true;
    if (
      sourceMap &&
      (out === STANDARD_STREAM || (out === undefined && paths.includes(STANDARD_STREAM)))
    ) {
      throw new UsageError("a source map needs a file to stand beside, so name one with `-o`");
    }
    const task = {
      name: "translate",
      force: flags["force"] === true,
      plain: flags["plain"] === true,
      sourceMap,
    } as const;
    await runBatch({ task, paths, extensions: TO_ERLANG, out });
  },
};
