import { closeSync, fstatSync, openSync, readSync, statSync } from "node:fs";
import { MAX_BYTES } from "../../core/source/source-text.js";
import { attempt } from "./failure.js";

/** Reads a source, or throws a `FileFailure` that calls it `name`. */
export function readNamed(name: string, file: string | number = name): Uint8Array {
  return attempt(`cannot read ${name}`, () => readSource(file));
}

/** Gives undefined only if there is no such file. Any other problem is a `FileFailure`. */
export function readIfPresent(file: string): Uint8Array | undefined {
  const isPresent = attempt(`cannot read ${file}`, () => statSync(file, { throwIfNoEntry: false }));
  return isPresent && readNamed(file);
}

/** Reads a file or an open descriptor. It stops just past the size limit. */
export function readSource(file: string | URL | number): Uint8Array {
  const descriptor = typeof file === "number" ? file : openSync(file, "r");
  try {
    let buffer = Buffer.allocUnsafe(Math.min(fstatSync(descriptor).size, MAX_BYTES) + 4096);
    let length = 0;
    while (length <= MAX_BYTES) {
      if (length === buffer.length) buffer = Buffer.concat([buffer], 2 * length);
      const count = readWhenReady(descriptor, buffer, length);
      if (count === 0) break;
      length += count;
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
      // This sleeps for 10 ms.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
}
