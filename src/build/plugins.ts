// Writes a build tool's plugin into a project. Each is one file, which holds its Erlang as comments.
import fs from "node:fs";
import path from "node:path";
import { endOf } from "../../grammar/lexer/token.js";
import * as T from "../../grammar/lexer/tokens.js";
import { scan } from "../../grammar/reader/reading.js";
import { FileFailure } from "../files/failure.js";
import { isFile, textIn } from "../files/inspect.js";
import { writeAtomically } from "../files/write-atomically.js";
import { sealed } from "../project/checksum.js";
import { pluginObjection, writeOutputs } from "../project/ownership.js";

export const PLUGINS = {
  rebar3: {
    file: "rebar.config.script",
    comment: "%",
    modules: ["build", "rebar3", "rebar3_build", "rebar3_clean"],
  },
  "erlang.mk": { file: "neaterl.mk", comment: "#", modules: ["build"] },
  // A Hex package holds `src` unless it says otherwise.
  mix: { file: "src/neaterl.exs", comment: "#", modules: ["build"] },
} as const;

export type PluginName = keyof typeof PLUGINS;

const OPENING = /^%% The neaterl plugin starts here/m;
/** Has the result of the project's own script. */
const OWN_CONFIG = "NeaterlOwnConfig";
const MIX_LINES = [
  `Code.require_file("${PLUGINS.mix.file}", __DIR__)`,
  "@before_compile Mix.Tasks.Compile.Neaterl",
];

export function writePlugin(name: PluginName, project: string, force = false): void {
  const target = path.join(project, PLUGINS[name].file);
  const mixFile = path.join(project, "mix.exs");
  const mixText = name === "mix" ? withMixLines(mixFile) : undefined;
  // As Latin-1, so that any bytes of the project's own survive.
  const existing = textIn(target, "latin1");
  // rebar3 reads one script, so the plugin follows what the project has there.
  const start = name === "rebar3" ? (OPENING.exec(existing)?.index ?? existing.length) : 0;
  const [before, old] = [existing.slice(0, start), existing.slice(start)];
  const own = old === "" ? withResultNamed(before, target) : before;
  const plugin = pluginText(name, own.includes(`${OWN_CONFIG} =`) ? OWN_CONFIG : "CONFIG");
  const bytes = Buffer.concat([Buffer.from(own, "latin1"), sealed(Buffer.from(plugin))]);
  const objection = (): string | undefined => pluginObjection(Buffer.from(old, "latin1"));
  writeOutputs([{ target, bytes, objection }], { force });
  if (mixText !== undefined) writeAtomically(mixFile, Buffer.from(mixText, "latin1"), true);
}

function pluginText(name: PluginName, config: string): string {
  const { file, comment, modules } = PLUGINS[name];
  const packaged = (...names: string[]): string =>
    fs.readFileSync(path.join(import.meta.dirname, ...names), "utf8");
  const template = packaged("../templates/plugins", path.basename(file));
  const erlang = modules.map((module) => packaged("plugins", `neaterl_${module}.erl`)).join("\n");
  const lines = erlang.trimEnd().replace(/^/gm, `${comment}|`);
  return `${template.replace("end(CONFIG).", `end(${config}).`)}\n${lines}\n\n${comment} Checksum: `;
}

/** A script's value is that of its last expressions, which only a variable can hand on. */
function withResultNamed(script: string, file: string): string {
  const { tokens } = scan(script);
  const stop = tokens.at(-1);
  if (stop === undefined) return script.replace(/[^\n]$/, "$&\n");
  if (stop.tokenType !== T.FullStop) throw new FileFailure(`${file} does not end with a full stop`);
  const first = tokens.findLastIndex((each) => each !== stop && each.tokenType === T.FullStop) + 1;
  const start = (tokens[first] ?? stop).startOffset;
  const last = script.slice(start, stop.startOffset);
  const rest = script.slice(endOf(stop)).replace(/(?<!\n)$/, "\n");
  return `${script.slice(0, start)}${OWN_CONFIG} = begin ${last} end.${rest}`;
}

/** Undefined if the file loads the plugin already. */
function withMixLines(file: string): string | undefined {
  if (!isFile(file)) throw new FileFailure("there is no mix.exs here");
  const text = textIn(file, "latin1");
  if (/^\s*apps_path:/m.test(text))
    throw new FileFailure("this is an umbrella. Run this in each application that has neaterl.");
  if (text.includes(MIX_LINES[1] as string)) return undefined;
  const use = /^([ \t]*)use Mix\.Project\b.*?(\r?\n)/m;
  if (!use.test(text)) throw new FileFailure(`${file} has no line \`use Mix.Project\``);
  return text.replace(use, `$&${MIX_LINES.map((line) => `$1${line}$2`).join("")}`);
}
