import { TO_BEAM } from "../../../jobs/batch/plan.js";
import { outOf, requirePaths, UsageError, type Command } from "../arguments/command.js";
import {
  compileOptionsOf,
  PREPROCESSOR_OPTIONS,
  respellErlcFlags,
} from "../arguments/erlang-flags.js";
import { planJobs } from "../reporting/run-batch.js";
import {
  EXIT,
  print,
  printError,
  raiseExitCode,
  wantsColour,
} from "../../../system/files/standard-streams.js";

export const compile: Command = {
  name: "compile",
  stagesFiles: true,
  synopsis: "PATH... [-o DIR]",
  summary: "Compile modules to .beam files",
  options: {
    out: { alias: "o", type: "string", describe: "Write to this folder, not the working one" },
    ...PREPROCESSOR_OPTIONS,
    Werror: { type: "boolean", describe: "Treat warnings as errors" },
    "keep-temp": { type: "boolean", describe: "Also write the Erlang" },
  },
  examples: [["compile src -o ebin +debug_info", "Compile a folder, with an option of erlc's"]],
  respell: respellErlcFlags,
  async run(operands, flags) {
    const paths = requirePaths(operands.filter((operand) => !operand.startsWith("+")));
    const options = {
      ...compileOptionsOf(flags),
      outDir: outOf(flags),
      warningsAsErrors: flags["Werror"] === true,
      keepTemp: flags["keep-temp"] === true,
      erlangOptions: operands
        .filter((operand) => operand.startsWith("+"))
        .map((option) => option.slice(1)),
    };
    if (paths.includes("-"))
      throw new UsageError("a module needs a file's name, so it cannot come from standard input");
    const plain = paths.filter((file) => file.endsWith(".erl"));
    const others = paths.filter((file) => !plain.includes(file));
    const files = [
      ...plain,
      ...(others.length > 0
        ? planJobs(others, TO_BEAM, undefined).map(({ source }) => source)
        : []),
    ];
    if (files.length === 0) return;
    const { Compiler } = await import("../../../jobs/compile/compiler.js");
    await Compiler.use(
      (compiler) =>
        compiler.compileAll(
          files,
          () => options,
          (_, { module, text }) => {
            if (text !== "") printError(`${text}\n`);
            if (module === undefined) raiseExitCode(EXIT.errors);
          },
        ),
      { colour: wantsColour() },
    );
  },
};

export const expand: Command = {
  name: "expand",
  stagesFiles: true,
  synopsis: "FILE",
  summary: "Print a module with its macros expanded",
  options: PREPROCESSOR_OPTIONS,
  examples: [["expand src/m.erln -I include -DTEST", "As a test build sees it"]],
  respell: respellErlcFlags,
  async run([file, ...others], flags) {
    if (file === undefined || others.length > 0) throw new UsageError("name one file");
    const { expandWithReport } = await import("../../../jobs/compile/api.js");
    const { text, expanded } = await expandWithReport(file, compileOptionsOf(flags));
    if (text !== "") printError(`${text}\n`);
    print(expanded);
  },
};
