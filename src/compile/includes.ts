import { statSync } from "node:fs";
import path from "node:path";
import type { Link } from "../erlang/link.js";
import { textOf } from "../erlang/terms.js";

export interface Include {
  name: string;
  isLibrary: boolean;
}

/** The headers that a neaterl or Erlang text names, in whatever branch of an `-ifdef`. */
export function includesIn(text: string): Include[] {
  const directives = text.matchAll(/(?:^|\.)[ \t]*-\s*include(_lib)?\s*\(\s*"([^"\n]+)"/gm);
  return [...directives].map(([, library, name = ""]) => ({
    name,
    isLibrary: library !== undefined,
  }));
}

/** The first file for a header's name. In each folder `x.hrln` comes before `x.hrl`. */
export function findHeader(name: string, folders: string[]): string | undefined {
  return folders
    .map((folder) => path.resolve(folder, name))
    .flatMap((file) => (file.endsWith(".hrl") ? [`${file}n`, file] : [file]))
    .find(isFile);
}

/** For `-include_lib`, whose name starts with an application's. */
export async function findLibraryHeader(link: Link, name: string): Promise<string | undefined> {
  const [app = "", ...rest] = name.split("/");
  const folder = await link.call("lib_dir", app);
  return folder === undefined ? undefined : findHeader(rest.join("/"), [textOf(folder)]);
}

export function isFile(file: string): boolean {
  try {
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

export function isNeaterl(file: string): boolean {
  return !/\.[eh]rl$/.test(file);
}
