// Quoted text is scanned by hand: a regular expression runs out of stack on a long literal.

const SIGIL_PREFIX = /~[\w@]*/y;
const SIGIL_SUFFIX = /[\w@]*/y;
const OPENING_FENCE = /("{3,})[^\S\n]*(?=\n)/y;
const SIGIL_CLOSERS = new Map(
  ["()", "[]", "{}", "<>", "//", "||", "''", '""', "``", "##"].map(([open, close]) => [
    open,
    close,
  ]),
);
const ESCAPING_SIGILS = new Set(["~", "~b", "~s"]);
const BACKSLASH = 0x5c;
const CARET = 0x5e;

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
  const closer = SIGIL_CLOSERS.get(text.charAt(open));
  if (closer === undefined) return null;
  const end =
    fencedEnd(text, open) ??
    delimitedEnd(text, open + 1, closer.charCodeAt(0), ESCAPING_SIGILS.has(prefix));
  if (end === undefined) return null;
  SIGIL_SUFFIX.lastIndex = end;
  SIGIL_SUFFIX.test(text);
  return [text.slice(start, SIGIL_SUFFIX.lastIndex)];
}

/** A fence that nothing closes. No later one is closed either, so none needs another search. */
let unclosed: { text: string; start: number; length: number } | undefined;

/** The end of a triple-quoted string. Anything less is read as OTP 26 reads it: as plain strings. */
function fencedEnd(text: string, start: number): number | undefined {
  if (!text.startsWith('"""', start)) return undefined;
  OPENING_FENCE.lastIndex = start;
  const fence = OPENING_FENCE.exec(text)?.[1];
  if (fence === undefined) return undefined;
  if (unclosed?.text === text && start > unclosed.start && fence.length >= unclosed.length)
    return undefined;
  for (
    let at = text.indexOf(fence, OPENING_FENCE.lastIndex);
    at >= 0;
    at = text.indexOf(fence, at + 1)
  ) {
    let before = at - 1;
    while (text[before] === " " || text[before] === "\t") before--;
    if (text[before] === "\n") return at + fence.length;
  }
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
    if (code === BACKSLASH && escapes) at += text.charCodeAt(at + 1) === CARET ? 2 : 1;
  }
  return undefined;
}
