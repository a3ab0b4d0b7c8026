import * as fs from "node:fs";
import path from "node:path";
import { attempt } from "./failure.js";

type WriteOptions = { isDurable?: boolean; mode?: number | undefined };

/** Writes atomically, or throws a `FileFailure` that names the file. */
export function writeOrFail(target: string, bytes: Uint8Array, options: WriteOptions): void {
  attempt(`cannot write ${target}`, () => writeAtomically(target, bytes, options));
}

/**
 * Writes beside the target and renames, so that a full disk or a kill leaves the old file or the new.
 * `isDurable` also waits for the disk, for a file that cannot be generated again. Without a `mode`,
 * an existing file keeps its mode.
 */
export function writeAtomically(
  target: string,
  bytes: Uint8Array,
  { isDurable, mode: wanted }: WriteOptions = {},
): void {
  const existing = fs.statSync(target, { throwIfNoEntry: false });
  // A device or a pipe must not be replaced.
  if (existing && !existing.isFile()) return fs.writeFileSync(target, bytes);
  const file = existing ? fs.realpathSync(target) : target;
  if (existing) fs.accessSync(file, fs.constants.W_OK);
  else fs.mkdirSync(path.dirname(file), { recursive: true });
  const unique = `${process.pid}-${Math.random().toString(36).slice(2)}`;
  const temporary = path.join(path.dirname(file), `.neaterl-${unique}.tmp`);
  const descriptor = fs.openSync(temporary, "wx");
  try {
    try {
      const mode = wanted ?? existing?.mode;
      if (mode !== undefined) fs.fchmodSync(descriptor, mode);
      fs.writeFileSync(descriptor, bytes);
      if (isDurable) fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(temporary, file);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}
