// Finds a project's sources, and what the VM needs to compile one as its build did.
import path from "node:path";
import {
  isHeaderFile,
  isSourceFile,
  moduleOf,
  neaterlFileOf,
} from "../../core/source/file-names.js";
import { isFile, namesIn, realPathOf, textIn } from "../../system/files/inspect.js";
import { isAuxiliary } from "../../system/files/walk-folder.js";
import type { BuildLayout, SourceGroup } from "../../system/project/build-layout.js";
import { compileContextAt, type CompileContext } from "../../system/project/compile-context.js";
import { compilerSearch, inclusionsOf, type Inclusion } from "../../system/project/headers.js";
import type { TermLike } from "../../system/vm/terms.js";

export class ProjectSources {
  /** The keys are the modules' files, which include generated ones. */
  readonly modules = new Map<string, SourceGroup>();
  /** A new source would appear in one of these, or in a new folder there. */
  readonly folders = new Set<string>();
  private readonly contexts = new Map<string, CompileContext>();

  constructor(private readonly layout: BuildLayout) {}

  /** Lists the sources again. */
  refresh(): void {
    this.modules.clear();
    this.folders.clear();
    for (const group of this.layout.groups()) {
      for (const folder of [group.root, ...group.folders, ...group.includeDirs])
        this.folders.add(folder);
      for (const file of group.files) if (!this.modules.has(file)) this.modules.set(file, group);
    }
  }

  /** Gives the headers that lie directly in the project's folders. */
  headers(): string[] {
    return [...this.folders].flatMap((folder) =>
      namesIn(folder)
        .filter((name) => isHeaderFile(name) && !isAuxiliary(name))
        .map((name) => path.join(folder, name)),
    );
  }

  /** Finds a source by its absolute path, or by its name with or without one of the extensions. */
  find(name: string, extensions: string[]): string | undefined {
    this.refresh();
    // A module comes before a header of the same name, and so does one that is built before a test.
    const built = [...this.modules].flatMap(([file, { isBuilt }]) => (isBuilt ? [file] : []));
    const files = [...built, ...this.modules.keys(), ...this.headers()];
    if (path.isAbsolute(name)) return files.find((file) => realPathOf(file) === realPathOf(name));
    const found = files.find(
      (file) =>
        extensions.includes(path.extname(file)) &&
        (isSourceFile(name) ? path.basename(file) : moduleOf(file)) === name,
    );
    return found && [neaterlFileOf(found), found].find(isFile);
  }

  inclusionsOf(file: string): Inclusion[] {
    const { includeDirs, applications } = this.contextOf(file);
    const { root = this.layout.project.root, includeDirs: own = [] } = this.modules.get(file) ?? {};
    const search = compilerSearch(file, root, [...own, ...includeDirs], applications);
    return inclusionsOf(file, search, textIn);
  }

  beamOf(file: string, ebins = this.layout.ebins()): string | undefined {
    return ebins.map((ebin) => path.join(ebin, `${moduleOf(file)}.beam`)).find(isFile);
  }

  /** Describes a source for `neaterl_project`. A new module takes the options of another in its group. */
  describe(file: string): TermLike {
    const group = this.modules.get(file);
    const context = this.contextOf(file);
    const ebins = this.layout.ebins();
    const models = group?.isBuilt ? [file, ...group.files] : [];
    const model = models.find((each) => this.beamOf(each, ebins) !== undefined);
    const configured = group?.erlangOptions ?? context.builds[0] ?? [];
    return {
      file,
      root: group?.root ?? this.layout.project.root,
      model: model && this.beamOf(model, ebins),
      includes: group?.includeDirs ?? [],
      configured,
      configured_includes: context.includeDirs,
      strict: group?.erlangOptions === undefined && context.isStrict,
    };
  }

  private contextOf(file: string): CompileContext {
    const folder = path.dirname(file);
    if (!this.contexts.has(folder)) this.contexts.set(folder, compileContextAt(folder));
    return this.contexts.get(folder) as CompileContext;
  }
}
