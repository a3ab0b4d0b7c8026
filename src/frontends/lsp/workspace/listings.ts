import path from "node:path";
import {
  isModuleFile,
  isSourceFile,
  moduleOf,
  neaterlFileOf,
} from "../../../core/source/file-names.js";
import { namesIn } from "../../../system/files/inspect.js";
import { isAuxiliary, walkFolder } from "../../../system/files/walk-folder.js";
import { draftsFolder } from "../../../system/generated/drafts.js";
import {
  applicationsIn,
  compileContextAt,
  type CompileContext,
} from "../../../system/project/compile-context.js";
import { outermostRootOf } from "../../../system/project/exclusions.js";

/** What was read from the disk is trusted for this long. */
const FRESH_MS = 2000;
const REFRESH_DELAY_MS = 100;

/** Caches what takes a walk through folders to find, so that a keystroke need not wait for one. */
export class Listings {
  private readonly entries = new Map<string, { time: number; value: unknown }>();
  private readonly libraries = new Map<string, { names: string; modules: [string, string][] }>();
  private acceptsStale = false;

  /** Runs the action on cached entries, however old, and refreshes the stale ones afterwards. */
  allowingStale<Result>(action: () => Result): Result {
    this.acceptsStale = true;
    try {
      return action();
    } finally {
      this.acceptsStale = false;
    }
  }

  forget(): void {
    this.entries.clear();
  }

  compileContext(folder: string): CompileContext {
    return this.remember(`context ${folder}`, () => compileContextAt(folder));
  }

  sourcesUnder(folder: string): string[] {
    // The home folder may be a root, and a rename must not edit the copies that drafts keep there.
    const drafts = draftsFolder() + path.sep;
    return this.remember(`sources ${folder}`, () =>
      sourcesUnder(folder).filter((file) => !file.startsWith(drafts)),
    );
  }

  /** Leaves out the folders below this one. */
  sourcesIn(folder: string): string[] {
    return this.remember(`files ${folder}`, () =>
      namesIn(folder)
        .filter((name) => isSourceFile(name) && !isAuxiliary(name))
        .map((name) => path.join(folder, name)),
    );
  }

  projectRootOf(folder: string): string | undefined {
    return this.remember(`root ${folder}`, () => outermostRootOf(folder));
  }

  /** Gives each module's name and source. A library is walked again only when its applications change. */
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
    if (known && this.acceptsStale) {
      setTimeout(() => this.remember(key, find), REFRESH_DELAY_MS).unref();
      return known.value as Value;
    }
    const value = find();
    this.entries.set(key, { time: Date.now(), value });
    return value;
  }
}

/** Leaves out Erlang that has a neaterl source beside it. */
function sourcesUnder(folder: string): string[] {
  const files = new Set(walkFolder(folder, isSourceFile).files);
  return [...files]
    .filter((name) => !files.has(neaterlFileOf(name)))
    .map((name) => path.join(folder, name));
}
