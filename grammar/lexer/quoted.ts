// Quoted text is scanned by hand: a regular expression runs out of stack on a long literal.
import { spacesStart } from "../text/columns.js";

const SIGIL_PREFIX = /~[\w@]*/y;
const SIGIL_SUFFIX = /[\w@]*/y;
const OPENING_FENCE = /("{3,})[^\S\n]*(?=\n)/y;
const SIGIL_OPENERS = "([{</|'\"`#";
const SIGIL_CLOSERS = ")]}>/|'\"`#";
const ESCAPING_SIGILS = new Set(["~", "~b", "~s"]);
const BACKSLASH = 0x5c;

/** Matches the string or quoted atom at `start`. */
export function matchQuoted(text: string, start: number): [string] | null {
  if (text[start] !== '"' && text[start] !== "'") return null;
  const end = fencedEnd(text, start) ?? delimitedEnd(text, start + 1, text.charCodeAt(start), true);
  return end === undefined ? null : [text.slice(start, end)];
}

export function matchSigil(text: string, start: number): [string] | null {
  if (text[start] !== "~") return null;
  SIGIL_PREFIX.lastIndex = start;
  const prefix = SIGIL_PREFIX.exec(text)?.[0] ?? "";
  const open = start + prefix.length;
  const closer = SIGIL_CLOSERS[SIGIL_OPENERS.indexOf(text[open] ?? " ")];
  if (closer === undefined) return null;
  const end =
    fencedEnd(text, open) ??
    delimitedEnd(text, open + 1, closer.charCodeAt(0), ESCAPING_SIGILS.has(prefix));
  if (end === undefined) return null;
  SIGIL_SUFFIX.lastIndex = end;
  SIGIL_SUFFIX.test(text);
  return [text.slice(start, SIGIL_SUFFIX.lastIndex)];
}

/**
 * Remembers a fence that nothing closes. No later fence as long can be closed either, and to search
 * again for each would take quadratic time.
 */
let unclosed: { text: string; start: number; length: number } | undefined;

/** Gives the end of a triple-quoted string. An incomplete one is ordinary strings, as in OTP 26. */
function fencedEnd(text: string, start: number): number | undefined {
  if (!text.startsWith('"""', start)) return undefined;
  OPENING_FENCE.lastIndex = start;
  const fence = OPENING_FENCE.exec(text)?.[1];
  if (fence === undefined) return undefined;
  if (unclosed?.text === text && start > unclosed.start && fence.length >= unclosed.length)
    return undefined;
  let at = text.indexOf(fence, OPENING_FENCE.lastIndex);
  for (; at >= 0; at = text.indexOf(fence, at + 1))
    if (text[spacesStart(text, at) - 1] === "\n") return at + fence.length;
  unclosed = { text, start, length: fence.length };
  return undefined;
}

function delimitedEnd(
  text: string,
  from: number,
  closer: number,
  escapes: boolean,
): number | undefined {
  for (let at = from; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === closer) return at + 1;
    // `\^` takes one more character, even a quote or a backslash.
    if (code === BACKSLASH && escapes) at += text[at + 1] === "^" ? 2 : 1;
  }
  return undefined;
}
