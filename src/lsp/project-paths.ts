import fs from "node:fs";
import path from "node:path";

const PROJECT_FILES = ["rebar.config", "Emakefile", "erlang.mk"];
const LIBRARY_FOLDERS = [
  "apps",
  "lib",
  "deps",
  "_checkouts",
  "_build/default/lib",
  "_build/test/lib",
];

export interface ProjectPaths {
  includeDirs: string[];
  /** Each holds applications. */
  libraries: string[];
  codePaths: string[];
}

/** Where rebar3, erlang.mk or `make` would look, judging by the folders above a file. */
export function projectPathsOf(file: string): ProjectPaths {
  const above: string[] = [];
  for (let folder = path.dirname(file); !above.includes(folder); folder = path.dirname(folder))
    above.push(folder);
  const app = above.find(
    (folder) => fs.existsSync(path.join(folder, "src")) && folder !== path.dirname(folder),
  );
  const configured = above.filter((folder) =>
    PROJECT_FILES.some((name) => fs.existsSync(path.join(folder, name))),
  );
  const roots = [...new Set([...(app ? [app] : []), ...configured])];
  const under = (names: string[]): string[] =>
    roots
      .flatMap((root) => names.map((name) => path.join(root, name)))
      .filter((folder) => fs.existsSync(folder));
  const libraries = under(LIBRARY_FOLDERS);
  const apps = libraries.flatMap((library) =>
    namesIn(library).map((name) => path.join(library, name)),
  );
  return {
    // On the include path, a folder of applications lets `-include_lib` work before anything is built.
    includeDirs: [
      ...under(["include", "src"]),
      ...configured.flatMap(configuredIncludes),
      ...libraries,
      ...(app ? [path.dirname(app)] : []),
    ],
    libraries,
    codePaths: [
      ...under(["ebin"]),
      ...apps.map((each) => path.join(each, "ebin")).filter((ebin) => fs.existsSync(ebin)),
    ],
  };
}

export function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    return [];
  }
}

/** The configuration is read as text, since a `rebar.config.script` is the project's code. */
function configuredIncludes(root: string): string[] {
  return namesIn(root)
    .filter((name) => name === "rebar.config" || name === "Emakefile")
    .flatMap((name) => [
      ...fs.readFileSync(path.join(root, name), "utf8").matchAll(/\{\s*i\s*,\s*"([^"]+)"/g),
    ])
    .map(([, folder = ""]) => path.resolve(root, folder));
}
