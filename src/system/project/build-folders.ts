// The folders in which a project's build looks for sources.
import path from "node:path";
import { isHeaderFile } from "../../core/source/file-names.js";
import { isFolder, isWithin, namesIn, textIn } from "../files/inspect.js";
import { listedUnder, readConfigTerms } from "./config-terms.js";
import {
  applicationName,
  applicationRootOf,
  MEMBER_FOLDERS,
  projectRootOf,
  toolsIn,
  type BuildTool,
} from "./locate.js";
import { settingsIn } from "./settings.js";

/** Its paths are absolute. */
export interface Build {
  root: string;
  tools: BuildTool[];
  /** With the root, and an umbrella's own. */
  applications: string[];
  sourceDirs: string[];
  includeDirs: string[];
}

const USUAL_FOLDERS: Record<BuildTool, string[]> = {
  rebar3: ["src", "test"],
  "erlang.mk": ["src", "test"],
  mix: ["src"],
  emake: [],
};

export function buildAt(folder: string): Build | undefined {
  const application = applicationRootOf(folder);
  const project = projectRootOf(folder);
  const isPart = project && application && applicationsOf(project).includes(application);
  // rebar3 needs no configuration.
  const root = !isPart && application && applicationName(application) ? application : project;
  if (root === undefined) return undefined;
  const tools: BuildTool[] = toolsIn(root).length > 0 ? toolsIn(root) : ["rebar3"];
  const applications = applicationsOf(root);
  const folders = (key: "sourceDirs" | "includeDirs", usual: string[]): string[] =>
    applications.flatMap((each) =>
      [...usual, ...[root, each].flatMap(settingsIn).flatMap((settings) => settings[key])]
        .map((name) => path.resolve(each, name.replace(/[^/]*[*?{[].*/, "")))
        .filter((found) => isWithin(root, found)),
    );
  const usual = tools.flatMap((tool) => USUAL_FOLDERS[tool]);
  return {
    root,
    tools,
    applications,
    sourceDirs: folders("sourceDirs", usual),
    includeDirs: folders("includeDirs", ["include"]),
  };
}

export function isBuilt({ sourceDirs, includeDirs }: Build, file: string): boolean {
  const folders = isHeaderFile(file) ? [...sourceDirs, ...includeDirs] : sourceDirs;
  return folders.some((folder) => isWithin(folder, file));
}

function applicationsOf(root: string): string[] {
  const config = readConfigTerms(textIn(path.join(root, "rebar.config")));
  const configured = listedUnder(config, "project_app_dirs").flatMap(({ name }) => name ?? []);
  const members = [...MEMBER_FOLDERS.map((name) => `${name}/*`), ...configured].flatMap((name) => {
    const folder = path.resolve(root, name.replace(/\*$/, ""));
    return name.endsWith("*") ? namesIn(folder).map((each) => path.join(folder, each)) : folder;
  });
  const isApplication = (folder: string): boolean =>
    isFolder(path.join(folder, "src")) || toolsIn(folder).length > 0;
  return [...new Set([root, ...members.filter(isApplication)])];
}
