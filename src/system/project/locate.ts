// Finds the application and the project that a folder belongs to. The folders it gives are absolute.
import path from "node:path";
import { foldersUpFrom, isFile, isFolder, namesIn, textIn } from "../files/inspect.js";
import { configsIn, toolsIn } from "./tool-config.js";
import { wildcard } from "./wildcard.js";

/** An umbrella keeps its members in these folders, and in any that its configuration adds. */
export const MEMBER_FOLDERS = ["apps", "lib", "libs"];

/** Gives the nearest application at or above a folder. A `/src` does not make the whole disk one. */
export function applicationRootOf(folder: string): string | undefined {
  return foldersUpFrom(folder).slice(0, -1).find(isApplication);
}

/** Gives the nearest folder with a build tool, or the umbrella that it is a member of. */
export function projectRootOf(folder: string): string | undefined {
  const [nearest, ...above] = foldersUpFrom(folder).filter((each) => toolsIn(each).length > 0);
  if (nearest === undefined) return undefined;
  return above.find((umbrella) => membersOf(umbrella).includes(nearest)) ?? nearest;
}

/** Gives an umbrella's applications, without the umbrella itself. */
export function membersOf(umbrella: string): string[] {
  const patterns = [
    ...MEMBER_FOLDERS.map((name) => `${name}/*`),
    ...configsIn(umbrella).flatMap(({ memberPatterns }) => memberPatterns ?? []),
  ];
  const folders = patterns
    .flatMap((pattern) => wildcard(pattern, umbrella))
    .map((folder) => path.resolve(umbrella, folder));
  return [...new Set(folders)].filter(
    (folder) => folder !== path.resolve(umbrella) && isApplication(folder),
  );
}

/** Gives the name that an application declares. Its folder's name is no guide, as a clone may change that. */
export function applicationName(root: string): string | undefined {
  const resource = namesIn(path.join(root, "src")).find((name) => /^[^.]+\.app\.src/.test(name));
  return (
    resource?.split(".")[0] ??
    /^PROJECT\s*[:?]?=\s*(\w+)/m.exec(textIn(path.join(root, "Makefile")))?.[1] ??
    /\bapp:\s*:(\w+)/.exec(textIn(path.join(root, "mix.exs")))?.[1]
  );
}

export function isApplication(folder: string): boolean {
  return isFolder(path.join(folder, "src")) || toolsIn(folder).length > 0;
}

/** A submodule or a linked worktree has a file where a clone has its `.git` folder. */
export function isRepositoryTop(folder: string): boolean {
  return [isFile, isFolder].some((exists) => exists(path.join(folder, ".git")));
}
