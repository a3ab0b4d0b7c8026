import { NeaterlError } from "../source/diagnostic.js";
import { encode } from "../source/encoding.js";
import { readBase, writeBack, type NewFileStyle, type ToErlangOptions } from "./to-erlang.js";

/** Gives the bytes of the Erlang file, in the encoding of its base. */
export function erlangBytes(
  source: Uint8Array,
  options: ToErlangOptions & { base: Uint8Array | undefined; newFile?: NewFileStyle | undefined },
): Uint8Array {
  const text = writeBack(source, { kind: "forms", ...options }, options.newFile);
  if (!text.startsWith("\ufeff")) return encode(text);
  const first = options.base?.[0];
  if (first === 0xef) return new TextEncoder().encode(text);
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let at = 0; at < text.length; at++)
    view.setUint16(2 * at, text.charCodeAt(at), first === 0xff);
  return new Uint8Array(view.buffer);
}

export function isReadableBase(base: Uint8Array): boolean {
  try {
    readBase(base);
    return true;
  } catch (error) {
    if (error instanceof NeaterlError) return false;
    throw error;
  }
}
