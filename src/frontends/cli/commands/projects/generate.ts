import {
  foreignFailures,
  removeUnwantedErlang,
  sourcesToTranslate,
} from "../../../../jobs/batch/generate.js";
import { TO_ERLANG } from "../../../../jobs/batch/list-jobs.js";
import { displayPath, isFolder } from "../../../../system/files/inspect.js";
import { complain, EXIT } from "../../../../system/files/standard-streams.js";
import { findBuildFiles } from "../../../../system/generated/build-files.js";
import { updateIgnoreList } from "../../../../system/generated/ignore-list.js";
import { defineCommand, requirePaths, STRICT_OPTION, UsageError } from "../../arguments/command.js";
import { runBatch } from "../../reporting/run-batch.js";

export const generate = defineCommand({
  name: "generate",
  synopsis: "[--clean] DIR...",
  summary: "Update the generated Erlang beside each source, for a build tool",
  options: {
    ...STRICT_OPTION,
    clean: { type: "boolean", describe: "Remove the generated files" },
    ebin: {
      type: "string",
      array: true,
      describe: "Also remove a deleted source's .beam from this folder",
    },
  },
  examples: [["generate src include", "Do what the plugins do before a build"]],
  async run(operands, { clean, strict, ebin }) {
    const folders = requirePaths(operands).map(displayPath);
    const wrong = folders.find((folder) => !isFolder(folder));
    if (wrong !== undefined) throw new UsageError(`${wrong} is not a folder`);
    const found = findBuildFiles(folders);
    for (const notice of removeUnwantedErlang(found, clean, ebin)) complain(notice, EXIT.clean);
    for (const failure of [...found.failures, ...(clean ? [] : foreignFailures(found))])
      complain(failure, EXIT.errors);
    const paths = clean ? [] : sourcesToTranslate(found, strict);
    if (paths.length > 0)
      await runBatch({ task: { name: "generate", strict }, paths, extensions: TO_ERLANG });
    for (const folder of found.folders) updateIgnoreList(folder);
  },
});
