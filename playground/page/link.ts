// A link's fragment is the language, `=`, and the text: UTF-8, in zlib's format, in base64url.
// That format has a checksum, so a link that was cut or mangled never opens as another text.
import type { Language, PaneInput } from "../worker/protocol.js";
import { untyped, type Draft } from "./common/draft.js";

const MAX_MEBIBYTES = 2;
const MAX_BYTES = MAX_MEBIBYTES * 2 ** 20;
/** Firefox accepts no address of more than 1 MiB. */
const MAX_FRAGMENT = 1_000_000;
/** Chunks are small, because each may grow a thousandfold before its size can be checked. */
const CHUNK_BYTES = 1024;

/** The message of this error is shown to the visitor. */
export class LinkError extends Error {}

export async function toFragment({ language, text }: PaneInput): Promise<string> {
  const blob = new Blob([text]);
  const packed = await new Response(
    blob.stream().pipeThrough(new CompressionStream("deflate")),
  ).arrayBuffer();
  const binary = Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join("");
  const data = btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  if (blob.size > MAX_BYTES || data.length > MAX_FRAGMENT)
    throw new LinkError("This text is too long for a link.");
  return `#${language}=${data}`;
}

export async function fromFragment(fragment: string): Promise<Draft> {
  const [, language, data = ""] = /^#(neaterl|erlang)=([\w-]+)$/.exec(fragment) ?? [];
  try {
    const binary = atob(data.replaceAll("-", "+").replaceAll("_", "/"));
    const text = await unpack(Uint8Array.from(binary, (byte) => byte.charCodeAt(0)));
    return untyped(language as Language, text);
  } catch (error) {
    if (error instanceof LinkError) throw error;
    throw new LinkError("This link is broken, so it was not opened. It may have been cut short.");
  }
}

async function unpack(packed: Uint8Array): Promise<string> {
  const chunks = new ReadableStream<BufferSource>({
    start(stream) {
      for (let at = 0; at < packed.length; at += CHUNK_BYTES)
        stream.enqueue(packed.slice(at, at + CHUNK_BYTES));
      stream.close();
    },
  });
  const reader = chunks.pipeThrough(new DecompressionStream("deflate")).getReader();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let text = "";
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > MAX_BYTES) {
      void reader.cancel();
      throw new LinkError(
        `This link unpacks to more than ${MAX_MEBIBYTES} MiB, so it was not opened.`,
      );
    }
    text += decoder.decode(next.value, { stream: true });
  }
  return text + decoder.decode();
}
