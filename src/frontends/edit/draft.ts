// A draft is the neaterl file that stands in for an Erlang file while someone edits it.
import fs from "node:fs";
import path from "node:path";
import { convert } from "../../core/format/api.js";
import { NeaterlError, type Diagnostic } from "../../core/source/diagnostic.js";
import { encode } from "../../core/source/encoding.js";
import { neaterlFileOf } from "../../core/source/file-names.js";
import { SourceText } from "../../core/source/source-text.js";
import { erlangBytes } from "../../core/write-back/erlang-bytes.js";
import { attempt, FileFailure } from "../../system/files/failure.js";
import { findStyle } from "../../system/files/find-style.js";
import { displayPath } from "../../system/files/inspect.js";
import {
  applyAll,
  contentOf,
  haveSameBytes,
  type Content,
} from "../../system/files/transaction.js";
import { newDraft, originalOf } from "../../system/generated/drafts.js";
import { hasStamp } from "../../system/generated/provenance.js";

/** `report` holds rendered diagnostics. A `failure` says why the Erlang file was not written. */
interface WriteBackResult {
  report: string;
  failure?: string;
  /** The Erlang file changed meanwhile, so editing the draft again cannot help. */
  isConflict?: true;
}

export class Draft {
  readonly original: string;
  /** This file holds the Erlang as it was opened, so that an undone edit leaves no trace. */
  private readonly base: string;
  /** This file holds the Erlang as it was last read or written, to detect changes by others. */
  private readonly seen: string;

  constructor(
    readonly file: string,
    private readonly strict: boolean,
  ) {
    this.original = displayPath(originalOf(file) as string);
    const beside = (name: string): string =>
      path.join(path.dirname(file), `neaterl-${name}${path.extname(this.original)}`);
    this.base = beside("base");
    this.seen = beside("seen");
  }

  static async open(original: string, strict: boolean): Promise<Draft> {
    const bytes = attempt(`cannot edit ${original}`, () => {
      fs.accessSync(original, fs.constants.W_OK);
      return fs.readFileSync(original);
    });
    if (hasStamp(bytes))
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

  writeBack(): WriteBackResult {
    const source = contentOf(this.file)?.bytes;
    const base = contentOf(this.base)?.bytes;
    if (source === undefined) return { report: "", failure: "the draft has gone" };
    const text = new SourceText(source);
    // An editor may empty a file before it writes it.
    if (text.text.trim() === "" && new SourceText(base ?? "").text.trim() !== "")
      return { report: "", failure: "the draft is empty" };
    const warnings: Diagnostic[] = [];
    const onWarning = (warning: Diagnostic): number => warnings.push(warning);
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

  private write(after: Content): Omit<WriteBackResult, "report"> {
    const before = contentOf(this.original);
    const seen = contentOf(this.seen);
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
    const failure = before
      ? `it has changed meanwhile. Your version is ${mine}. To have both: ${merge}`
      : `it was removed meanwhile. Your version is ${mine}`;
    return { failure, isConflict: true };
  }
}
