// `neaterl_build` works out the same sums. They are MD5, which Erlang has with no crypto application.
import { createHash } from "node:crypto";

const LENGTH = 32;

/** As Latin-1, and the same for a checkout with CRLF. In a mixed file a CR may be data, so it counts. */
export function comparable(bytes: Uint8Array): string {
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
  return !text.includes("\r") || /(?<!\r)\n/.test(text) ? text : text.replaceAll("\r\n", "\n");
}

export function checksum(bytes: Uint8Array): string {
  return digest(comparable(bytes));
}

/** Ends a file with the checksum of all that it holds. */
export function sealed(bytes: Uint8Array): Buffer {
  return Buffer.concat([bytes, Buffer.from(`${checksum(bytes)}\n`)]);
}

export function isSealed(bytes: Uint8Array): boolean {
  const text = comparable(bytes);
  return text.endsWith(`${digest(text.slice(0, -LENGTH - 1))}\n`);
}

function digest(text: string): string {
  return createHash("md5").update(text, "latin1").digest("hex");
}
