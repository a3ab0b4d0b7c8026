import { wantsColour } from "../../../../system/files/standard-streams.js";
import { defineCommand, STRICT_OPTION, UsageError } from "../../arguments/command.js";

export const run = defineCommand({
  name: "run",
  usesScratchFolder: true,
  synopsis: "[-s] FILE ARGS...",
  summary: "Run a script's main/1",
  options: {
    ...STRICT_OPTION,
    s: { type: "boolean", describe: "Check the script, and do not run it" },
  },
  examples: [["run greet.erln World", 'Call main(["World"])']],
  statuses:
    "Exit status: 0, or what the script passes to halt, or 127 for a compile error or an uncaught exception.",
  // What follows the file is the script's.
  rewriteArguments(args) {
    const file = args.findIndex((arg) => !arg.startsWith("-") || arg === "--");
    return file < 0 || args[file] === "--" ? args : args.toSpliced(file, 0, "--");
  },
  async run([file, ...args], flags) {
    if (file === undefined) throw new UsageError("name a script");
    const { runScript } = await import("../../../../jobs/compile/run-script.js");
    process.exitCode = await runScript(file, args, flags.s, flags.strict, wantsColour());
  },
});
