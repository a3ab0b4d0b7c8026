// This uses yargs's parser alone, since loading the rest of yargs takes longer than translating a file.
import type { Options } from "yargs";
import parse from "yargs-parser";
import { UsageError, type Command, type Flags } from "./command.js";

export const COMMON_OPTIONS: Record<string, Options> = {
  help: { alias: "h", type: "boolean", describe: "Show this help" },
  version: { type: "boolean", describe: "Show the version" },
};

export function parseArguments(
  command: Command,
  args: string[],
): { operands: string[]; flags: Flags<Command["options"]>; erlFlags: string[] } {
  const options = Object.entries({ ...command.options, ...COMMON_OPTIONS });
  const namesOf = (type: Options["type"]): string[] =>
    options.filter(([, option]) => option.type === type).map(([name]) => name);
  const aliases = options.flatMap(([name, { alias }]) =>
    alias ? [[name, String(alias)] as const] : [],
  );
  const { argv, error } = parse.detailed(command.rewriteArguments?.(args) ?? args, {
    boolean: namesOf("boolean"),
    string: namesOf("string"),
    narg: Object.fromEntries(namesOf("string").map((name) => [name, 1])),
    alias: Object.fromEntries(aliases),
    configuration: {
      "parse-positional-numbers": false,
      "camel-case-expansion": false,
      "dot-notation": false,
      "strip-aliased": true,
      "populate--": command.takesErlFlags === true,
      // Erlang's flags, such as `-pa`, are words with one dash.
      "short-option-groups": false,
    },
  });
  if (error)
    throw new UsageError(
      error.message.replace("Not enough arguments following: ", "give a value after --"),
    );
  const { _: operands, "--": erlFlags = [], ...flags } = argv;
  const unknown = Object.keys(flags).find((flag) => !options.some(([name]) => name === flag));
  if (unknown !== undefined)
    throw new UsageError(`unknown flag ${unknown.length > 1 ? "--" : "-"}${unknown}`);
  for (const [name, { type, array }] of options) {
    if (type === "boolean") flags[name] = flags[name] === true;
    else if (array) flags[name] = [flags[name] ?? []].flat();
  }
  if (flags["out"] === "" || Array.isArray(flags["out"]))
    throw new UsageError("`-o` takes one path");
  return { operands: operands.map(String), flags, erlFlags: erlFlags.map(String) };
}
