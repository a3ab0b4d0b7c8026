import type { Options } from "yargs";

export type Flags = Record<string, unknown>;

export interface Command {
  name: string;
  /** What follows the name on a command line. */
  synopsis: string;
  summary: string;
  options: Record<string, Options>;
  /** Each is the arguments, and what they do. */
  examples: [string, string][];
  /** It makes a scratch folder, which only an orderly exit removes. */
  stagesFiles?: true;
  /** What follows `--` is for `erl`, and comes as the flag `--`. */
  passesFlagsOn?: true;
  /** Only neaterl itself runs it, so the help leaves it out. */
  isInternal?: true;
  /** The exit statuses, if they are not the usual ones. */
  statuses?: string;
  /** Rewrites arguments that follow Erlang's conventions, such as `-pa`, before they are parsed. */
  respell?: (args: string[]) => string[];
  run: (operands: string[], flags: Flags) => Promise<void>;
}

/** The command line is wrong. */
export class UsageError extends Error {}

export function requirePaths(operands: string[]): string[] {
  if (operands.length === 0)
    throw new UsageError("name a file or folder, or `-` for standard input");
  return operands;
}

export const OUTPUT_OPTIONS: Record<string, Options> = {
  out: {
    alias: "o",
    type: "string",
    nargs: 1,
    describe: "Write to this file or folder, or with - to standard output",
  },
  force: { type: "boolean", describe: "Overwrite files that neaterl did not generate" },
};

export const STRICT_OPTION: Record<string, Options> = {
  strict: { type: "boolean", describe: "Treat misleading layout as an error" },
};

export function outOf(flags: Flags): string | undefined {
  const out = flags["out"];
  if (out === undefined || (typeof out === "string" && out !== "")) return out;
  throw new UsageError("`-o` takes one path");
}
