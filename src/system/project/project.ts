// An application's folders and options, as its build tool sees them.
import path from "node:path";
import { isFolder, isWithin, namesIn } from "../files/inspect.js";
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
export interface Project {
  sourceDirs: string[];
  includeDirs: string[];
  /** Each holds applications: the project's own, or its dependencies. */
  libraries: string[];
  /** This one, and those of the libraries. */
  applications: string[];
  codePaths: string[];
  /** The dependencies that no build has fetched yet. */
  missing: string[];
  /** The compiler's options in each build of the folder that was asked about, as Erlang terms. */
  builds: string[][];
}

type Rooted = Settings & { root: string };

/** For the application that has this folder. */
export function projectAt(folder: string): Project {
  const application = applicationRootOf(folder);
  // Nearest first.
  const roots = [...new Set([application, projectRootOf(folder)])].flatMap((root) => root ?? []);
  const settings = roots.flatMap((root) => settingsIn(root).map((each) => ({ root, ...each })));
  const under = (names: string[]): string[] =>
    roots.flatMap((root) => names.map((name) => path.resolve(root, name)));
  const configured = (key: "sourceDirs" | "includeDirs"): string[] =>
    under(settings.flatMap((each) => each[key]));
  const libraries = existing(under(LIBRARY_FOLDERS));
  const applications = [...roots.slice(0, 1), ...libraries.flatMap(applicationsIn)];
  const sourceDirs = existing([...under(["src", "test"]), ...configured("sourceDirs")]);
  const fetched = new Set(applications.map((each) => path.basename(each)));
  return {
    sourceDirs,
    includeDirs: existing([
      ...under(["include"]),
      ...configured("includeDirs"),
      ...sourceDirs,
      ...roots,
      // On the include path, a folder of applications lets `-include_lib` work before anything is built.
      ...libraries,
      ...(application ? [path.dirname(application)] : []),
    ]),
    libraries,
    applications,
    codePaths: existing([...roots, ...applications].map((each) => path.join(each, "ebin"))),
    missing: settings.flatMap((each) => each.dependencies).filter((name) => !fetched.has(name)),
    builds: buildsOf(folder, roots, settings),
  };
}

export function applicationsIn(library: string): string[] {
  return namesIn(library).map((name) => path.join(library, name));
}

/** A folder that a profile names is built by that one alone. Any other is also built for tests. */
function buildsOf(folder: string, roots: string[], settings: Rooted[]): string[][] {
  const has = (name: string): boolean =>
    roots.some((root) => isWithin(path.resolve(root, name), folder));
  const [own = "default"] = settings
    .flatMap(({ profiles }) => Object.entries(profiles))
    .filter(([, { sourceDirs }]) => sourceDirs.some(has))
    .map(([name]) => name);
  const optionsOf = (name: string): string[] =>
    settings.toReversed().flatMap((each) => {
      const options = (each.profiles[name] ?? each.profiles["default"])?.options ?? [];
      // A library may be set up for several tools. The first one's warnings count, and all macros.
      const isFirst = settings.find(({ root }) => root === each.root) === each;
      return isFirst ? options : options.filter((option) => option.startsWith("{d,"));
    });
  const forTests = ["{d, 'TEST'}", ...optionsOf("test")];
  if (has("test")) return [forTests];
  if (own === "default" || has("src")) return [optionsOf("default"), forTests];
  return [own === "test" ? forTests : optionsOf(own)];
}

function existing(folders: string[]): string[] {
  return [...new Set(folders)].filter(isFolder);
}
