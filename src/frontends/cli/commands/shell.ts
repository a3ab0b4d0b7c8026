import { UsageError, type Command } from "../arguments/command.js";
import { shellOptionsOf, valuesOf, VM_OPTIONS } from "../arguments/erlang-flags.js";

export const shell: Command = {
  name: "shell",
  stagesFiles: true,
  passesFlagsOn: true,
  synopsis: "[-pa DIR] [-- ERL_FLAGS]",
  summary: "Start the interactive shell",
  options: VM_OPTIONS,
  examples: [
    ["shell -pa ebin --apps ssl", "With your code, and an application running"],
    ["shell -remsh shop@host -setcookie secret", "In a node that is running"],
  ],
  statuses: "Exit status: with piped input, 1 if any entry failed.",
  async run(operands, flags) {
    const options = shellOptionsOf(flags, operands);
    await (await import("../../shell/run-shell.js")).runShell(options);
  },
};

export const evaluate: Command = {
  name: "eval",
  stagesFiles: true,
  passesFlagsOn: true,
  synopsis: "EXPR",
  summary: "Print the value of an expression",
  options: VM_OPTIONS,
  examples: [["eval 'lists:seq(1, 5)'", "Print [1,2,3,4,5]"]],
  // An expression may start with a sign.
  respell: (args) =>
    args.map((arg, index) =>
      /^-[^-a-z]|^-\w+\(/.test(arg) && !args.slice(0, index).includes("--")
        ? arg.replace(/^/gm, " ")
        : arg,
    ),
  async run(operands, flags) {
    // With no expression before `--`, it is the first argument after it.
    const later = valuesOf(flags, "--");
    const [source = later.shift(), ...others] = operands;
    if (source === undefined || others.length > 0)
      throw new UsageError("give one expression, in quotes");
    const options = shellOptionsOf({ ...flags, "--": later });
    await (await import("../../shell/run-shell.js")).runEval(source, options);
  },
};
