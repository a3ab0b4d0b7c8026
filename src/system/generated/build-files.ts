// Finds the files under a build's folders that the build may generate from, replace or remove.
import fs from "node:fs";
import path from "node:path";
import { isNeaterlFile, isSourceFile } from "../../core/source/file-names.js";
import { displayPath, isFile, isFolder, isWithin } from "../files/inspect.js";
import { walkFolder } from "../files/walk-folder.js";
import { compileContextAt } from "../project/compile-context.js";
import { grammarOf } from "../project/exclusions.js";
import { applicationRootOf, membersOf, projectRootOf } from "../project/locate.js";
import { provenanceOf } from "./provenance.js";

export interface BuildFiles {
  sources: string[];
  erlang: string[];
  folders: string[];
  /** The build reads these sources, but may not write beside them, as they lie outside its project. */
  foreignSources: string[];
  failures: string[];
}

export function findBuildFiles(named: string[]): BuildFiles {
  const root = projectRootOf(".");
  // A folder around the project, such as that of `{i, ".."}`, is skipped because it holds other projects.
  const walked = named.filter(
    (folder) => root === undefined || isWithin(root, folder) || !isWithin(folder, root),
  );
  // A named folder belongs to the project even if it is a link. A link found inside one may lead outside.
  const own = [root ?? ".", ...walked.filter((each) => root === undefined || isWithin(root, each))];
  const realFolders = own.map((folder) => fs.realpathSync(folder));
  const found: BuildFiles = {
    sources: [],
    erlang: [],
    folders: [],
    foreignSources: [],
    failures: [],
  };
  const members = membersOf(".");
  const seen = new Set<string>();
  for (const top of walked) {
    const walk = walkFolder(top, isSourceFile);
    found.failures.push(...walk.failures);
    const files = walk.files.map((name) => path.join(top, name));
    // A dependency under a named folder may ship generated Erlang without its sources, and must keep it.
    const isErlangOnlyDependency = (folder: string): boolean => {
      const application = applicationRootOf(folder);
      if (application === undefined || isWithin(application, top) || members.includes(application))
        return false;
      return !files.some((file) => isNeaterlFile(file) && isWithin(application, file));
    };
    const byFolder = new Map(walk.folders.map((name) => [path.join(top, name), [] as string[]]));
    for (const file of files) byFolder.get(path.dirname(file))?.push(file);
    for (const [folder, here] of byFolder) {
      const real = fs.realpathSync(folder);
      if (seen.has(real)) continue;
      seen.add(real);
      if (!realFolders.some((each) => isWithin(each, real)))
        found.foreignSources.push(...here.filter(isNeaterlFile));
      else if (!isErlangOnlyDependency(folder)) {
        found.folders.push(folder);
        for (const file of here) (isNeaterlFile(file) ? found.sources : found.erlang).push(file);
      }
    }
  }
  return found;
}

/** Gives the hand-written Erlang files of the application in the working folder. */
export function handWrittenErlang(): string[] {
  const folders = [...compileContextAt(".").sourceDirs, "include"].filter(isFolder);
  return findBuildFiles(folders.map(displayPath)).erlang.filter(
    (file) => isFile(file) && !grammarOf(file) && provenanceOf(file).kind === "hand-written",
  );
}
