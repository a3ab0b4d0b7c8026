import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { MAX_BYTES } from "../../core/source/source-text.js";
import { attempt } from "./failure.js";

/** Throws a `FileFailure` that calls the file by its name. */
export function readNamed(name: string, file: string | number = name): Uint8Array {
  return attempt(`cannot read ${name}`, () => readSource(file));
}

/** A file's bytes, or those of an open descriptor. It stops just past the size limit. */
export function readSource(file: string | URL | number): Uint8Array {
  const descriptor = typeof file === "number" ? file : openSync(file, "r");
  try {
    let buffer = Buffer.allocUnsafe(Math.min(fstatSync(descriptor).size, MAX_BYTES) + 4096);
    let length = 0;
    for (let count = -1; count !== 0 && length <= MAX_BYTES; length += count) {
      if (length === buffer.length) buffer = Buffer.concat([buffer], 2 * length);
      count = readWhenReady(descriptor, buffer, length);
    }
    return buffer.subarray(0, length);
  } finally {
    if (descriptor !== file) closeSync(descriptor);
  }
}

/** Standard input may have been left non-blocking by another process. */
function readWhenReady(descriptor: number, buffer: Buffer, offset: number): number {
  for (;;) {
    try {
      return readSync(descriptor, buffer, offset, buffer.length - offset, null);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
}
