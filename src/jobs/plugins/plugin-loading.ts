// These edits make a project's own files load a plugin. Each can be undone to the byte.
import { scan } from "../../../grammar/lexer/scan.js";
import * as T from "../../../grammar/lexer/tokens.js";
import { FileFailure } from "../../system/files/failure.js";

/** This variable holds the result of the project's own `rebar.config.script`, for the plugin. */
export const OWN_CONFIG = "NeaterlOwnConfig";
const NAMED_RESULT = new RegExp(`${OWN_CONFIG} = begin ([^]*) end\\.`);

const MIX_HOOK = "@before_compile Mix.Tasks.Compile.Neaterl";
const MIX_LINES = ['Code.require_file("src/neaterl.exs", __DIR__)', MIX_HOOK];

/** Binds the script's result, which is the value of its last expressions, to `OWN_CONFIG`. */
export function withResultNamed(script: string, file: string): string {
  const { tokens } = scan(script);
  const stop = tokens.at(-1);
  if (stop === undefined) return script && `${script}\n`;
  if (stop.tokenType !== T.FullStop) throw new FileFailure(`${file} does not end with a full stop`);
  const first = tokens.findLastIndex((each) => each !== stop && each.tokenType === T.FullStop) + 1;
  const start = (tokens[first] ?? stop).startOffset;
  const end = stop.startOffset;
  return `${script.slice(0, start)}${OWN_CONFIG} = begin ${script.slice(start, end)} end${script.slice(end)}\n`;
}

export function withoutResultNamed(script: string): string {
  return script.replace(/\r?\n$/, "").replace(NAMED_RESULT, "$1.");
}

export function isMixUmbrella(project: string): boolean {
  return /^[^#\n]*\bapps_path:/m.test(project);
}

export function withMixLines(project: string, file: string): string {
  if (project === "") throw new FileFailure("there is no mix.exs here");
  if (isMixUmbrella(project))
    throw new FileFailure("this is an umbrella. Run this in each application that has neaterl.");
  if (project.includes(MIX_HOOK)) return project;
  const use = /^([ \t]*)use Mix\.Project\b.*?(\r?\n)/m;
  if (!use.test(project)) throw new FileFailure(`${file} has no line \`use Mix.Project\``);
  return project.replace(use, `$&${MIX_LINES.map((line) => `$1${line}$2`).join("")}`);
}

export function withoutMixLines(project: string): string {
  return project.replace(/^.*\r?\n/gm, (line) => (MIX_LINES.includes(line.trim()) ? "" : line));
}

export function withMakeLine(makefile: string, file: string): string {
  if (/^[^#\n]*include .*neaterl\.mk/m.test(makefile)) return makefile;
  const include = /^-?include .*erlang\.mk.*/m;
  if (!include.test(makefile)) throw new FileFailure(`${file} has no line \`include erlang.mk\``);
  return makefile.replace(include, `$&${/\r?\n/.exec(makefile)?.[0] ?? "\n"}include neaterl.mk`);
}

export function withoutMakeLine(makefile: string): string {
  return makefile.replace(/(?:\r?\n)-?include neaterl\.mk[ \t]*(?=\r?$)/m, "");
}
