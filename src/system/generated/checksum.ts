// `neaterl_build` computes the same checksums. They are MD5, as Erlang has that without its crypto application.
import { createHash } from "node:crypto";

const CHECKSUM_LENGTH = 32;

/** Decodes as Latin-1, and undoes a CRLF checkout. A file with mixed endings keeps each CR, which may be data. */
export function comparableText(bytes: Uint8Array): string {
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
  return !text.includes("\r") || /(?<!\r)\n/.test(text) ? text : text.replaceAll("\r\n", "\n");
}

export function checksum(bytes: Uint8Array): string {
  return digest(comparableText(bytes));
}

/** Appends the checksum of a file's bytes, so that a later edit can be detected. */
export function withChecksum(bytes: Uint8Array): Buffer {
  return Buffer.concat([bytes, Buffer.from(`${checksum(bytes)}\n`)]);
}

export function hasValidChecksum(bytes: Uint8Array): boolean {
  const text = comparableText(bytes);
  return text.endsWith(`${digest(text.slice(0, -CHECKSUM_LENGTH - 1))}\n`);
}

function digest(text: string): string {
  return createHash("md5").update(text, "latin1").digest("hex");
}
