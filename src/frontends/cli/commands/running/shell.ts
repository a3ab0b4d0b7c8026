import { defineCommand, UsageError } from "../../arguments/command.js";
import { shellOptionsOf, VM_OPTIONS } from "../../arguments/erlang-flags.js";

export const shell = defineCommand({
  name: "shell",
  usesScratchFolder: true,
  takesErlFlags: true,
  synopsis: "[-pa DIR] [-- ERL_FLAGS]",
  summary: "Start the interactive shell",
  options: VM_OPTIONS,
  examples: [
    ["shell -pa ebin --apps ssl", "With your code, and an application running"],
    ["shell -remsh shop@host", "In a running node, with the cookie in ~/.erlang.cookie"],
  ],
  statuses: "Exit status: with piped input, 1 if any entry failed.",
  async run(operands, flags, erlFlags) {
    const options = shellOptionsOf(flags, erlFlags, operands);
    await (await import("../../../shell/run-shell.js")).runShell(options);
  },
});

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
