import path from "node:path";
import { neaterlFileOf } from "../../../../core/source/file-names.js";
import { STANDARD_STREAM } from "../../../../jobs/batch/job.js";
import { TO_ERLANG } from "../../../../jobs/batch/list-jobs.js";
import { isFile } from "../../../../system/files/inspect.js";
import {
  defineCommand,
  OUTPUT_OPTIONS,
  requirePaths,
  STRICT_OPTION,
  UsageError,
} from "../../arguments/command.js";
import { warnOfIgnored } from "../../reporting/git-ignored.js";
import { runBatch } from "../../reporting/run-batch.js";

export const translate = defineCommand({
  name: "translate",
  synopsis: "PATH... [-o OUT]",
  summary: "Translate .erln and .hrln files to Erlang (the default command)",
  options: {
    ...OUTPUT_OPTIONS,
    ...STRICT_OPTION,
    plain: { type: "boolean", describe: "Leave out the stamp and the -file attribute" },
    "source-map": { type: "boolean", describe: "Also write a source map beside each file" },
  },
  examples: [
    ["hello.erln", "Write hello.erl beside it"],
    ["translate src -o gen", "Mirror a folder's tree under gen"],
    ["translate hello.erln -o -", "Print the Erlang"],
  ],
  async run(operands, flags) {
    const paths = requirePaths(operands);
    const { out, force, plain, strict, "source-map": sourceMap } = flags;
    const isPrinted = out === undefined ? paths.includes(STANDARD_STREAM) : out === STANDARD_STREAM;
    if (sourceMap && isPrinted)
      throw new UsageError("a source map needs a file to stand beside, so name one with `-o`");
    const task = { name: "translate", force, plain, sourceMap, strict } as const;
    const results = await runBatch({ task, paths, extensions: TO_ERLANG, out });
    const written = results.filter(({ status, output }) => status === "done" && !output);
    if (plain && written.length > 0) await stopIgnoring(written.map(({ target }) => target));
  },
});

/** Plain Erlang is someone's source from now on. */
async function stopIgnoring(files: string[]): Promise<void> {
  const { hasIgnoreList, updateIgnoreList } =
    await import("../../../../system/generated/ignore-list.js");
  const folders = new Set(files.map((file) => path.dirname(file)));
  for (const folder of folders) if (hasIgnoreList(folder)) updateIgnoreList(folder);
  await warnOfIgnored(files.filter((file) => isFile(neaterlFileOf(file))));
}
