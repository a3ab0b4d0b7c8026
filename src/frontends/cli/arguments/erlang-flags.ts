// Some commands share these flags with `erl` and `erlc`.
import type { CompileOptions } from "../../../jobs/compile/options.js";
import type { ShellOptions } from "../../shell/run-shell.js";
import { STRICT_OPTION, UsageError, type Flags } from "./command.js";

const CODE_PATH = {
  pa: { type: "string", array: true, describe: "Add a folder to the code path" },
} as const;

export const VM_OPTIONS = {
  ...CODE_PATH,
  sname: { type: "string", array: true, describe: "Be a distributed node with this short name" },
  name: { type: "string", array: true, describe: "Be a distributed node with this long name" },
  remsh: { type: "string", array: true, describe: "Evaluate in this running node" },
  setcookie: { type: "string", array: true, describe: "Override ~/.erlang.cookie; `ps` shows it" },
  config: { type: "string", array: true, describe: "Read this configuration file" },
  "enable-feature": { type: "string", array: true, describe: "Turn on a feature of the language" },
  apps: { type: "string", array: true, describe: "Start these applications, separated by commas" },
  ...STRICT_OPTION,
} as const;

export const PREPROCESSOR_OPTIONS = {
  I: { type: "string", array: true, describe: "Look for headers in this folder too" },
  D: { type: "string", array: true, describe: "Define a macro: NAME or NAME=TERM" },
  ...STRICT_OPTION,
  ...CODE_PATH,
} as const;

/** erlc accepts `-I`, `-D` and `-o` with no space before the value. */
export function splitErlcFlags(args: string[]): string[] {
  return args.flatMap((arg) => (/^-[IDo][^=]/.test(arg) ? [arg.slice(0, 2), arg.slice(2)] : [arg]));
}

/** As with `erl`, `-pa` takes all the folders after it, so a shell's `*` works. */
export function shellOptionsOf(
  flags: Flags<typeof VM_OPTIONS>,
  erlFlags: string[],
  folders: string[] = [],
): ShellOptions {
  if (folders.length > 0 && flags.pa.length === 0)
    throw new UsageError(`unexpected argument ${folders[0]}`);
  if (flags.name.length > 0 && flags.sname.length > 0)
    throw new UsageError("give `-name` or `-sname`, not both");
  const [remote, ...others] = flags.remsh;
  if (remote === "" || others.length > 0) throw new UsageError("`-remsh` takes one node");
  // `erl` would take a folder that starts with a sign for a flag.
  const paths = [...flags.pa, ...folders].map((folder) => folder.replace(/^[-+]/, "./$&"));
  const named = (["name", "sname", "setcookie", "config", "enable-feature"] as const).flatMap(
    (flag) => flags[flag].flatMap((name) => [`-${flag}`, name]),
  );
  return {
    flags: [...paths.flatMap((folder) => ["-pa", folder]), ...named, ...erlFlags],
    remote,
    apps: flags.apps.flatMap((list) => list.split(",").filter(Boolean)),
    strict: flags.strict,
  };
}

export function compileOptionsOf(flags: Flags<typeof PREPROCESSOR_OPTIONS>): CompileOptions {
  const defines = flags.D.map((define): [string, string | true] => {
    const [, name = "", value] = /^([^=]*)(?:=(.*))?$/s.exec(define) ?? [];
    return [name, value ?? true];
  });
  return {
    includeDirs: flags.I,
    defines: Object.fromEntries(defines),
    codePaths: flags.pa,
    strict: flags.strict,
  };
}
