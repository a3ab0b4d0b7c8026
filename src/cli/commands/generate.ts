import fs from "node:fs";
import path from "node:path";
import { TO_ERLANG } from "../../batch/plan.js";
import { generatedIn } from "../../files/generated.js";
import { requirePaths, UsageError, type Command } from "../command.js";
import { valuesOf } from "../erlang-flags.js";
import { runBatch } from "../run-batch.js";

export const generate: Command = {
  name: "generate",
  synopsis: "[--clean] DIR...",
  summary: "Keep the Erlang beside each source current, for a build tool",
  options: {
    clean: { type: "boolean", describe: "Remove the generated files" },
    ebin: { type: "string", describe: "Also remove a deleted source's .beam from this folder" },
  },
  examples: [["generate src include", "What the plugins run before a build"]],
  async run(operands, flags) {
    const paths = requirePaths(operands).map((folder) => path.relative("", folder) || ".");
    const wrong = paths.find(
      (folder) => !fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory(),
    );
    if (wrong !== undefined) throw new UsageError(`${wrong} is not a folder`);
    for (const file of new Set(paths.flatMap(generatedIn))) {
      const isOrphan = !fs.existsSync(`${file}n`);
      if (isOrphan || flags["clean"]) fs.rmSync(file, { force: true });
      if (!isOrphan || !file.endsWith(".erl")) continue;
      for (const ebin of valuesOf(flags, "ebin"))
        fs.rmSync(path.join(ebin, `${path.parse(file).name}.beam`), { force: true });
    }
    if (!flags["clean"])
      await runBatch({ task: { name: "generate" }, paths, extensions: TO_ERLANG });
  },
};
