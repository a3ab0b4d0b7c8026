// Writes edited neaterl back for a caller that keeps its own copies, such as an editor's plugin.
import { erlangOf, type ErlangOptions, type WrittenErlang } from "./erlang-of.js";
import { saveEdit, withEdit } from "./save.js";

interface MergeOptions extends ErlangOptions {
  /** This Erlang file may have changed since the base was read from it. */
  target: string;
  /** This is the neaterl of the last save that was written, if there was one since the base was read. */
  saved?: Uint8Array | undefined;
  /** Without this the bytes are only returned. */
  write: boolean;
}

/**
 * Gives the target's bytes with the edit in them, and with whatever else has changed on disk. Throws a
 * `NeaterlError` for errors in the source, or a `FileFailure`. The file is then as it was.
 */
export async function mergeEdit(
  source: Uint8Array,
  { saved, write, ...options }: MergeOptions,
): Promise<WrittenErlang> {
  const written = await erlangOf(source, options);
  const before = saved
    ? (await erlangOf(saved, { ...options, strict: false })).bytes
    : options.base;
  const edit = { before, after: written.bytes };
  return { ...written, bytes: (write ? saveEdit : withEdit)(options.target, edit) };
}
