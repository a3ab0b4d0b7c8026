// Sorts what lies under a build's folders by whether the build may touch it.
import fs from "node:fs";
import path from "node:path";
import { isNeaterlFile, isSourceFile } from "../../core/source/file-names.js";
import { isFile, isFolder, isWithin } from "../files/inspect.js";
import { walkFolder } from "../files/walk-folder.js";
import { applicationRootOf, MEMBER_FOLDERS, projectRootOf } from "../project/locate.js";
import { projectAt } from "../project/project.js";
import { standingOf } from "./provenance.js";

export interface Survey {
  sources: string[];
  erlang: string[];
  folders: string[];
  /** Sources that the build reads, outside the project in the working folder. */
  foreignSources: string[];
  failures: string[];
}

export function survey(named: string[]): Survey {
  const root = projectRootOf(".");
  // A folder around the project, as from `{i, ".."}`, holds its neighbours.
  const walked = named.filter(
    (folder) => root === undefined || isWithin(root, folder) || !isWithin(folder, root),
  );
  // A named folder is the project's even if it is a link, but not so each link that is met in it.
  const own = [root ?? ".", ...walked.filter((each) => root === undefined || isWithin(root, each))];
  const realFolders = own.map((folder) => fs.realpathSync(folder));
  const found: Survey = { sources: [], erlang: [], folders: [], foreignSources: [], failures: [] };
  const seen = new Set<string>();
  for (const top of walked) {
    const walk = walkFolder(top, isSourceFile);
    found.failures.push(...walk.failures);
    const files = walk.files.map((name) => path.join(top, name));
    const byFolder = new Map(walk.folders.map((name) => [path.join(top, name), [] as string[]]));
    for (const file of files) byFolder.get(path.dirname(file))?.push(file);
    for (const [folder, here] of byFolder) {
      const real = fs.realpathSync(folder);
      if (seen.has(real)) continue;
      seen.add(real);
      if (!realFolders.some((each) => isWithin(each, real)))
        found.foreignSources.push(...here.filter(isNeaterlFile));
      else if (!shipsOnlyErlang(folder, top, files)) {
        found.folders.push(folder);
        for (const file of here) (isNeaterlFile(file) ? found.sources : found.erlang).push(file);
      }
    }
  }
  return found;
}

/** In the application at the working folder. */
export function handWrittenErlang(): string[] {
  const folders = [...projectAt(".").sourceDirs, "include"].filter(isFolder);
  const isOutput = (file: string): boolean =>
    [".xrl", ".yrl"].some((extension) => isFile(file.slice(0, -".erl".length) + extension));
  return survey(folders.map((folder) => path.relative("", folder) || ".")).erlang.filter(
    (file) => isFile(file) && !isOutput(file) && standingOf(file).kind === "hand-written",
  );
}

/** A dependency under a named folder may have come without its sources, and what it has must stay. */
function shipsOnlyErlang(folder: string, top: string, files: string[]): boolean {
  const application = applicationRootOf(folder);
  if (application === undefined || isWithin(application, top)) return false;
  return (
    !MEMBER_FOLDERS.includes(path.relative("", path.dirname(application))) &&
    !files.some((file) => isNeaterlFile(file) && isWithin(application, file))
  );
}
