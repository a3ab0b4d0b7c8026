// Plans the changes that add the build tools' plugins to a project, or remove them.
import { displayPath, isWithin } from "../../system/files/inspect.js";
import type { Project } from "../../system/project/project.js";
import type { BuildTool } from "../../system/project/tool-config.js";
import type { FileEdit, Installation } from "../plugins/build-plugin.js";
import { changesOf, isInstalled, PLUGINS, whyKeep } from "../plugins/plugins.js";
import type { Plan } from "./plan.js";

const COMMANDS: Record<BuildTool, string> = {
  rebar3: "rebar3 compile",
  "erlang.mk": "make",
  mix: "mix compile",
  emake: "erl -make",
};

/** Adds a plugin to each folder whose build will have some of these neaterl sources. */
export function addPlugins(plan: Plan, project: Project, sources: string[]): void {
  for (const { folder, edits } of installationsIn(project)) {
    if (!readsAny(project, folder, sources)) continue;
    for (const edit of edits)
      if (mayChange(plan, edit)) plan.changes.push(...changesOf(edit, "add"));
  }
  plan.buildCommand = buildCommandFor(project, true);
}

/** Removes the plugin from each folder whose build will have none of these neaterl sources. */
export function removePlugins(plan: Plan, project: Project, sources: string[]): void {
  for (const { folder, edits } of installationsIn(project).filter(isInstalled)) {
    // An edited plugin stays, and so do the lines that load it.
    if (!readsAny(project, folder, sources) && edits.every((edit) => mayChange(plan, edit)))
      plan.changes.push(...edits.flatMap((edit) => changesOf(edit, "remove")));
  }
  plan.buildCommand = buildCommandFor(project, sources.length > 0);
}

function installationsIn(project: Project): Installation[] {
  return Object.values(PLUGINS).flatMap((plugin) => plugin.installationsIn(project));
}

/** A build reads the sources under its folder, and the headers that it shares with other members. */
function readsAny({ members }: Project, folder: string, sources: string[]): boolean {
  const includeDirs = members.find(({ root }) => root === folder)?.includeDirs ?? [];
  return [folder, ...includeDirs].some((each) => sources.some((source) => isWithin(each, source)));
}

/** Adds a notice to the plan if the edit's file holds a plugin that must stay. */
function mayChange(plan: Plan, edit: FileEdit): boolean {
  const reason = whyKeep(edit);
  if (reason !== undefined) plan.notices.push(`${displayPath(edit.file)} ${reason}`);
  return reason === undefined;
}

function buildCommandFor({ tools }: Project, hasNeaterl: boolean): string {
  // An erlang.mk library has a rebar.config only for the projects that depend on it.
  const tool = tools.includes("erlang.mk") ? "erlang.mk" : (tools[0] ?? "rebar3");
  return tool === "emake" && hasNeaterl ? "neaterl make" : COMMANDS[tool];
}
