// A transaction changes several files, so that all the changes happen or none.
import fs from "node:fs";
import { attempt, FileFailure } from "./failure.js";
import { isFile } from "./inspect.js";
import { writeOrFail } from "./write-atomically.js";

export interface Content {
  bytes: Uint8Array;
  /** By default a file keeps its mode. */
  mode?: number | undefined;
}

/** Undefined content means that the file does not exist. */
export interface Change {
  file: string;
  before: Content | undefined;
  after: Content | undefined;
}

export function contentOf(file: string): Content | undefined {
  if (!isFile(file)) return undefined;
  return attempt(`cannot read ${file}`, () => ({
    bytes: fs.readFileSync(file),
    mode: fs.statSync(file).mode & 0o7777,
  }));
}

export function haveSameBytes(a: Content | undefined, b: Content | undefined): boolean {
  return a && b ? Buffer.compare(a.bytes, b.bytes) === 0 : a === b;
}

/** Edits a file as Latin-1, so that any bytes survive. The empty text stands for a missing file. */
export function changesFromEdit(file: string, edit: (text: string) => string): Change[] {
  const before = contentOf(file);
  const old = Buffer.from(before?.bytes ?? []).toString("latin1");
  const text = edit(old);
  const after = text === "" ? undefined : { bytes: Buffer.from(text, "latin1") };
  return text === old ? [] : [{ file, before, after }];
}

/** New files come first and removals last, so that even a killed process loses nothing. */
function rank({ before, after }: Change): number {
  if (after === undefined) return 2;
  return before === undefined ? 0 : 1;
}

/** Applies the changes and calls `finish`. If anything throws, the changes are undone. */
export function applyAll(changes: Change[], finish: () => void = () => {}): void {
  const done: Change[] = [];
  try {
    for (const change of changes.toSorted((a, b) => rank(a) - rank(b))) {
      if (!haveSameBytes(contentOf(change.file), change.before))
        throw new FileFailure(`${change.file} has changed meanwhile`);
      put(change.file, change.after);
      done.push(change);
    }
    finish();
  } catch (error) {
    for (const { file, before } of done.reverse()) put(file, before);
    throw error;
  }
}

function put(file: string, content: Content | undefined): void {
  if (content === undefined) attempt(`cannot remove ${file}`, () => fs.unlinkSync(file));
  else writeOrFail(file, content.bytes, { isDurable: true, mode: content.mode });
}
