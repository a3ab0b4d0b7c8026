// Works out what the compiler needs to check a folder's sources as their build would, before anything is built.
import path from "node:path";
import { isFolder, isWithin, namesIn } from "../files/inspect.js";
import { projectAround } from "./project.js";
import type { ToolConfig } from "./tool-config.js";

export interface CompileContext {
  sourceDirs: string[];
  includeDirs: string[];
  libraries: string[];
  /** The folder's own application comes first, then the project's members, then the dependencies. */
  applications: string[];
  codePaths: string[];
  /** These dependencies are declared, but no build has fetched them yet. */
  missing: string[];
  /** Each build that compiles the folder has a list of compiler options here, as Erlang terms. */
  builds: string[][];
  /** Misleading layout fails a build of the folder. */
  isStrict: boolean;
}

export function compileContextAt(folder: string): CompileContext {
  const project = projectAround(folder);
  const own = project?.applicationAt(folder);
  // A source sees the folders of its own application, and then those of the project's root.
  const visible = project && own ? [...new Set([own, project.rootApplication])] : [];
  const roots = visible.map(({ root }) => root);
  const configs = own?.configs ?? [];
  const underRoots = (names: string[]): string[] =>
    roots.flatMap((root) => names.map((name) => path.resolve(root, name)));
  const libraries = visible.flatMap((each) => each.libraries);
  const members = (project?.members ?? []).map(({ root }) => root);
  const inLibraries = libraries.flatMap(applicationsIn);
  const applications = [...new Set([...roots.slice(0, 1), ...members, ...inLibraries])];
  const present = new Set(applications.map((each) => path.basename(each)));
  const sourceDirs = existing([
    ...underRoots(["src", "test"]),
    ...visible.flatMap((each) => each.sourceDirs),
  ]);
  const builds = buildsOf(configs, (names) =>
    underRoots(names).some((each) => isWithin(each, folder)),
  );
  return {
    sourceDirs,
    includeDirs: existing([
      ...visible.flatMap((each) => each.includeDirs),
      // A build runs at the root, so a member may also name its include folders from there.
      ...underRoots(configs.flatMap((each) => each.includeDirs)),
      ...sourceDirs,
      ...roots,
      // A folder of applications on the include path lets `-include_lib` work before a build.
      ...libraries,
      ...(own ? [path.dirname(own.root)] : []),
    ]),
    libraries,
    applications,
    codePaths: existing([...roots, ...applications].map((each) => path.join(each, "ebin"))),
    missing: configs.flatMap((each) => each.dependencies).filter((name) => !present.has(name)),
    builds,
    isStrict: configs.some((each) => each.isStrict) || builds.flat().includes("warnings_as_errors"),
  };
}

export function applicationsIn(library: string): string[] {
  return namesIn(library).map((name) => path.join(library, name));
}

/** A folder that a profile names is built by that profile alone. Any other is also built for tests. */
function buildsOf(configs: ToolConfig[], liesIn: (folders: string[]) => boolean): string[][] {
  const testOptions = ["{d, 'TEST'}", ...optionsOf(configs, "test")];
  if (liesIn(["test"])) return [testOptions];
  const profiles = configs.flatMap((config) => Object.entries(config.profiles));
  const profile = profiles.find(([, { sourceDirs }]) => liesIn(sourceDirs))?.[0] ?? "default";
  if (profile === "default" || liesIn(["src"])) return [optionsOf(configs, "default"), testOptions];
  return [profile === "test" ? testOptions : optionsOf(configs, profile)];
}

/** An application's options come after its umbrella's, so that they win. */
function optionsOf(configs: ToolConfig[], profile: string): string[] {
  return configs.toReversed().flatMap((config) => {
    const options = (config.profiles[profile] ?? config.profiles["default"])?.options ?? [];
    // Where a folder is set up for several tools, the first gives all its options, and the rest their macros.
    const isFirst = configs.find(({ folder }) => folder === config.folder) === config;
    return isFirst ? options : options.filter((option) => option.startsWith("{d,"));
  });
}

function existing(folders: string[]): string[] {
  return [...new Set(folders)].filter(isFolder);
}
