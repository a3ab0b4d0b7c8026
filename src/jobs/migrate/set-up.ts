// What a project has beside its sources, for as long as it has neaterl.
import path from "node:path";
import {
  isMixUmbrella,
  withMakeLine,
  withMixLines,
  withoutMakeLine,
  withoutMixLines,
} from "../plugins/plugin-loading.js";
import { pluginOutput, PLUGINS, withoutPlugin, type PluginName } from "../plugins/plugins.js";
import { isFile, isWithin, textIn } from "../../system/files/inspect.js";
import { editing, type Change } from "../../system/files/transaction.js";
import type { Build } from "../../system/project/build-folders.js";
import { toolsIn, type BuildTool } from "../../system/project/locate.js";
import { shown, type Plan } from "./plan.js";

/** The file that loads each plugin, and how it is made to and not to. */
const LOADERS = {
  rebar3: undefined,
  "erlang.mk": { name: "Makefile", add: withMakeLine, remove: withoutMakeLine },
  mix: { name: "mix.exs", add: withMixLines, remove: withoutMixLines },
};

const COMMANDS: Record<BuildTool, string> = {
  rebar3: "rebar3 compile",
  "erlang.mk": "make",
  mix: "mix compile",
  emake: "erl -make",
};

/** Gives a plugin to each place that will have some of the sources. */
export function addPlugins(plan: Plan, build: Build, sources: string[]): void {
  for (const [name, folder] of placesOfPlugins(build)) {
    if (!sources.some((source) => isWithin(folder, source))) continue;
    const { target, bytes, objection } = pluginOutput(name, folder);
    const reason = objection();
    if (reason !== undefined) plan.notices.push(`${target} ${reason}`);
    else plan.changes.push(...editing(target, () => Buffer.from(bytes).toString("latin1")));
    plan.changes.push(...editingLoader(name, folder, "add"));
  }
  plan.build = commandFor(build).replace(COMMANDS.emake, "neaterl make");
}

/** Takes the plugin from each place that will have none of the sources. */
export function removePlugins(plan: Plan, build: Build, sources: string[]): void {
  for (const [name, folder] of placesOfPlugins(build)) {
    const file = path.join(folder, PLUGINS[name].file);
    if (sources.some((source) => isWithin(folder, source)) || !isFile(file)) continue;
    const reason = pluginOutput(name, folder).objection();
    if (reason !== undefined) plan.notices.push(`${file} ${reason}`);
    else
      plan.changes.push(
        ...editing(file, (text) => withoutPlugin(name, text)),
        ...editingLoader(name, folder, "remove"),
      );
  }
  const command = commandFor(build);
  plan.build = sources.length > 0 ? command.replace(COMMANDS.emake, "neaterl make") : command;
}

/** A plugin at the root serves an umbrella, but for Mix's. */
function placesOfPlugins({ root, tools, applications }: Build): [PluginName, string][] {
  const isMixApplication = (folder: string): boolean =>
    toolsIn(folder).includes("mix") && !isMixUmbrella(textIn(path.join(folder, "mix.exs")));
  return tools.flatMap((tool) => {
    if (tool === "emake") return [];
    const folders = tool === "mix" ? applications.filter(isMixApplication) : [root];
    return folders.map((folder): [PluginName, string] => [tool, shown(folder)]);
  });
}

function editingLoader(name: PluginName, folder: string, way: "add" | "remove"): Change[] {
  const loader = LOADERS[name];
  if (loader === undefined) return [];
  const preferred = path.join(folder, loader.name === "Makefile" ? "GNUmakefile" : loader.name);
  const file = isFile(preferred) ? preferred : path.join(folder, loader.name);
  return editing(file, (text) => loader[way](text, file));
}

/** The rebar.config of a library that has another tool is for its users. */
function commandFor({ tools }: Build): string {
  const own = tools.find((tool) => tool === "erlang.mk") ?? tools[0];
  return COMMANDS[own ?? "rebar3"];
}
