// Tells which of a project's modules are outdated by the files that were saved.
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import {
  erlangFileOf,
  isErlangFile,
  isModuleFile,
  isSourceFile,
  moduleOf,
  neaterlFileOf,
} from "../../core/source/file-names.js";
import { errorCode, reasonFor } from "../../system/files/failure.js";
import { displayPath, isFile, realPathOf, textIn, versionOf } from "../../system/files/inspect.js";
import { checksum } from "../../system/generated/checksum.js";
import { findHandWrittenTwin } from "../../system/generated/ownership.js";
import { hasStamp } from "../../system/generated/provenance.js";
import type { Inclusion } from "../../system/project/headers.js";
import type { ProjectSources } from "./project-sources.js";

/** One save raises several events. */
const SETTLE_MS = 10;
/** An editor may move a file away, or empty it, before it writes the new text. */
const REWRITE_MS = 300;

type Versions = Map<string, string | undefined>;

export interface Changes {
  outdated: string[];
  /** A file of these modules was saved or touched with the text that it had. */
  touched: string[];
  removed: string[];
  /** These say why a save has no effect. */
  problems: string[];
}

export class SourceWatcher {
  private versions: Versions;
  private readonly checksums = new Map<string, string>();
  private readonly inclusions = new Map<string, Inclusion[]>();
  private watchers: fs.FSWatcher[] = [];
  private readonly unwatchable = new Set<string>();
  private hasEvents = true;
  private isClosed = false;
  private wake: (() => void) | undefined;

  /** Each save from now on counts, though no folder is watched until the first call of `next`. */
  constructor(private readonly sources: ProjectSources) {
    sources.refresh();
    for (const file of sources.modules.keys()) this.readInclusions(file);
    this.versions = this.scan();
    for (const file of this.versions.keys()) this.noteText(file);
  }

  get modules(): string[] {
    return [...this.inclusions.keys()];
  }

  /** Waits for a change to the folders. It gives undefined once the watcher is closed. */
  async next(): Promise<Changes | undefined> {
    if (!this.hasEvents) await new Promise<void>((resolve) => (this.wake = resolve));
    await sleep(SETTLE_MS);
    await this.awaitRewrite();
    if (this.isClosed) return undefined;
    this.hasEvents = false;
    // Folders are watched before they are read, so that no save falls between the two.
    const problems = this.watchFolders();
    const versions = this.scan();
    const changed = this.changesIn(versions);
    this.versions = versions;
    const edited = changed.filter((file) => this.noteText(file));
    const outdated = this.modulesThatRead(edited);
    for (const file of outdated) this.readInclusions(file);
    // A module may now include a header from a folder that is not watched yet.
    for (const header of this.included().filter((file) => !versions.has(file))) {
      versions.set(header, versionOf(header));
      this.noteText(header);
      this.hasEvents = true;
    }
    const gone = changed.filter((file) => !isFile(file) && this.inclusions.delete(file));
    return {
      outdated,
      touched: this.modulesThatRead(changed.filter((file) => !edited.includes(file))),
      removed: gone.filter((file) => !outdated.map(moduleOf).includes(moduleOf(file))),
      problems: [...problems, ...edited.flatMap((file) => conflictOver(file) ?? [])],
    };
  }

  /** Tells whether a module or one of its headers was saved again since `next` named it. */
  hasChanged(module: string): boolean {
    return [module, ...this.headersOf(module)].some(
      (file) => this.versions.has(file) && this.versions.get(file) !== versionOf(file),
    );
  }

  close(): void {
    this.isClosed = true;
    for (const watcher of this.watchers) watcher.close();
    this.wake?.();
  }

  /** Tells whether the text is new. erlang.mk touches sources, and a needless reload uses up a version. */
  private noteText(file: string): boolean {
    const earlier = this.checksums.get(file);
    this.checksums.set(file, isFile(file) ? checksum(bytesIn(file)) : "");
    return this.checksums.get(file) !== earlier;
  }

