// Models a project: its root, its build tools, and its applications with their folders and options.
import path from "node:path";
import { isHeaderFile } from "../../core/source/file-names.js";
import { isFolder, isWithin } from "../files/inspect.js";
import {
  applicationName,
  applicationRootOf,
  isRepositoryTop,
  MEMBER_FOLDERS,
  membersOf,
  projectRootOf,
} from "./locate.js";
import { configsIn, toolsIn, type BuildTool, type ToolConfig } from "./tool-config.js";
import { baseOfPattern } from "./wildcard.js";

const DEFAULT_SOURCE_DIRS: Record<BuildTool, string[]> = {
  rebar3: ["src", "test"],
  "erlang.mk": ["src", "test"],
  mix: ["src"],
  emake: [],
};

const BUILD_LIBRARIES = ["default", "test", "dev"].map((profile) => `_build/${profile}/lib`);
const DEPENDENCY_FOLDERS = ["deps", "_checkouts", ...BUILD_LIBRARIES];

/** Holds a project as it was when first read. Its paths are absolute, and a configured folder may not exist. */
export class Project {
  readonly tools: BuildTool[];
  /** The root counts as an application, also in an umbrella that has no sources there. */
  readonly rootApplication: Application;
  readonly members: Application[];
  private readonly cachedFolders: { modules?: string[]; headers?: string[] } = {};

  constructor(readonly root: string) {
    const tools = toolsIn(root);
    // rebar3 needs no configuration.
    this.tools = tools.length > 0 ? tools : ["rebar3"];
    this.rootApplication = new Application(root, this);
    this.members = membersOf(root).map((member) => new Application(member, this));
  }

  get applications(): Application[] {
    return [this.rootApplication, ...this.members];
  }

  /** Gives the application that holds a folder, even one that the project does not list, such as an example. */
  applicationAt(folder: string): Application {
    const root = applicationRootOf(folder) ?? this.root;
    return this.applications.find((each) => each.root === root) ?? new Application(root, this);
  }

  /** Gives the folders inside the project where a build looks for modules, or for headers. */
  foldersFor(kind: "modules" | "headers"): string[] {
    return (this.cachedFolders[kind] ??= this.applications
      .flatMap((each) => [...each.sourceDirs, ...(kind === "headers" ? each.includeDirs : [])])
      .filter((folder) => isWithin(this.root, folder)));
  }

  /** Tells whether a build would find a source at this path. */
  builds(file: string): boolean {
    const folders = this.foldersFor(isHeaderFile(file) ? "headers" : "modules");
    return folders.some((folder) => isWithin(folder, file));
  }
}

export class Application {
  private cachedConfigs: ToolConfig[] | undefined;

  constructor(
    readonly root: string,
    private readonly project: Project,
  ) {}

  /** The application's own configurations come first, and then those that it inherits from the project. */
  get configs(): ToolConfig[] {
    const { rootApplication } = this.project;
    return (this.cachedConfigs ??= [
      ...configsIn(this.root),
      ...(this === rootApplication ? [] : rootApplication.configs),
    ]);
  }

  get sourceDirs(): string[] {
    const defaults = this.project.tools.flatMap((tool) => DEFAULT_SOURCE_DIRS[tool]);
    return this.resolve([...defaults, ...this.configs.flatMap((each) => each.sourceDirs)]);
  }

  get includeDirs(): string[] {
    return this.resolve(["include", ...this.configs.flatMap((each) => each.includeDirs)]);
  }

  /** A library is a folder of applications, as in `ERL_LIBS`. These hold members or fetched dependencies. */
  get libraries(): string[] {
    return this.resolve([...MEMBER_FOLDERS, ...DEPENDENCY_FOLDERS]).filter(isFolder);
  }

  private resolve(names: string[]): string[] {
    return names.map((name) => path.resolve(this.root, baseOfPattern(name)));
  }
}

/** Gives the project that a folder lies in. Outside any, a folder with a `src` stands for one. */
export function projectAround(folder: string): Project | undefined {
  const root = projectRootOf(folder) ?? applicationRootOf(folder);
  return root === undefined ? undefined : new Project(root);
}

/**
 * Gives the project whose build covers a folder. A named application builds itself if no project
 * lists it, or if it has a repository of its own, which others clone alone.
 */
export function projectThatBuilds(folder: string): Project | undefined {
  const configuredRoot = projectRootOf(folder);
  const project = configuredRoot === undefined ? undefined : new Project(configuredRoot);
  const application = applicationRootOf(folder);
  const isListed = project?.applications.some(({ root }) => root === application);
  const standsAlone = application && (!isListed || isRepositoryTop(application));
  if (standsAlone && applicationName(application)) return new Project(application);
  return project;
}
