// Keeps the Erlang behind each view, for an editor that calls the package in its own process.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { convert } from "../../core/format/api.js";
import type { Diagnostic } from "../../core/source/diagnostic.js";
import { withLf } from "../../core/source/encoding.js";
import { FileFailure } from "../../system/files/failure.js";
import { textIn } from "../../system/files/inspect.js";
import { readNamed } from "../../system/files/read-source.js";
import { writeOrFail } from "../../system/files/write-atomically.js";
import { erlangOf } from "./erlang-of.js";
import { areSame, refuseGenerated, saveEdit } from "./save.js";

/** This is what a buffer's text started from. */
interface Origin {
  /** This is the Erlang as it was opened, so that an undone edit leaves no trace. */
  base: Uint8Array;
  /** This is the view as it was opened or last saved. */
  text: string;
  /** This is the Erlang for `text`, without anyone else's changes. */
  erlang: Uint8Array;
}

type StoredOrigin = Record<keyof Origin, string>;

export class OpenViews {
  private readonly origins = new Map<string, Origin>();
  /** An editor also reads a file just to compare it, so a reading counts only once a buffer holds it. */
  private readonly readings = new Map<string, Origin>();
  private readonly stored = new WeakSet<Origin>();

  /** The origin of each edited buffer is kept in `folder`, as the editor may restore it after a crash. */
  constructor(private readonly folder: string) {}

  /** Gives the view of a file as it is on disk. Throws a `NeaterlError` or a `FileFailure`. */
  read(file: string, onWarning?: (warning: Diagnostic) => void): string {
    const erlang = readNamed(file);
    refuseGenerated(file, erlang);
    const known = [this.origins.get(file), this.readings.get(file)];
    const reading = known.find((origin) => origin && areSame(origin.erlang, erlang)) ?? {
      base: erlang,
      text: convert(erlang, { keepLines: true, filename: file, onWarning }),
      erlang,
    };
    if (reading === known[0]) this.readings.delete(file);
    else this.readings.set(file, reading);
    return reading.text;
  }

  /** The editor calls this when a buffer opens or changes, and after `read` if one is open. */
  notice(file: string, buffer: { isDirty: boolean; getText(): string }): void {
    const reading = this.readings.get(file);
    if (reading && withLf(reading.text) === withLf(buffer.getText())) this.adopt(file, reading);
    if (buffer.isDirty) this.store(file);
  }

  /**
   * Writes the Erlang for a view, and tells whether the file also has changes that the view lacks.
   * After a `NeaterlError` or a `FileFailure` the file is as it was.
   */
  async save(file: string, text: string): Promise<{ isMerged: boolean }> {
    const origin = this.originOf(file);
    const after = await this.erlangFor(file, text);
    const written = saveEdit(file, { before: origin.erlang, after });
    this.adopt(file, { base: origin.base, text, erlang: after });
    this.store(file);
    return { isMerged: !areSame(written, after) };
  }

  /** Gives the Erlang for a view's text, and writes nothing. */
  async erlangFor(file: string, text: string): Promise<Uint8Array> {
    const { base } = this.originOf(file);
    const options = { target: file, filename: file, base, keepLines: true, strict: false };
    // The byte-order mark says that the text is UTF-8, whatever its `coding:` comment says.
    return (await erlangOf(Buffer.from(`\ufeff${text}`), options)).bytes;
  }

  /** The editor may bring unsaved text back, so the origin of such a text stays in the folder. */
  close(file: string, text: string): void {
    const origin = this.origins.get(file);
    if (origin?.text === text && this.stored.has(origin))
      fs.rmSync(this.storeOf(file), { force: true });
    this.origins.delete(file);
  }

  private adopt(file: string, origin: Origin): void {
    this.origins.set(file, origin);
    this.readings.delete(file);
  }

  private store(file: string): void {
    const origin = this.origins.get(file);
    if (!origin || this.stored.has(origin)) return;
    this.stored.add(origin);
    const stored: StoredOrigin = {
      base: Buffer.from(origin.base).toString("base64"),
      text: origin.text,
      erlang: Buffer.from(origin.erlang).toString("base64"),
    };
    try {
      writeOrFail(this.storeOf(file), Buffer.from(JSON.stringify(stored)), { mode: 0o600 });
    } catch (error) {
      if (!(error instanceof FileFailure)) throw error;
      // With no origin a restored buffer cannot be saved, which is safer than with an old one.
      fs.rmSync(this.storeOf(file), { force: true });
    }
  }

  private originOf(file: string): Origin {
    const origin = this.origins.get(file);
    if (origin) return origin;
    try {
      const { base, text, erlang } = JSON.parse(textIn(this.storeOf(file))) as StoredOrigin;
      return { base: Buffer.from(base, "base64"), text, erlang: Buffer.from(erlang, "base64") };
    } catch {
      throw new FileFailure("the version that this view was made from is no longer known");
    }
  }

  private storeOf(file: string): string {
    return path.join(this.folder, `${createHash("sha256").update(file).digest("hex")}.json`);
  }
}
