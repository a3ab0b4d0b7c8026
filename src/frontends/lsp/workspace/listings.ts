import path from "node:path";
import { isModuleFile, isSourceFile, moduleOf } from "../../../core/source/file-names.js";
import { walkFolder } from "../../../system/files/walk-folder.js";
import { applicationsIn, projectAt, type Project } from "../../../system/project/project.js";

/** How long what was read from the disk serves. */
const FRESH_MS = 2000;
const LATER_MS = 100;

/** What takes a walk through folders to know. No keystroke should wait for one that it can do without. */
export class Listings {
  private readonly entries = new Map<string, { time: number; value: unknown }>();
  private readonly libraries = new Map<string, { names: string; modules: [string, string][] }>();
  private acceptsOld = false;

  /** Runs the action on what is known, however old, and renews that afterwards. */
  quickly<Result>(action: () => Result): Result {
    this.acceptsOld = true;
    try {
      return action();
    } finally {
      this.acceptsOld = false;
    }
  }

  forget(): void {
    this.entries.clear();
  }

  project(folder: string): Project {
    return this.remember(`project ${folder}`, () => projectAt(folder));
  }

  sourcesUnder(folder: string): string[] {
    return this.remember(`sources ${folder}`, () => sourcesUnder(folder));
  }

  /** Each with its source. A library is walked again only when its applications change. */
  modulesIn(library: string): [string, string][] {
    const applications = applicationsIn(library);
    const names = applications.join();
    if (this.libraries.get(library)?.names !== names) {
      const modules = applications
        .flatMap((application) => sourcesUnder(path.join(application, "src")))
        .filter(isModuleFile)
        .map((file): [string, string] => [moduleOf(file), file]);
      this.libraries.set(library, { names, modules });
    }
    return this.libraries.get(library)?.modules ?? [];
  }

  private remember<Value>(key: string, find: () => Value): Value {
    const known = this.entries.get(key);
    if (known && Date.now() - known.time < FRESH_MS) return known.value as Value;
    if (known && this.acceptsOld) {
      setTimeout(() => this.remember(key, find), LATER_MS).unref();
      return known.value as Value;
    }
    const value = find();
    this.entries.set(key, { time: Date.now(), value });
    return value;
  }
}

/** Less the Erlang that stands beside its neaterl. */
function sourcesUnder(folder: string): string[] {
  const files = new Set(walkFolder(folder, isSourceFile).files);
  return [...files].filter((name) => !files.has(`${name}n`)).map((name) => path.join(folder, name));
}
