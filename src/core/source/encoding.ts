import type { Problem } from "../../../grammar/text/problem.js";
import { partitionPoint } from "./binary-search.js";

export interface Decoded {
  text: string;
  /** This points at the first byte that is not valid. */
  problem?: Problem;
}

const CODING_COMMENT = /%.*?coding *[:=] *([a-z\d-]*)/i;
/** Erlang looks no further for a `coding:` comment. */
const CODING_WINDOW = 512;

/** Tells whether a comment on one of the first two lines declares Latin-1, by the rule of Erlang's preprocessor. */
export function declaresLatin1(text: string): boolean {
  for (const line of text.slice(0, CODING_WINDOW).split(/\r\n?|\n/, 2)) {
    const match = CODING_COMMENT.exec(line);
    if (match?.[0].includes("coding")) return /^latin-1(?:-|$)/i.test(match[1] ?? "");
  }
  return false;
}

/** Reads bytes by their byte-order mark, else by their `coding:` comment, else as UTF-8. */
export function decode(bytes: Uint8Array): Decoded {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return decodeUnicode(bytes, "utf-16le");
  if (first === 0xfe && second === 0xff) return decodeUnicode(bytes, "utf-16be");
  const hasMark = first === 0xef && second === 0xbb;
  if (!hasMark && declaresLatin1(decodeLatin1(bytes.subarray(0, CODING_WINDOW))))
    return { text: decodeLatin1(bytes) };
  return decodeUnicode(bytes, "utf-8");
}

/** Writes a text in the encoding that Erlang will read it in. */
export function encode(text: string): Uint8Array {
  if (!declaresLatin1(text)) return new TextEncoder().encode(text);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

/** A file with a byte-order mark can hold more than its `coding:` comment allows. */
export function findUnencodable(text: string): Problem | undefined {
  const start = declaresLatin1(text) ? text.search(/[\u0100-\uffff]/) : -1;
  if (start < 0) return undefined;
  const message = "this character is not in Latin-1, which the `coding:` comment asks for";
  return {
    code: "bad-encoding",
    start,
    end: start + 1,
    message,
    hint: "Remove the comment, or write the character as `\\x{...}`.",
  };
}

/** `TextDecoder` means Windows-1252 by "latin1". */
function decodeLatin1(bytes: Uint8Array): string {
  const chunks: string[] = [];
  for (let at = 0; at < bytes.length; at += 8192)
    chunks.push(Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + 8192)) as string);
  return chunks.join("");
}

function decodeUnicode(bytes: Uint8Array, encoding: string): Decoded {
  try {
    return { text: new TextDecoder(encoding, { fatal: true }).decode(bytes) };
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    const start = validPrefix(bytes, encoding).length;
    const isUtf8 = encoding === "utf-8";
    const message = `this line has bytes that are not valid ${isUtf8 ? "UTF-8" : "UTF-16"}`;
    const hint = `Save the file as UTF-8.${isUtf8 ? " If it is Latin-1 and must stay so, put `%% coding: latin-1` on its first line." : ""}`;
    return { text, problem: { code: "bad-encoding", start, end: start + 1, message, hint } };
  }
}

/** Gives the text before the first invalid byte. */
function validPrefix(bytes: Uint8Array, encoding: string): string {
  const decodeUpTo = (end: number): string | undefined => {
    try {
      const decoder = new TextDecoder(encoding, { fatal: true });
      return decoder.decode(bytes.subarray(0, end), { stream: true });
    } catch {
      return undefined;
    }
  };
  return decodeUpTo(partitionPoint(bytes.length, (at) => decodeUpTo(at + 1) !== undefined)) ?? "";
}

/**
 * Removes the byte-order mark, and makes the line ending `\n`. In a text that has bare
 * `\n`s a `\r` is left alone, as Erlang leaves it: it is white space, or data inside a string.
 */
export function normalize(source: string): string {
  const text = withoutByteOrderMark(source);
  if (!text.includes("\r")) return text;
  if (!text.includes("\n")) return text.replaceAll("\r", "\n");
  return /(?<!\r)\n/.test(text) ? text : text.replaceAll("\r\n", "\n");
}

export function withoutByteOrderMark(source: string): string {
  return source.startsWith("\ufeff") ? source.slice(1) : source;
}

export function withLf(text: string): string {
  return text.replaceAll("\r\n", "\n");
}