  private async awaitRewrite(): Promise<void> {
    const files = this.changesIn(this.scan()).filter((file) => !isGenerated(file));
    for (let waited = 0; waited < REWRITE_MS && files.some(isBeingRewritten); waited += SETTLE_MS)
      await sleep(SETTLE_MS);
  }

  private scan(): Versions {
    this.sources.refresh();
    const files = [...this.sources.modules.keys(), ...this.sources.headers(), ...this.included()];
    return new Map(files.map((file) => [file, versionOf(file)]));
  }

  /** A header that is merely no longer included has not changed. */
  private changesIn(versions: Versions): string[] {
    return [...new Set([...this.versions.keys(), ...versions.keys()])].filter(
      (file) => this.versions.get(file) !== (versions.get(file) ?? versionOf(file)),
    );
  }

  private modulesThatRead(saved: string[]): string[] {
    const files = saved.filter((file) => !isGenerated(file));
    const headers = files.filter((file) => !isModuleFile(file));
    const reals = new Set(files.map(realPathOf));
    const names = new Set(headers.map((file) => path.basename(erlangFileOf(file))));
    const isAffected = ({ name, header }: Inclusion): boolean =>
      (header !== undefined && reals.has(realPathOf(header))) ||
      // The header may be new, gone, or now in the other language.
      (names.has(path.basename(name)) &&
        (header === undefined || !isFile(header) || isFile(neaterlFileOf(header))));
    const includesOne = (module: string): boolean =>
      headers.length > 0 && (this.inclusions.get(module) ?? []).some(isAffected);
    return [...this.sources.modules.keys()].filter(
      (module) => (files.includes(module) || includesOne(module)) && !isGenerated(module),
    );
  }

  private readInclusions(module: string): void {
    if (!isGenerated(module)) this.inclusions.set(module, this.sources.inclusionsOf(module));
  }

  private headersOf(module: string): string[] {
    return (this.inclusions.get(module) ?? []).flatMap(({ header }) => header ?? []);
  }

  private included(): string[] {
    return [...new Set([...this.inclusions.keys()].flatMap((module) => this.headersOf(module)))];
  }

  /** Folders are watched because editors replace files, and anew because a checkout replaces folders. */
  private watchFolders(): string[] {
    const earlier = this.watchers;
    const targets = [...this.versions.keys()].map((file) => path.dirname(realPathOf(file)));
    const problems: string[] = [];
    this.watchers = [];
    for (const folder of new Set([...this.sources.folders, ...targets])) {
      try {
        this.watchers.push(fs.watch(folder, this.onEvent).on("error", this.onEvent));
      } catch (error) {
        if (errorCode(error) === "ENOENT" || this.unwatchable.has(folder)) continue;
        this.unwatchable.add(folder);
        problems.push(`cannot watch ${displayPath(folder)}: ${reasonFor(error)}`);
      }
    }
    for (const watcher of earlier) watcher.close();
    return problems;
  }

  /** A name with no dot may be a folder's. */
  private readonly onEvent = (_: unknown, name?: string | null): void => {
    const isHeader = (): boolean => this.included().some((file) => path.basename(file) === name);
    if (name?.includes(".") && !isSourceFile(name) && !isHeader()) return;
    this.hasEvents = true;
    this.wake?.();
  };
}

function isBeingRewritten(file: string): boolean {
  return !isFile(file) || fs.statSync(file, { throwIfNoEntry: false })?.size === 0;
}

/** Erlang that was generated is no source, even once its own source has gone. */
function isGenerated(file: string): boolean {
  if (!isErlangFile(file)) return false;
  return isFile(neaterlFileOf(file)) || hasStamp(bytesIn(file));
}

function conflictOver(file: string): string | undefined {
  const source = neaterlFileOf(file);
  return isFile(source) ? findHandWrittenTwin(displayPath(source)) : undefined;
}

/** A file may vanish at any moment, and then counts as empty. */
function bytesIn(file: string): Buffer {
  return Buffer.from(textIn(file, "latin1"), "latin1");
}
