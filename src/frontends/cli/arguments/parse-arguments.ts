// Uses yargs's parser alone. The rest of yargs takes longer to load than a file to translate.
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
): { operands: string[]; flags: Flags } {
  const options = Object.entries({ ...command.options, ...COMMON_OPTIONS });
  const named = (type: Options["type"]): string[] =>
    options.filter(([, option]) => option.type === type).map(([name]) => name);
  const aliases = options.flatMap(([name, { alias }]) =>
    alias ? [[name, String(alias)] as const] : [],
  );
  const { argv, error } = parse.detailed(command.respell?.(args) ?? args, {
    boolean: named("boolean"),
    string: named("string"),
    narg: Object.fromEntries(named("string").map((name) => [name, 1])),
    alias: Object.fromEntries(aliases),
    configuration: {
      "parse-positional-numbers": false,
      "camel-case-expansion": false,
      "dot-notation": false,
      "strip-aliased": true,
      "populate--": command.passesFlagsOn === true,
      // Erlang's flags, such as `-pa`, are words with one dash.
      "short-option-groups": false,
    },
  });
  if (error)
    throw new UsageError(
      error.message.replace("Not enough arguments following: ", "give a value after --"),
    );
  const { _: operands, ...flags } = argv;
  const unknown = Object.keys(flags).find(
    (flag) => flag !== "--" && !options.some(([name]) => name === flag),
  );
  if (unknown !== undefined)
    throw new UsageError(`unknown flag ${unknown.length > 1 ? "--" : "-"}${unknown}`);
  return { operands: operands.map(String), flags };
}
