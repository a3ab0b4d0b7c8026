import type { ProjectSession } from "../../../shell/project-session.js";
import { defineCommand, UsageError } from "../../arguments/command.js";
import { shellOptionsOf, VM_OPTIONS } from "../../arguments/erlang-flags.js";

export const shell = defineCommand({
  name: "shell",
  usesScratchFolder: true,
  takesErlFlags: true,
  synopsis: "[--project] [--watch] [-- ERL_FLAGS]",
  summary: "Start the interactive shell",
  options: {
    project: {
      type: "boolean",
      describe: "Build this project with its build tool, and use its code",
    },
    watch: {
      type: "boolean",
      describe: "Like --project, and also reload each module that you save",
    },
    ...VM_OPTIONS,
  },
  examples: [
    ["shell --watch", "Build your project, and reload each save"],
    ["shell -pa ebin --apps ssl", "Load your code, and start ssl"],
    ["shell -remsh shop@host", "In a running node, with the cookie in ~/.erlang.cookie"],
  ],
  statuses: "Exit status: with piped input, 1 if the build or any entry failed.",
  async run(operands, flags, erlFlags) {
    const options = shellOptionsOf(flags, erlFlags, operands);
    if (flags.watch && options.remote !== undefined)
      throw new UsageError(
        "`--watch` never loads code into a running node, so it cannot go with `-remsh`",
      );
    if (flags.project || flags.watch) options.project = await buildProject(flags.watch);
    await (await import("../../../shell/run-shell.js")).runShell(options);
  },
});

async function buildProject(watches: boolean): Promise<ProjectSession> {
  const layout = (await import("../../../../jobs/reload/build.js")).layoutAround(".");
  if (layout === undefined)
    throw new UsageError(
      "found no project: no rebar.config, erlang.mk, mix.exs, Emakefile or src is here or above",
    );
  return (await import("../../../shell/project-session.js")).ProjectSession.build(layout, watches);
}

export const evalCommand = defineCommand({
  name: "eval",
  usesScratchFolder: true,
  takesErlFlags: true,
  synopsis: "EXPR",
  summary: "Print the value of an expression",
  options: VM_OPTIONS,
  examples: [["eval 'lists:seq(1, 5)'", "Print [1,2,3,4,5]"]],
  // An expression may start with a sign, so a space before it keeps it from being read as a flag.
  rewriteArguments: (args) =>
    args.map((arg, index) =>
      /^-[^-a-z]|^-\w+\(/.test(arg) && !args.slice(0, index).includes("--")
        ? arg.replace(/^/gm, " ")
        : arg,
    ),
  async run(operands, flags, erlFlags) {
    // With no expression before `--`, the expression is the first argument after it.
    const [source = erlFlags.shift(), ...others] = operands;
    if (source === undefined || others.length > 0)
      throw new UsageError("give one expression, in quotes");
    const options = shellOptionsOf(flags, erlFlags);
    await (await import("../../../shell/run-shell.js")).runEval(source, options);
  },
});
