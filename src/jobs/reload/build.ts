// Builds a project with its own tool, for a shell to run in.
import { erlangFileOf, isNeaterlFile } from "../../core/source/file-names.js";
import { isFile } from "../../system/files/inspect.js";
import { BuildLayout } from "../../system/project/build-layout.js";
import { applicationName } from "../../system/project/locate.js";
import { projectAround, projectThatBuilds, type Project } from "../../system/project/project.js";
import { elixirLibraries, runTool } from "../../system/project/run-tool.js";
import { toolsIn, type BuildTool } from "../../system/project/tool-config.js";
import { isInstalled, PLUGINS } from "../plugins/plugins.js";

export interface Build {
  /** This is undefined if the build succeeded. */
  failure: string | undefined;
  codePath: string[];
}

/** erlang.mk comes first, since it writes a `rebar.config` for the users of other tools. */
const BY_PREFERENCE: BuildTool[] = ["erlang.mk", "rebar3", "mix", "emake"];

export function layoutAround(folder: string): BuildLayout | undefined {
  const project = projectThatBuilds(folder) ?? projectAround(folder);
  return project && new BuildLayout(project, toolOf(project));
}

export async function build(layout: BuildLayout): Promise<Build> {
  const { project, tool } = layout;
  const libraries = tool === "mix" ? elixirLibraries() : [];
  const failure = (await runTool(tool, project.root)) ?? missingPlugin(layout);
  return { failure, codePath: [...layout.ebins(), ...(await libraries)] };
}

function toolOf(project: Project): BuildTool {
  const tools = BY_PREFERENCE.filter((tool) => toolsIn(project.root).includes(tool));
  const unconfigured = applicationName(project.root) === undefined ? "emake" : "rebar3";
  return tools.find((tool) => hasPlugin(project, tool)) ?? tools[0] ?? unconfigured;
}

function hasPlugin(project: Project, tool: BuildTool): boolean {
  return tool !== "emake" && PLUGINS[tool].installationsIn(project).some(isInstalled);
}

/** A tool with no plugin succeeds, and leaves the neaterl out. */
function missingPlugin(layout: BuildLayout): string | undefined {
  const { project, tool } = layout;
  if (tool === "emake" || hasPlugin(project, tool)) return undefined;
  const built = layout.groups().flatMap(({ isBuilt, files }) => (isBuilt ? files : []));
  if (!built.some((file) => isNeaterlFile(file) && !isFile(erlangFileOf(file)))) return undefined;
  return `${tool} does not build neaterl until you run \`neaterl plugin ${tool}\``;
}
