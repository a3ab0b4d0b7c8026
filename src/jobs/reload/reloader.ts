// Compiles the modules that a save has outdated, and loads them. It writes nothing in the project.
import fs from "node:fs";
import { moduleOf } from "../../core/source/file-names.js";
import { displayPath, textIn } from "../../system/files/inspect.js";
import { EmulatorError } from "../../system/vm/emulator-error.js";
import type { Link } from "../../system/vm/link.js";
import { Atom, termToString, untag, type Term } from "../../system/vm/terms.js";
import { compileTimeDependencies, inWaves } from "../compile/order.js";
import { reportFromTerm } from "../compile/report.js";
import type { ProjectSources } from "./project-sources.js";
import type { SourceWatcher } from "./source-watcher.js";

export class Reloader {
  /** A failed build has left these behind. They are tried once a saved module compiles. */
  private unbuilt: string[] = [];
  /** The latest text of these is not loaded, so saving it again is a retry. */
  private readonly pending = new Set<string>();

  constructor(
    private readonly link: Link,
    private readonly sources: ProjectSources,
    private readonly watcher: SourceWatcher,
    private readonly say: (text: string) => void,
  ) {}

  /** Reloads until the watcher is closed. */
  async run(hasBuildFailed: boolean): Promise<void> {
    if (hasBuildFailed) this.unbuilt = this.watcher.modules.filter((file) => this.isUnbuilt(file));
    await this.link.call("load_compiler");
    for (let changes; (changes = await this.watcher.next());) {
      for (const problem of changes.problems) this.say(`neaterl: ${problem}\n`);
      for (const file of changes.removed)
        this.say(`${displayPath(file)} is gone. Its module stays until the shell ends.\n`);
      const retried = changes.touched.filter((file) => this.pending.has(file));
      const files = [...new Set([...changes.outdated, ...retried])];
      if (await this.reloadAll(files)) await this.reloadAll(this.unbuilt);
    }
  }

  /** Tells whether any module was loaded. */
  private async reloadAll(files: string[]): Promise<boolean> {
    this.unbuilt = this.unbuilt.filter((file) => !files.includes(file));
    const needs = (file: string): string[] => compileTimeDependencies(textIn(file, "latin1"));
    let hasLoaded = false;
    for (const file of inWaves(files.toSorted(), needs).flat()) {
      const isLoaded = await this.reload(file).catch((error: Error) => {
        if (error instanceof EmulatorError) throw error;
        this.say(`Did not reload ${moduleOf(file)}: ${error.message}\n`);
      });
      if (isLoaded) this.pending.delete(file);
      else this.pending.add(file);
      hasLoaded ||= isLoaded === true;
    }
    return hasLoaded;
  }

  private async reload(file: string): Promise<boolean> {
    const name = moduleOf(file);
    const module = Atom.for(name);
    const isBuilt = this.sources.modules.get(file)?.isBuilt === true;
    if (!isBuilt && (await this.link.call("is_loaded", module)) !== true) return false;
    const compiled = await this.link.call("compile_in_project", this.sources.describe(file));
    // The compiler may have read half a save. The rest of it brings the module back here.
    if (this.watcher.hasChanged(file)) return false;
    const [status, report, code] = untag(compiled);
    const failure =
      status === "ok"
        ? reasonOf(await this.link.call("reload", module, code), name)
        : `${displayPath(file)} does not compile`;
    const outcome =
      failure === undefined ? `Reloaded ${name}` : `Did not reload ${name}: ${failure}`;
    this.say(`${reportFromTerm(report).text}${outcome}.\n`);
    return failure === undefined;
  }

  private isUnbuilt(file: string): boolean {
    const timeOf = (each: string | undefined): number =>
      (each && fs.statSync(each, { throwIfNoEntry: false })?.mtimeMs) || 0;
    return timeOf(this.sources.beamOf(file)) <= timeOf(file);
  }
}

function reasonOf(result: Term, name: string): string | undefined {
  const [status, detail] = untag(result);
  if (status === "ok") return undefined;
  if (status === "misnamed") return `its file declares the module ${termToString(detail)}`;
  if (status === "error") return `Erlang refuses it with ${termToString(detail)}`;
  const processes = termToString(detail);
  return `that would kill ${processes}, still in its old code. Save again later, or force it with c(${name})`;
}
