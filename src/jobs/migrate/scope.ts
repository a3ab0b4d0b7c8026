// Finds the files that the paths given to `migrate` or `eject` stand for.
import fs from "node:fs";
import path from "node:path";
import { isNeaterlFile } from "../../core/source/file-names.js";
import { displayPath, isFolder, isLink, isWithin } from "../../system/files/inspect.js";
import { walkFolder } from "../../system/files/walk-folder.js";
import { repositoryOf } from "../../system/git/repository.js";
import { exclusionOf, isInDependency, type Exclusion } from "../../system/project/exclusions.js";
import { isRepositoryTop } from "../../system/project/locate.js";
import { Project } from "../../system/project/project.js";

/** Gives each file, and why it is excluded if it is. A file named directly is excluded only as a link. */
export function findFiles(
  project: Project,
  paths: string[],
  isWanted: (file: string) => boolean,
  failures: string[],
): [file: string, exclusion: Exclusion | undefined][] {
  const found = new Map<string, Exclusion | undefined>();
  for (const top of paths.map(displayPath).filter(isFolder)) {
    const walk = walkFolder(top, isWanted);
    failures.push(...walk.failures);
    for (const file of walk.files.map((name) => displayPath(path.join(top, name))))
      found.set(file, whyLinked(file, top) ?? exclusionOf(file, top) ?? whyNotBuilt(project, file));
  }
  for (const file of paths
    .map(displayPath)
    .filter((each) => !isFolder(each) && fs.existsSync(each)))
    found.set(file, whyLinked(file, path.dirname(file)));
  return [...found];
}

/** Gives the sources that a build of the project would translate. A member with its own repository is its own project. */
export function builtSources(project: Project): string[] {
  const submodules = project.members.map(({ root }) => root).filter(isRepositoryTop);
  const folders = [...new Set(project.foldersFor("headers"))].filter(
    (folder) => isFolder(folder) && !submodules.some((each) => isWithin(each, folder)),
  );
  return findFiles(project, folders, isNeaterlFile, [])
    .filter(([file, exclusion]) => !exclusion?.isForeign && project.builds(file))
    .map(([file]) => file);
}

/** Gives the project's tracked files that a sparse checkout leaves out. */
export function notCheckedOut({ root }: Project, isWanted: (file: string) => boolean): string[] {
  const absent = repositoryOf(root)?.notCheckedOut(root) ?? [];
  return absent.filter((file) => isWanted(file) && !isInDependency(root, file));
}

export function sparseNotices(absent: string[], paths: string[]): string[] {
  const [first, ...others] = absent.filter((file) => paths.some((each) => isWithin(each, file)));
  if (first === undefined) return [];
  const more = others.length > 0 ? ` and ${others.length} more` : "";
  return [
    `skipped ${first}${more}, outside the sparse checkout. Run this again after \`git sparse-checkout disable\`.`,
  ];
}

function whyLinked(file: string, top: string): Exclusion | undefined {
  const real = path.join(fs.realpathSync(top), path.relative(top, path.dirname(file)));
  if (!isLink(file) && fs.realpathSync(path.dirname(file)) === real) return undefined;
  const link = isLink(file) ? file : path.dirname(file);
  return { path: link, reason: "it is reached by a symbolic link", isForeign: true };
}

/** The exclusion names the outermost folder in which the build looks for nothing. */
function whyNotBuilt(project: Project, file: string): Exclusion | undefined {
  if (project.builds(file)) return undefined;
  const folders = [project.root, ...project.foldersFor("headers")];
  let outermost = file;
  while (!folders.some((each) => isWithin(path.dirname(path.resolve(outermost)), each)))
    outermost = path.dirname(outermost);
  return { path: outermost, reason: "the build does not look there" };
}
