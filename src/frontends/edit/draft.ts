// The neaterl that stands for an Erlang file while someone edits it.
import fs from "node:fs";
import path from "node:path";
import { convert } from "../../core/format/api.js";
import type { Diagnostic } from "../../core/source/diagnostic.js";
import { encode } from "../../core/source/encoding.js";
import { neaterlFileOf } from "../../core/source/file-names.js";
import { NeaterlError } from "../../core/source/neaterl-error.js";
import { SourceText } from "../../core/source/source-text.js";
import { erlangBytes } from "../../core/write-back/erlang-bytes.js";
import { shown } from "../../jobs/migrate/plan.js";
import { attempt, FileFailure } from "../../system/files/failure.js";
import { findStyle } from "../../system/files/find-style.js";
import {
  applyAll,
  contentOf,
  haveSameBytes,
  type Content,
} from "../../system/files/transaction.js";
import { newDraft, originalOf } from "../../system/generated/drafts.js";
import { bearsStamp } from "../../system/generated/provenance.js";

/** `report` has rendered diagnostics. With a `failure`, the Erlang file lacks what the draft has. */
export interface Result {
  report: string;
  failure?: string;
  /** No edit of the draft can help. */
  isConflict?: true;
}

export class Draft {
  readonly original: string;
  /** Beside the draft: the file as it was opened, so that an edit which is undone leaves no trace. */
  private readonly base: string;
  /** And the file as it was last read or written. */
  private readonly seen: string;

  constructor(
    readonly file: string,
    private readonly strict: boolean,
  ) {
    this.original = shown(originalOf(file) as string);
    const beside = (name: string): string =>
      path.join(path.dirname(file), `neaterl-${name}${path.extname(this.original)}`);
    [this.base, this.seen] = [beside("base"), beside("seen")];
  }

  static async open(original: string, strict: boolean): Promise<Draft> {
    const bytes = attempt(`cannot edit ${original}`, () => {
      fs.accessSync(original, fs.constants.W_OK);
      return fs.readFileSync(original);
    });
    if (bearsStamp(bytes))
      throw new FileFailure(
        `neaterl generated ${original}. Edit its source, ${neaterlFileOf(original)}.`,
      );
    const style = await findStyle(neaterlFileOf(original));
    const text = convert(bytes, { ...style, filename: original });
    return attempt("cannot write a draft", () => {
      const draft = new Draft(newDraft(original), strict);
      for (const file of [draft.base, draft.seen]) fs.writeFileSync(file, bytes);
      fs.writeFileSync(draft.file, encode(text));
      return draft;
    });
  }

  get hasChangedOriginal(): boolean {
    return !haveSameBytes(contentOf(this.base), contentOf(this.seen));
  }

  writeBack(): Result {
    const [source, base] = [contentOf(this.file)?.bytes, contentOf(this.base)?.bytes];
    if (source === undefined) return { report: "", failure: "the draft has gone" };
    const text = new SourceText(source);
    // An editor may empty a file before it writes it.
    if (text.text.trim() === "" && new SourceText(base ?? "").text.trim() !== "")
      return { report: "", failure: "the draft is empty" };
    const warnings: Diagnostic[] = [];
    const onWarning = (warning: Diagnostic): void => void warnings.push(warning);
    try {
      const options = { base, filename: this.file, strict: this.strict, onWarning };
      const after = { bytes: erlangBytes(source, options) };
      return { report: text.render(warnings), ...this.write(after) };
    } catch (error) {
      if (error instanceof FileFailure) return { report: "", failure: error.message };
      if (!(error instanceof NeaterlError)) throw error;
      return { report: error.message, failure: "the draft has errors" };
    }
  }

  private write(after: Content): Omit<Result, "report"> {
    const [before, seen] = [contentOf(this.original), contentOf(this.seen)];
    const isDone = haveSameBytes(before, after);
    if (isDone || haveSameBytes(before, seen)) {
      const record = { file: this.seen, before: seen, after };
      applyAll(isDone ? [record] : [{ file: this.original, before, after }, record]);
      return {};
    }
    if (haveSameBytes(after, seen) && !this.hasChangedOriginal) return {};
    const mine = path.join(path.dirname(this.file), path.basename(this.original));
    applyAll([{ file: mine, before: contentOf(mine), after }]);
    const merge = ["git merge-file", this.original, this.seen, mine].join(" ");
    return {
      failure: `it ${before ? "has changed" : "was removed"} meanwhile. Your version is ${mine}${before ? `. To have both: ${merge}` : ""}`,
      isConflict: true,
    };
  }
}
