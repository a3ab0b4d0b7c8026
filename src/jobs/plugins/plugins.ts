// Writes a build tool's plugin into a project. Each is one file, which holds its Erlang as comments.
import fs from "node:fs";
import path from "node:path";
import { textIn } from "../../system/files/inspect.js";
import { applyAll, changesFromEdit } from "../../system/files/transaction.js";
import { withChecksum } from "../../system/generated/checksum.js";
import { whyKeepPlugin, writeOutputs, type Output } from "../../system/generated/ownership.js";
import { OWN_CONFIG, withMixLines, withoutResultNamed, withResultNamed } from "./plugin-loading.js";

const SHARED_MODULES = ["build", "freshness", "transform"] as const;

export const PLUGINS = {
  rebar3: {
    file: "rebar.config.script",
    comment: "%",
    modules: [...SHARED_MODULES, "rebar3", "rebar3_build", "rebar3_clean"],
  },
  "erlang.mk": { file: "neaterl.mk", comment: "#", modules: SHARED_MODULES },
  // The file is in `src`, which a Hex package holds by default.
  mix: { file: "src/neaterl.exs", comment: "#", modules: SHARED_MODULES },
} as const;

export type PluginName = keyof typeof PLUGINS;

const PLUGIN_START = /^%% The neaterl plugin starts here/m;

export function writePlugin(name: PluginName, project: string, force = false): void {
  const mixFile = path.join(project, "mix.exs");
  const loading =
    name === "mix" ? changesFromEdit(mixFile, (text) => withMixLines(text, mixFile)) : [];
  writeOutputs([pluginOutput(name, project)], { force });
  applyAll(loading);
}

export function pluginOutput(name: PluginName, project: string): Output {
  const target = path.join(project, PLUGINS[name].file);
  // The file is read as Latin-1, so that the project's own bytes survive in any encoding.
  const [before, old] = splitAtPlugin(name, textIn(target, "latin1"));
  const own = old === "" ? withResultNamed(before, target) : before;
  const plugin = pluginText(name, own.includes(`${OWN_CONFIG} =`) ? OWN_CONFIG : "CONFIG");
  const bytes = Buffer.concat([Buffer.from(own, "latin1"), withChecksum(Buffer.from(plugin))]);
  return { target, bytes, whyKeep: () => whyKeepPlugin(Buffer.from(old, "latin1")) };
}

/** Gives what the file held before the plugin was written to it. */
export function withoutPlugin(name: PluginName, text: string): string {
  const [own, plugin] = splitAtPlugin(name, text);
  return plugin === "" ? own : withoutResultNamed(own);
}

/** rebar3 reads one script, so the plugin follows what the project has there. */
function splitAtPlugin(name: PluginName, text: string): [own: string, plugin: string] {
  const start = name === "rebar3" ? (PLUGIN_START.exec(text)?.index ?? text.length) : 0;
  return [text.slice(0, start), text.slice(start)];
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
