// Which files the paths of a command line stand for.
import fs from "node:fs";
import path from "node:path";
import { isNeaterlFile } from "../../core/source/file-names.js";
import { isFolder, isLink, isWithin } from "../../system/files/inspect.js";
import { walkFolder } from "../../system/files/walk-folder.js";
import { isBuilt, type Build } from "../../system/project/build-folders.js";
import { whyNoSource, type PassedOver } from "../../system/project/exclusions.js";
import { shown } from "./plan.js";

export interface Found {
  file: string;
  passedOver: PassedOver | undefined;
}

/** A file that is named outright is passed over for no reason but that it is a link. */
export function findFiles(
  build: Build,
  paths: string[],
  isWanted: (file: string) => boolean,
  failures: string[],
): Found[] {
  const found = new Map<string, PassedOver | undefined>();
  for (const top of paths.map(shown).filter(isFolder)) {
    const walk = walkFolder(top, isWanted);
    failures.push(...walk.failures);
    for (const file of walk.files.map((name) => path.join(top, name)))
      found.set(file, whyLinked(file, top) ?? whyNoSource(file, top) ?? whyNotBuilt(build, file));
  }
  for (const file of paths.map(shown).filter((each) => !isFolder(each)))
    found.set(file, whyLinked(file, path.dirname(file)));
  return [...found].map(([file, passedOver]) => ({ file, passedOver }));
}

/** The sources that a build of the project would translate. */
export function builtSources(build: Build): string[] {
  const folders = [...new Set([...build.sourceDirs, ...build.includeDirs])].filter(isFolder);
  return findFiles(build, folders, isNeaterlFile, [])
    .filter(({ passedOver }) => !passedOver?.isForeign)
    .map(({ file }) => file)
    .filter((file) => isBuilt(build, file));
}

function whyLinked(file: string, top: string): PassedOver | undefined {
  const real = path.join(fs.realpathSync(top), path.relative(top, path.dirname(file)));
  if (!isLink(file) && fs.realpathSync(path.dirname(file)) === real) return undefined;
  const place = isLink(file) ? file : path.dirname(file);
  return { place, reason: "it is reached by a symbolic link", isForeign: true };
}

/** Names the outermost folder that the build has no part in. */
function whyNotBuilt(build: Build, file: string): PassedOver | undefined {
  if (isBuilt(build, file)) return undefined;
  const folders = [build.root, ...build.sourceDirs, ...build.includeDirs];
  let place = file;
  while (!folders.some((each) => isWithin(path.dirname(path.resolve(place)), each)))
    place = path.dirname(place);
  return { place, reason: "the build does not look there" };
}
