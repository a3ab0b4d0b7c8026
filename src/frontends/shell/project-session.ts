// Is what `--project` and `--watch` add to a shell.
import { build, type Build } from "../../jobs/reload/build.js";
import { ProjectSources } from "../../jobs/reload/project-sources.js";
import { Reloader } from "../../jobs/reload/reloader.js";
import { SourceWatcher } from "../../jobs/reload/source-watcher.js";
import { complain, EXIT } from "../../system/files/standard-streams.js";
import type { BuildLayout } from "../../system/project/build-layout.js";
import { EmulatorError } from "../../system/vm/emulator-error.js";
import type { Link } from "../../system/vm/link.js";
import { field, termToString, type Term } from "../../system/vm/terms.js";
import type { Console } from "./repl/console.js";

export class ProjectSession {
  private constructor(
    private readonly layout: BuildLayout,
    private readonly sources: ProjectSources,
    private readonly watcher: SourceWatcher | undefined,
    private readonly built: Build,
  ) {}

  static async build(layout: BuildLayout, watches: boolean): Promise<ProjectSession> {
    const sources = new ProjectSources(layout);
    // The watcher comes first, so that a save during the build is not missed.
    const watcher = watches ? new SourceWatcher(sources) : undefined;
    const built = await build(layout);
    if (built.failure !== undefined)
      complain(`${built.failure}. Some modules may be old or missing.`, EXIT.errors);
    return new ProjectSession(layout, sources, watcher, built);
  }

  /** Gives the VM the project's code, and answers its questions about the sources. */
  async attach(link: Link): Promise<void> {
    link.handlers.set("project_source", (name, extensions) => {
      const file = this.sources.find(termToString(name), (extensions as Term[]).map(termToString));
      return file && this.sources.describe(file);
    });
    await link.call("add_paths", this.built.codePath.toReversed());
  }

  /** Applies the configuration that `rebar3 shell` would, and gives the applications that it would start. */
  async configure(link: Link): Promise<string[]> {
    const { tool, project } = this.layout;
    if (tool !== "rebar3") return [];
    const result = await link.call("configure_as_rebar3", project.root);
    const texts = (key: string): string[] => (field(result, key) as Term[]).map(termToString);
    for (const problem of texts("problems")) complain(problem, EXIT.errors);
    return texts("apps");
  }

  /** With `--watch`, reloads saved modules from now until the session is closed. */
  watch(link: Link, console: Console): void {
    if (this.watcher === undefined) return;
    const say = (text: string): void => void console.writeError(text);
    const reloader = new Reloader(link, this.sources, this.watcher, say);
    reloader.run(this.built.failure !== undefined).catch((error: Error) => {
      if (!(error instanceof EmulatorError)) say(`neaterl: stopped watching: ${error.message}\n`);
    });
  }

  close(): void {
    this.watcher?.close();
  }
}
