// Plans the changes that add the build tools' plugins to a project, or remove them.
import path from "node:path";
import { displayPath, isFile, isWithin, textIn } from "../../system/files/inspect.js";
import { changesFromEdit, type Change } from "../../system/files/transaction.js";
import { Project } from "../../system/project/project.js";
import { toolsIn, type BuildTool } from "../../system/project/tool-config.js";
import {
  isMixUmbrella,
  withMakeLine,
  withMixLines,
  withoutMakeLine,
  withoutMixLines,
} from "../plugins/plugin-loading.js";
import { pluginOutput, PLUGINS, withoutPlugin, type PluginName } from "../plugins/plugins.js";
import type { Plan } from "./plan.js";

/** Each plugin is loaded by lines in one of these files. rebar3 finds its script by itself. */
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

/** Adds a plugin to each folder whose build will have some of these neaterl sources. */
export function addPlugins(plan: Plan, project: Project, sources: string[]): void {
  for (const [name, folder] of pluginFolders(project)) {
    if (!sources.some((source) => isWithin(folder, source))) continue;
    const { target, bytes, whyKeep } = pluginOutput(name, folder);
    const reason = whyKeep();
    if (reason !== undefined) plan.notices.push(`${target} ${reason}`);
    else plan.changes.push(...changesFromEdit(target, () => Buffer.from(bytes).toString("latin1")));
    plan.changes.push(...loaderChanges(name, folder, "add"));
  }
  plan.buildCommand = buildCommandFor(project, true);
}

/** Removes the plugin from each folder whose build will have none of these neaterl sources. */
export function removePlugins(plan: Plan, project: Project, sources: string[]): void {
  for (const [name, folder] of pluginFolders(project)) {
    const file = path.join(folder, PLUGINS[name].file);
    if (sources.some((source) => isWithin(folder, source)) || !isFile(file)) continue;
    const reason = pluginOutput(name, folder).whyKeep();
    if (reason !== undefined) plan.notices.push(`${file} ${reason}`);
    else {
      plan.changes.push(...changesFromEdit(file, (text) => withoutPlugin(name, text)));
      plan.changes.push(...loaderChanges(name, folder, "remove"));
    }
  }
  plan.buildCommand = buildCommandFor(project, sources.length > 0);
}

/** One plugin at the root serves a whole umbrella, except that Mix needs one in each application. */
function pluginFolders({ root, tools, applications }: Project): [PluginName, string][] {
  const isMixApplication = (folder: string): boolean =>
    toolsIn(folder).includes("mix") && !isMixUmbrella(textIn(path.join(folder, "mix.exs")));
  return tools.flatMap((tool) => {
    if (tool === "emake") return [];
    const folders =
      tool === "mix" ? applications.map((each) => each.root).filter(isMixApplication) : [root];
    return folders.map((folder): [PluginName, string] => [tool, displayPath(folder)]);
  });
}

function loaderChanges(name: PluginName, folder: string, action: "add" | "remove"): Change[] {
  const loader = LOADERS[name];
  if (loader === undefined) return [];
  const preferred = path.join(folder, loader.name === "Makefile" ? "GNUmakefile" : loader.name);
  const file = isFile(preferred) ? preferred : path.join(folder, loader.name);
  return changesFromEdit(file, (text) => loader[action](text, file));
}

function buildCommandFor({ tools }: Project, hasNeaterl: boolean): string {
  // An erlang.mk library has a rebar.config only for the projects that depend on it.
  const tool = tools.includes("erlang.mk") ? "erlang.mk" : (tools[0] ?? "rebar3");
  return tool === "emake" && hasNeaterl ? "neaterl make" : COMMANDS[tool];
}
