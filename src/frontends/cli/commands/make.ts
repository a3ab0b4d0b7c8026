import fs from "node:fs";
import path from "node:path";
import { walkFolder } from "../../../system/files/walk-folder.js";
import { STRICT_OPTION, UsageError, type Command } from "../arguments/command.js";
import {
  EXIT,
  print,
  printError,
  raiseExitCode,
  wantsColour,
} from "../../../system/files/standard-streams.js";

/** An editor saves in several steps, and a checkout changes many files. */
const SETTLE_MS = 100;

export const make: Command = {
  name: "make",
  stagesFiles: true,
  synopsis: "[--watch]",
  summary: "Build what the Emakefile names, or src into ebin",
  options: {
    ...STRICT_OPTION,
    watch: { type: "boolean", describe: "Build again whenever a source changes" },
  },
  examples: [["make --watch", "Keep ebin up to date"]],
  async run(operands, flags) {
    if (operands.length > 0) throw new UsageError(`unexpected argument ${operands[0]}`);
    const isStrict = flags["strict"] === true;
    if (flags["watch"]) await watch(isStrict);
    else if (!(await build(isStrict))) raiseExitCode(EXIT.errors);
  },
};

/** Each build has a new VM, so that a changed parse transform is loaded anew. */
async function build(isStrict: boolean): Promise<boolean> {
  const [{ Compiler }, builder] = await Promise.all([
    import("../../../jobs/compile/compiler.js"),
    import("../../../jobs/make/make.js"),
  ]);
  const observer = {
    onReport: ({ text }: { text: string }) => void (text && printError(`${text}\n`)),
    onStep: (text: string) => print(`${text}\n`),
  };
  return Compiler.use((compiler) => builder.make(compiler, observer, isStrict), {
    colour: wantsColour(),
  });
}

async function watch(isStrict: boolean): Promise<never> {
  for (;;) {
    // Folders are watched, as an editor replaces a file, and are listed anew to take in new ones.
    let watchers: fs.FSWatcher[] = [];
    const changed = new Promise<void>((resolve) => {
      const onChange = (_: string, name: string | null): void =>
        void (/\.(?:[eh]rln?|md)$|^[^.]+$/.test(name ?? "") && resolve());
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

function foldersUnder(root: string): string[] {
  return walkFolder(root, () => false)
    .folders.filter((folder) => !/(?:^|[/\\])[._]/.test(folder))
    .map((folder) => path.join(root, folder));
}
