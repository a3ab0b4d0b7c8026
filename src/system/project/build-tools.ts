import path from "node:path";
import { isFile, textIn } from "../files/inspect.js";

export type BuildTool = "rebar3" | "erlang.mk" | "mix" | "emake";

const BUILD_FILES: [string, BuildTool][] = [
  ["rebar.config", "rebar3"],
  ["rebar.config.script", "rebar3"],
  ["erlang.mk", "erlang.mk"],
  ["neaterl.mk", "erlang.mk"],
  ["mix.exs", "mix"],
  ["Emakefile", "emake"],
];

/** Gives the build tools that a folder is set up for. A library may have several. */
export function toolsIn(folder: string): BuildTool[] {
  const found = BUILD_FILES.filter(([name]) => isFile(path.join(folder, name)));
  const tools = new Set(found.map(([, tool]) => tool));
  // An umbrella's members have no erlang.mk of their own, and include the one at its root.
  if (/^-?include .*erlang\.mk/m.test(textIn(path.join(folder, "Makefile"))))
    tools.add("erlang.mk");
  return [...tools];
}
