// The flags that commands share with `erl` and `erlc`.
import type { Options } from "yargs";
import type { CompileOptions } from "../../../jobs/compile/options.js";
import type { ShellOptions } from "../../shell/run-shell.js";
import { STRICT_OPTION, UsageError, type Flags } from "./command.js";

const CODE_PATH: Record<string, Options> = {
  pa: { type: "string", describe: "Add a folder to the code path" },
};

export const VM_OPTIONS: Record<string, Options> = {
  ...CODE_PATH,
  sname: { type: "string", describe: "Be a distributed node with this short name" },
  name: { type: "string", describe: "Be a distributed node with this long name" },
  remsh: { type: "string", describe: "Work in this running node" },
  setcookie: { type: "string", describe: "Use this cookie with other nodes" },
  config: { type: "string", describe: "Read this configuration file" },
  "enable-feature": { type: "string", describe: "Turn on a feature of the language" },
  apps: { type: "string", describe: "Start these applications, with commas between" },
  ...STRICT_OPTION,
};

export const PREPROCESSOR_OPTIONS: Record<string, Options> = {
  I: { type: "string", describe: "Look for headers in this folder too" },
  D: { type: "string", describe: "Define a macro: NAME or NAME=TERM" },
  ...STRICT_OPTION,
  ...CODE_PATH,
};

/** erlc lets a value touch `-I`, `-D` and `-o`. */
export function respellErlcFlags(args: string[]): string[] {
  return args.flatMap((arg) => (/^-[IDo][^=]/.test(arg) ? [arg.slice(0, 2), arg.slice(2)] : [arg]));
}

export function valuesOf(flags: Flags, name: string): string[] {
  return [(flags[name] ?? []) as string | string[]].flat();
}

/** As with `erl`, `-pa` takes all the folders after it, so a shell's `*` works. */
export function shellOptionsOf(flags: Flags, folders: string[] = []): ShellOptions {
  if (folders.length > 0 && flags["pa"] === undefined)
    throw new UsageError(`unexpected argument ${folders[0]}`);
  if (flags["name"] !== undefined && flags["sname"] !== undefined)
    throw new UsageError("give `-name` or `-sname`, not both");
  const [remote, ...others] = valuesOf(flags, "remsh");
  if (remote === "" || others.length > 0) throw new UsageError("`-remsh` takes one node");
  const paths = [...valuesOf(flags, "pa"), ...folders].map((folder) =>
    folder.replace(/^[-+]/, "./$&"),
  );
  const named = ["name", "sname", "setcookie", "config", "enable-feature"].flatMap((flag) =>
    valuesOf(flags, flag).flatMap((name) => [`-${flag}`, name]),
  );
  return {
    flags: [...paths.flatMap((folder) => ["-pa", folder]), ...named, ...valuesOf(flags, "--")],
    remote,
    apps: valuesOf(flags, "apps").flatMap((list) => list.split(",").filter(Boolean)),
    strict: flags["strict"] === true,
  };
}

export function compileOptionsOf(flags: Flags): CompileOptions {
  const defines = valuesOf(flags, "D").map((define): [string, string | true] => {
    const [, name = "", value] = /^([^=]*)(?:=(.*))?$/s.exec(define) ?? [];
    return [name, value ?? true];
  });
  return {
    includeDirs: valuesOf(flags, "I"),
    defines: Object.fromEntries(defines),
    codePaths: valuesOf(flags, "pa"),
    strict: flags["strict"] === true,
  };
}
