// Knows where each build tool takes its modules from, and where it puts their .beam files.
import path from "node:path";
import { isModuleFile } from "../../core/source/file-names.js";
import { textIn } from "../files/inspect.js";
import { walkFolder } from "../files/walk-folder.js";
import { applicationsIn } from "./compile-context.js";
import { readConfigTerms, valuesUnder } from "./config-terms.js";
import { readEmakefile, type EmakeEntry } from "./emakefile.js";
import { Project, type Application } from "./project.js";
import type { BuildTool } from "./tool-config.js";
import { baseOfPattern, wildcard } from "./wildcard.js";

/** The modules of a group are compiled with the same options. All paths are absolute. */
export interface SourceGroup {
  /** Relative paths in the options start at this folder. */
  root: string;
  folders: string[];
  /** These are in both languages, so they include generated files. */
  files: string[];
  includeDirs: string[];
  /** A plain build leaves some groups out, such as the tests. */
  isBuilt: boolean;
  /** Only an Emakefile gives the options for certain. Each is an Erlang term, as text. */
  erlangOptions?: string[];
}

const SRC_INTO_EBIN: EmakeEntry = {
  patterns: ["src/**/*"],
  outDir: "ebin",
  includeDirs: ["include", "src"],
  erlangOptions: ["debug_info"],
};

/** Each method looks at the disk anew. */
export class BuildLayout {
  private readonly applications: Application[];

  constructor(
    readonly project: Project,
    readonly tool: BuildTool,
  ) {
    const checkouts = tool === "rebar3" ? applicationsIn(this.at("_checkouts")) : [];
    const projects = [project, ...checkouts.map((root) => new Project(root))];
    this.applications = projects.flatMap((each) => each.applications);
  }

  /** Gives the folders of the project's and its dependencies' .beam files, as the code path has them. */
  ebins(): string[] {
    const inLibraries = (...libraries: string[]): string[] =>
      libraries.flatMap((library) => wildcard("*/ebin", library).map((e) => path.join(library, e)));
    const { DEPS_DIR, MIX_BUILD_PATH, MIX_BUILD_ROOT, MIX_ENV } = process.env;
    switch (this.tool) {
      case "rebar3":
        return inLibraries(...["checkouts", "lib"].map((name) => this.inRebar3Profile(name)));
      case "mix": {
        const build = MIX_BUILD_PATH || path.join(MIX_BUILD_ROOT || "_build", MIX_ENV || "dev");
        return inLibraries(this.at(build, "lib"));
      }
      case "erlang.mk":
        return [this.at("ebin"), ...inLibraries(this.at("apps"), this.at(DEPS_DIR || "deps"))];
      case "emake": {
        const outDirs = this.emakeEntries().map(({ outDir }) => this.at(outDir));
        return [...new Set(outDirs), ...inLibraries(this.at("deps"))];
      }
    }
  }

  groups(): SourceGroup[] {
    if (this.tool === "emake") return this.emakeEntries().map((entry) => this.groupOf(entry));
    return this.applications.flatMap(({ root, sourceDirs, includeDirs, configs }) => {
      const named = configs.flatMap((config) =>
        this.tool === "mix" ? config.sourceDirs : (config.profiles["default"]?.sourceDirs ?? []),
      );
      const built = ["src", ...named].map((name) => path.resolve(root, name));
      return [...new Set(sourceDirs)].map((folder) => {
        const walk = walkFolder(folder, isModuleFile);
        const absolute = (names: string[]): string[] => names.map((n) => path.join(folder, n));
        const [files, folders] = [absolute(walk.files), absolute(walk.folders)];
        return { root, files, folders, includeDirs, isBuilt: built.includes(folder) };
      });
    });
  }

  private groupOf({ patterns, includeDirs, erlangOptions }: EmakeEntry): SourceGroup {
    const { root } = this.project;
    const stems = patterns.map((pattern) => pattern.replace(/\.erln?$/, ""));
    const files = stems
      .flatMap((stem) => [...wildcard(`${stem}.erln`, root), ...wildcard(`${stem}.erl`, root)])
      .map((file) => this.at(file));
    const folders = stems.flatMap((stem) => {
      const base = this.at(baseOfPattern(`${path.dirname(stem)}/`));
      if (base === this.at(path.dirname(stem))) return [base];
      return walkFolder(base, () => false).folders.map((name) => path.join(base, name));
    });
    const absolute = includeDirs.map((name) => this.at(name));
    return { root, files, folders, includeDirs: absolute, isBuilt: true, erlangOptions };
  }

  private emakeEntries(): EmakeEntry[] {
    const text = textIn(this.at("Emakefile"));
    return text === "" ? [SRC_INTO_EBIN] : readEmakefile(text).filter((e) => e !== undefined);
  }

  private inRebar3Profile(name: string): string {
    const [baseDir] = valuesUnder(readConfigTerms(textIn(this.at("rebar.config"))), "base_dir");
    const { REBAR_BASE_DIR, REBAR_PROFILE } = process.env;
    return this.at(REBAR_BASE_DIR || baseDir?.name || "_build", REBAR_PROFILE || "default", name);
  }

  private at(...names: string[]): string {
    return path.resolve(this.project.root, ...names);
  }
}
