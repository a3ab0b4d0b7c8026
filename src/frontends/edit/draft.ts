// A draft is the neaterl file that stands in for an Erlang file while someone edits it.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { convert } from "../../core/format/api.js";
import { NeaterlError, type Diagnostic } from "../../core/source/diagnostic.js";
import { encode } from "../../core/source/encoding.js";
import { erlangOf, isBlank, type WrittenErlang } from "../../jobs/edit/erlang-of.js";
import { areSame, SaveConflict, refuseGenerated, saveEdit } from "../../jobs/edit/save.js";
import { attempt, FileFailure } from "../../system/files/failure.js";
import { displayPath, isFile, shellWord } from "../../system/files/inspect.js";
import { readIfPresent } from "../../system/files/read-source.js";
import { writeOrFail } from "../../system/files/write-atomically.js";
import { isView, newDraft, originalOf } from "../../system/generated/drafts.js";

export interface WriteBackResult {
  /** The report holds rendered diagnostics. */
  report: string;
  /** This says in a few words why the Erlang file was not written. */
  failure?: string;
  firstError?: Diagnostic;
  firstWarning?: Diagnostic | undefined;
  /** The file changed on disk in a way that cannot be merged, and this says what to do. */
  remedy?: string;
}

export class Draft {
  readonly original: string;
  /** After the latest save the file differed from the draft, as others had changed it too. */
  hasOthersChanges = false;
  /** This file holds the Erlang as it was opened, so that an undone edit leaves no trace. */
  private readonly base: string;
  /**
   * This file holds the Erlang for the last save that was written, without anyone else's changes.
   * The file on disk differs from it by exactly those changes, so each later save keeps them too.
   */
  private readonly seen: string;

  constructor(
    readonly file: string,
    private readonly strict: boolean,
    /** Diagnostics name this file. */
    private readonly shownAs = file,
  ) {
    this.original = displayPath(originalOf(file) as string);
    this.base = this.versionFile("base");
    this.seen = this.versionFile("seen");
  }

  /** The draft of a file that does not exist yet is empty, and has no base. */
  static create(original: string, strict: boolean, onWarning: (w: Diagnostic) => void): Draft {
    const bytes = readIfPresent(original);
    refuseGenerated(original, bytes);
    const view = bytes ? convert(bytes, { keepLines: true, filename: original, onWarning }) : "";
    return attempt("cannot write a draft", () => {
      const draft = new Draft(newDraft(original), strict);
      if (bytes) for (const file of [draft.base, draft.seen]) fs.writeFileSync(file, bytes);
      fs.writeFileSync(draft.file, encode(view));
      return draft;
    });
  }

  get hasChangedOriginal(): boolean {
    return !areSame(readIfPresent(this.base), readIfPresent(this.seen));
  }

  erlangOf(source: Uint8Array): Promise<WrittenErlang> {
    const { original: target, shownAs: filename, strict } = this;
    const base = readIfPresent(this.base);
    return erlangOf(source, { target, base, filename, strict, keepLines: isView(this.file) });
  }

  /** This never throws, since the editor may be open. */
  async writeBack(): Promise<WriteBackResult> {
    try {
      const source = readIfPresent(this.file);
      if (source === undefined) return { report: "", failure: "the draft has gone" };
      const before = readIfPresent(this.seen);
      // An editor may empty a file before it writes it.
      if (isBlank(source))
        return isBlank(before) ? { report: "" } : { report: "", failure: "the draft is empty" };
      const { bytes, warnings, report } = await this.erlangOf(source);
      return { report, firstWarning: warnings[0], ...this.save(before, bytes) };
    } catch (error) {
      if (error instanceof FileFailure) return { report: "", failure: error.message };
      if (!(error instanceof NeaterlError))
        return { report: "", failure: `a fault in neaterl itself stopped it: ${String(error)}` };
      const firstError = error.diagnostics.find(({ severity }) => severity === "error");
      return { report: error.message, failure: "the draft has errors", firstError };
    }
  }

  private save(before: Uint8Array | undefined, after: Uint8Array): Partial<WriteBackResult> {
    try {
      if (!areSame(before, after)) {
        saveEdit(this.original, { before, after });
        writeOrFail(this.seen, after, { isDurable: true });
      }
      this.hasOthersChanges = !areSame(readIfPresent(this.original), after);
      return {};
    } catch (error) {
      if (!(error instanceof SaveConflict)) throw error;
      return { failure: error.message, remedy: this.setAside(after) };
    }
  }

  /** Keeps Erlang that could not be merged, and says what to do with it. */
  private setAside(bytes: Uint8Array): string {
    const yours = this.versionFile("yours");
    writeOrFail(yours, bytes, { isDurable: true });
    const files = [this.original, isFile(this.seen) ? this.seen : os.devNull, yours];
    const command = `\nTo have both: git merge-file ${files.map(shellWord).join(" ")}`;
    return `Your version is ${yours}${isFile(this.original) ? command : ""}`;
  }

  private versionFile(name: string): string {
    return path.join(path.dirname(this.file), `neaterl-${name}${path.extname(this.original)}`);
  }
}

/** A save replaces the file, which a file's own permissions would not stop. */
export function requireWritable(file: string): void {
  if (isFile(file)) attempt(`cannot edit ${file}`, () => fs.accessSync(file, fs.constants.W_OK));
}
