import fs from "node:fs";
import path from "node:path";
import { isSourceFile } from "../../../../core/source/file-names.js";
import {
  EXIT,
  print,
  printError,
  raiseExitCode,
  wantsColour,
} from "../../../../system/files/standard-streams.js";
import { walkFolder } from "../../../../system/files/walk-folder.js";
import { defineCommand, STRICT_OPTION, UsageError } from "../../arguments/command.js";

/** An editor saves in several steps, and a checkout changes many files. */
const SETTLE_MS = 100;

export const make = defineCommand({
  name: "make",
  usesScratchFolder: true,
  synopsis: "[--watch]",
  summary: "Build what the Emakefile names, or src into ebin",
  options: {
    ...STRICT_OPTION,
    watch: { type: "boolean", describe: "Build again whenever a source changes" },
  },
  examples: [["make --watch", "Keep ebin up to date"]],
  async run(operands, flags) {
    if (operands.length > 0) throw new UsageError(`unexpected argument ${operands[0]}`);
    if (flags.watch) await watch(flags.strict);
    else if (!(await build(flags.strict))) raiseExitCode(EXIT.errors);
  },
});

/** Each build has a new VM, so that a changed parse transform is loaded anew. */
async function build(isStrict: boolean): Promise<boolean> {
  const { Compiler } = await import("../../../../jobs/compile/compiler.js");
  const builder = await import("../../../../jobs/make/make.js");
  const observer = {
    onReport: ({ text }: { text: string }) => {
      if (text !== "") printError(`${text}\n`);
    },
    onStep: (text: string) => print(`${text}\n`),
  };
  return Compiler.use((compiler) => builder.make(compiler, observer, isStrict), {
    colour: wantsColour(),
  });
}

async function watch(isStrict: boolean): Promise<never> {
  for (;;) {
    // Folders are watched because editors replace files. They are listed each time to find new ones.
    let watchers: fs.FSWatcher[] = [];
    const changed = new Promise<void>((resolve) => {
      const onChange = (_: string, name: string | null): void => {
        if (mayAffectBuild(name ?? "")) resolve();
      };
      watchers = foldersUnder(".").map((folder) =>
        fs.watch(folder, onChange).on("error", () => resolve()),
      );
    });
    print(`${(await build(isStrict)) ? "Up to date" : "Failed"}. Watching for changes.\n`);
    await changed;
    await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
    for (const watcher of watchers) watcher.close();
  }
}

/** A `.md` file may be read by `-doc`. A name with no dot may be a folder, or the Emakefile. */
function mayAffectBuild(name: string): boolean {
  return isSourceFile(name) || /\.md$|^[^.]+$/.test(name);
}

function foldersUnder(root: string): string[] {
  return walkFolder(root, () => false)
    .folders.filter((folder) => !/(?:^|[/\\])[._]/.test(folder))
    .map((folder) => path.join(root, folder));
}
