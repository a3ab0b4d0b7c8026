import type { InferredOptionType, Options } from "yargs";

type OptionTable = Record<string, Options>;

/** A switch that is not given is false, and a list that is not given is empty. */
export type Flags<Table extends OptionTable> = {
  [Name in keyof Table]: Table[Name] extends { type: "boolean" } | { array: true }
    ? NonNullable<InferredOptionType<Table[Name]>>
    : InferredOptionType<Table[Name]>;
};

export interface Command<Table extends OptionTable = OptionTable> {
  name: string;
  /** The synopsis shows what follows the name on a command line. */
  synopsis: string;
  summary: string;
  options: Table;
  examples: [args: string, effect: string][];
  /** The command makes a scratch folder, which only an orderly exit removes. */
  usesScratchFolder?: true;
  /** The arguments after `--` are flags for `erl`, and `run` gets them apart from the operands. */
  takesErlFlags?: true;
  /** Only neaterl itself runs the command, so the help leaves it out. */
  isInternal?: true;
  /** This replaces the help's usual sentence about exit statuses. */
  statuses?: string;
  /** Rewrites arguments that follow Erlang's conventions, such as `-Iinclude`, before they are parsed. */
  rewriteArguments?: (args: string[]) => string[];
  run(operands: string[], flags: Flags<Table>, erlFlags: string[]): Promise<void>;
}

/** Infers the types of a command's flags from its options. */
export function defineCommand<const Table extends OptionTable>(command: Command<Table>): Command {
  return command;
}

/** The command line is wrong. */
export class UsageError extends Error {}

export function requirePaths(operands: string[]): string[] {
  if (operands.length === 0)
    throw new UsageError("name a file or folder, or `-` for standard input");
  return operands;
}

export const OUTPUT_OPTIONS = {
  out: {
    alias: "o",
    type: "string",
    describe: "Write to this file or folder (- is standard output)",
  },
  force: { type: "boolean", describe: "Overwrite files that neaterl did not generate" },
} as const;

export const STRICT_OPTION = {
  strict: { type: "boolean", describe: "Turn neaterl's own warnings into errors" },
} as const;
