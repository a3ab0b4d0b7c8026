import * as fs from "node:fs";
import path from "node:path";
import { attempt } from "./failure.js";
import { isLink } from "./inspect.js";

type WriteOptions = { isDurable?: boolean; mode?: number | undefined };

/** Writes atomically, or throws a `FileFailure` that names the file. */
export function writeOrFail(target: string, bytes: Uint8Array, options: WriteOptions): void {
  attempt(`cannot write ${target}`, () => writeAtomically(target, bytes, options));
}

/** Writes a file that someone is editing. It keeps its links, its owner and its mode. */
export function writeKeepingLinks(target: string, bytes: Uint8Array): void {
  attempt(`cannot write ${target}`, () => {
    const stats = fs.statSync(target, { throwIfNoEntry: false });
    if (stats && !isReplaceable(target, stats)) overwrite(target, bytes);
    else if (!stats && isLink(target)) fs.writeFileSync(target, bytes);
    else writeAtomically(target, bytes, { isDurable: true });
  });
}

/** A rename parts a file from its other hard links, gives it our owner, and needs a writable folder. */
function isReplaceable(file: string, { nlink, uid, gid }: fs.Stats): boolean {
  try {
    fs.accessSync(path.dirname(fs.realpathSync(file)), fs.constants.W_OK);
    return (
      nlink === 1 && uid === (process.getuid?.() ?? uid) && gid === (process.getgid?.() ?? gid)
    );
  } catch {
    return false;
  }
}

/** The file is never emptied first, so after a full disk its old bytes still have room. */
function overwrite(file: string, bytes: Uint8Array): void {
  const put = (content: Uint8Array): void => {
    fs.writeFileSync(file, content, { flag: "r+", flush: true });
    fs.truncateSync(file, content.length);
  };
  const old = fs.readFileSync(file);
  try {
    put(bytes);
  } catch (error) {
    put(old);
    throw error;
  }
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
