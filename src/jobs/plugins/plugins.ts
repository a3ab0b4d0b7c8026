// Writes the build tools' plugins into a project.
import { isNeaterlFile } from "../../core/source/file-names.js";
import { displayPath, textIn } from "../../system/files/inspect.js";
import { applyAll, changesFromEdit, type Change } from "../../system/files/transaction.js";
import { walkFolder } from "../../system/files/walk-folder.js";
import { whyKeepPlugin, writeOutputs, type Output } from "../../system/generated/ownership.js";
import type { Project } from "../../system/project/project.js";
import type { BuildPlugin, FileEdit, Installation } from "./build-plugin.js";
import { erlangMk } from "./erlang-mk.js";
import { mix } from "./mix.js";
import { rebar3 } from "./rebar3.js";

export const PLUGINS = { rebar3, "erlang.mk": erlangMk, mix } satisfies Record<string, BuildPlugin>;

/** Writes all the installations, or none if a plugin was edited. Gives the files that hold a plugin. */
export function install(installations: Installation[], force = false): string[] {
  const edits = installations.flatMap((each) => each.edits);
  const loading = edits.filter((edit) => !edit.pluginIn).flatMap((edit) => changesOf(edit, "add"));
  const outputs = edits.filter((edit) => edit.pluginIn).map(outputOf);
  writeOutputs(outputs, { force });
  applyAll(loading);
  return outputs.map(({ target }) => target);
}

/** Gives the plugins that a project has, and those that its members with sources lack for the same tools. */
export function installationsToUpgrade(project: Project): Installation[] {
  const hasSources = ({ folder }: Installation): boolean =>
    walkFolder(folder, isNeaterlFile).files.length > 0;
  return Object.values(PLUGINS).flatMap((plugin) => {
    const all = plugin.installationsIn(project);
    return all.some(isInstalled) ? all.filter((each) => isInstalled(each) || hasSources(each)) : [];
  });
}

export function isInstalled({ edits }: Installation): boolean {
  return edits.some((edit) => changesOf(edit, "remove").length > 0);
}

export function changesOf(edit: FileEdit, action: "add" | "remove"): Change[] {
  return changesFromEdit(displayPath(edit.file), (text) => edit[action](text));
}

/** Tells why the plugin in an edit's file must stay as it is, if it must. */
export function whyKeep(edit: FileEdit): string | undefined {
  return whyKeepPlugin(Buffer.from(edit.pluginIn?.(textIn(edit.file, "latin1")) ?? "", "latin1"));
}

function outputOf(edit: FileEdit): Output {
  const bytes = Buffer.from(edit.add(textIn(edit.file, "latin1")), "latin1");
  return { target: displayPath(edit.file), bytes, whyKeep: () => whyKeep(edit) };
}
