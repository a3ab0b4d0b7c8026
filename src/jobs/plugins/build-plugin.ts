// Says what each build tool's plugin must provide, and makes the text that the plugins share.
import fs from "node:fs";
import path from "node:path";
import { withChecksum } from "../../system/generated/checksum.js";
import type { Project } from "../../system/project/project.js";

export interface BuildPlugin {
  /** Gives each place in a project where a build with this tool can start. There may be none. */
  installationsIn(project: Project): Installation[];
  /** Gives what `neaterl plugin TOOL` sets up, even in a folder that does not use the tool yet. */
  requestedIn(project: Project): Installation[];
  /** The command prints this after the names of the files that it wrote. */
  nextStep: string;
}

/** Sets up the builds that start in one folder. */
export interface Installation {
  folder: string;
  edits: FileEdit[];
}

/** Edits a file as Latin-1, where the empty text stands for no file. `remove` undoes `add` to the byte. */
export interface FileEdit {
  file: string;
  add(text: string): string;
  remove(text: string): string;
  /** Gives the part of the text that a checksum guards. Lines that only load a plugin have none. */
  pluginIn?: (text: string) => string;
}

export const SHARED_MODULES = ["build", "command", "freshness", "transform"];

/** Gives the edit for a file that holds nothing except a plugin. */
export function wholeFile(file: string, plugin: () => string): FileEdit {
  return { file, add: plugin, remove: () => "", pluginIn: (text) => text };
}

export function template(name: string): string {
  return packaged("../templates/plugins", name);
}

/** Completes a plugin's text with its Erlang modules and its checksum, which are all comments. */
export function pluginText(head: string, comment: string, modules: string[]): string {
  const erlang = modules.map((module) => packaged("plugins", `neaterl_${module}.erl`)).join("\n");
  const lines = erlang && `${erlang.trimEnd().replace(/^/gm, `${comment}|`)}\n\n`;
  return withChecksum(Buffer.from(`${head}\n${lines}${comment} Checksum: `)).toString("latin1");
}

function packaged(...names: string[]): string {
  return fs.readFileSync(path.join(import.meta.dirname, ...names), "utf8");
}
