// An application's folders and options, as its build tool sees them.
import path from "node:path";
import { isFolder, namesIn } from "../files/inspect.js";
import { applicationRootOf, MEMBER_FOLDERS, projectRootOf } from "./locate.js";
import { settingsIn, type Settings } from "./settings.js";

const LIBRARY_FOLDERS = [
  ...MEMBER_FOLDERS,
  "deps",
  "_checkouts",
  "_build/default/lib",
  "_build/test/lib",
  "_build/dev/lib",
];

/** The folders are absolute, and exist. */
export interface Project extends Settings {
  /** Each holds applications: the project's own, or its dependencies. */
  libraries: string[];
  codePaths: string[];
}

/** For the application that has this folder. */
export function projectAt(folder: string): Project {
  const application = applicationRootOf(folder);
  // Nearest first.
  const roots = [...new Set([application, projectRootOf(folder)])].flatMap((root) => root ?? []);
  const settings = roots.flatMap((root) => settingsIn(root).map((each) => ({ root, ...each })));
  const under = (names: string[]): string[] =>
    roots.flatMap((root) => names.map((name) => path.join(root, name)));
  const configured = (key: "sourceDirs" | "includeDirs"): string[] =>
    settings.flatMap((each) => each[key].map((name) => path.resolve(each.root, name)));
  const libraries = existing(under(LIBRARY_FOLDERS));
  const sourceDirs = existing([...under(["src", "test"]), ...configured("sourceDirs")]);
  return {
    sourceDirs,
    includeDirs: existing([
      ...under(["include"]),
      ...configured("includeDirs"),
      ...sourceDirs,
      // On the include path, a folder of applications lets `-include_lib` work before anything is built.
      ...libraries,
      ...(application ? [path.dirname(application)] : []),
    ]),
    defines: Object.fromEntries(
      settings.toReversed().flatMap(({ defines }) => Object.entries(defines)),
    ),
    libraries,
    codePaths: existing([
      ...under(["ebin"]),
      ...libraries.flatMap(applicationsIn).map((each) => path.join(each, "ebin")),
    ]),
  };
}

export function applicationsIn(library: string): string[] {
  return namesIn(library).map((name) => path.join(library, name));
}

function existing(folders: string[]): string[] {
  return [...new Set(folders)].filter(isFolder);
}
