import { isErlangFile, isModuleFile } from "../../../../core/source/file-names.js";
import { TO_BEAM } from "../../../../jobs/batch/list-jobs.js";
import {
  EXIT,
  print,
  printError,
  raiseExitCode,
  wantsColour,
} from "../../../../system/files/standard-streams.js";
import { defineCommand, requirePaths, UsageError } from "../../arguments/command.js";
import {
  compileOptionsOf,
  PREPROCESSOR_OPTIONS,
  splitErlcFlags,
} from "../../arguments/erlang-flags.js";
import { planJobs } from "../../reporting/run-batch.js";

export const compile = defineCommand({
  name: "compile",
  usesScratchFolder: true,
  synopsis: "PATH... [-o DIR]",
  summary: "Compile modules to .beam files",
  options: {
    out: { alias: "o", type: "string", describe: "Write to this folder, not the working one" },
    ...PREPROCESSOR_OPTIONS,
    Werror: { type: "boolean", describe: "Treat warnings as errors" },
    "keep-temp": { type: "boolean", describe: "Also write the .erl files" },
  },
  examples: [["compile src -o ebin +debug_info", "Compile a folder, with a compiler option"]],
  rewriteArguments: splitErlcFlags,
  async run(operands, flags) {
    const isOption = (operand: string): boolean => operand.startsWith("+");
    const paths = requirePaths(operands.filter((operand) => !isOption(operand)));
    const options = {
      ...compileOptionsOf(flags),
      outDir: flags.out,
      warningsAsErrors: flags.Werror,
      keepTemp: flags["keep-temp"],
      erlangOptions: operands.filter(isOption).map((option) => option.slice(1)),
    };
    if (paths.includes("-"))
      throw new UsageError("a module needs a file's name, so it cannot come from standard input");
    const erlang = paths.filter((file) => isErlangFile(file) && isModuleFile(file));
    const others = paths.filter((file) => !erlang.includes(file));
    const jobs = others.length > 0 ? planJobs(others, TO_BEAM) : [];
    const files = [...erlang, ...jobs.map(({ source }) => source)];
    if (files.length === 0) return;
    const { Compiler } = await import("../../../../jobs/compile/compiler.js");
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
});

export const expand = defineCommand({
  name: "expand",
  usesScratchFolder: true,
  synopsis: "FILE",
  summary: "Print a module with its macros expanded",
  options: PREPROCESSOR_OPTIONS,
  examples: [["expand src/m.erln -I include -DTEST", "Print it as a test build sees it"]],
  rewriteArguments: splitErlcFlags,
  async run([file, ...others], flags) {
    if (file === undefined || others.length > 0) throw new UsageError("name one file");
    const { expandWithReport } = await import("../../../../jobs/compile/api.js");
    const { text, expanded } = await expandWithReport(file, compileOptionsOf(flags));
    if (text !== "") printError(`${text}\n`);
    print(expanded);
  },
});
