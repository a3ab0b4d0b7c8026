// Brings an edit into an Erlang file that others may have changed since it was opened.
import { neaterlFileOf } from "../../core/source/file-names.js";
import { FileFailure } from "../../system/files/failure.js";
import { isFile } from "../../system/files/inspect.js";
import { readIfPresent } from "../../system/files/read-source.js";
import { writeKeepingLinks } from "../../system/files/write-atomically.js";
import { hasStamp } from "../../system/generated/provenance.js";
import { mergeErlang } from "./merge-erlang.js";

/** Neither version has anyone else's changes, so no save undoes what an earlier one merged. */
export interface BeforeAndAfter {
  /** This is the Erlang for the last save that was written, or the base. A new file has none. */
  before: Uint8Array | undefined;
  after: Uint8Array;
}

/** The file has changed in a way that cannot be merged. The message says how, and calls the file "it". */
export class SaveConflict extends FileFailure {}

/** Gives the file's bytes with the edit in them, and writes nothing. */
export function withEdit(file: string, edit: BeforeAndAfter): Uint8Array {
  return merge(file, readIfPresent(file), edit);
}

/** Writes the edit into the file, and gives the file's new bytes. */
export function saveEdit(file: string, edit: BeforeAndAfter): Uint8Array {
  for (;;) {
    const onDisk = readIfPresent(file);
    const merged = merge(file, onDisk, edit);
    // The file may have changed again during the merge.
    if (!areSame(readIfPresent(file), onDisk)) continue;
    if (!areSame(merged, onDisk)) writeKeepingLinks(file, merged);
    return merged;
  }
}

function merge(
  file: string,
  onDisk: Uint8Array | undefined,
  { before, after }: BeforeAndAfter,
): Uint8Array {
  refuseGenerated(file, onDisk);
  if (areSame(onDisk, before) || areSame(onDisk, after)) return after;
  if (onDisk === undefined) throw new SaveConflict("it was removed meanwhile");
  const merged = areSame(before, after)
    ? onDisk
    : mergeErlang({ base: before ?? new Uint8Array(), ours: after, theirs: onDisk });
  if (merged) return merged;
  throw new SaveConflict("it has changed meanwhile, and the two changes do not fit together");
}

/** A missing file counts as an empty one. */
export function areSame(a: Uint8Array | undefined, b: Uint8Array | undefined): boolean {
  return Buffer.compare(a ?? new Uint8Array(), b ?? new Uint8Array()) === 0;
}

/** An edit of a file that has a neaterl source would stop the next build. */
export function refuseGenerated(file: string, bytes: Uint8Array | undefined): void {
  const source = neaterlFileOf(file);
  if (bytes ? hasStamp(bytes) : isFile(source))
    throw new FileFailure(`neaterl generates ${file}. Edit its source, ${source}.`);
}
