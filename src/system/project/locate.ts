// Finds the application and the project that a path belongs to.
import path from "node:path";
import { foldersUpFrom, isFile, isFolder, namesIn, textIn } from "../files/inspect.js";

export type BuildTool = "rebar3" | "erlang.mk" | "mix" | "emake";

const BUILD_FILES: [string, BuildTool][] = [
  ["rebar.config", "rebar3"],
  ["rebar.config.script", "rebar3"],
  ["erlang.mk", "erlang.mk"],
  ["neaterl.mk", "erlang.mk"],
  ["mix.exs", "mix"],
  ["Emakefile", "emake"],
];

/** Where an umbrella keeps its own applications. */
export const MEMBER_FOLDERS = ["apps", "lib", "libs"];

/** A library may be set up for several. */
export function toolsIn(folder: string): BuildTool[] {
  const found = BUILD_FILES.filter(([name]) => isFile(path.join(folder, name)));
  // An umbrella's applications include the erlang.mk at its root.
  const includesErlangMk = /^-?include .*erlang\.mk/m.test(textIn(path.join(folder, "Makefile")));
  return [
    ...new Set([
      ...found.map(([, tool]) => tool),
      ...(includesErlangMk ? (["erlang.mk"] as const) : []),
    ]),
  ];
}

/** The nearest folder at or above this one that has a `src` or a build tool. */
export function applicationRootOf(folder: string): string | undefined {
  return foldersUpFrom(folder)
    .slice(0, -1)
    .find((each) => isFolder(path.join(each, "src")) || toolsIn(each).length > 0);
}

/** The nearest folder with a build tool, or the umbrella that has that among its applications. */
export function projectRootOf(folder: string): string | undefined {
  const nearest = foldersUpFrom(folder).find((each) => toolsIn(each).length > 0);
  if (nearest === undefined) return undefined;
  const umbrella = path.resolve(nearest, "../..");
  const isMember = MEMBER_FOLDERS.includes(path.basename(path.dirname(nearest)));
  return isMember && toolsIn(umbrella).length > 0 ? umbrella : nearest;
}

/** Never its folder's name, which a clone may change. */
export function applicationName(root: string): string | undefined {
  const resource = namesIn(path.join(root, "src")).find((name) => /^[^.]+\.app\.src/.test(name));
  return (
    resource?.split(".")[0] ??
    /^PROJECT\s*[:?]?=\s*(\w+)/m.exec(textIn(path.join(root, "Makefile")))?.[1] ??
    /\bapp:\s*:(\w+)/.exec(textIn(path.join(root, "mix.exs")))?.[1]
  );
}
