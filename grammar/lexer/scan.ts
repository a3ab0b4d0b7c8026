import { LIMITS, tooLong } from "../text/limits.js";
import { problemIn, type Problem } from "../text/problem.js";
import type { Comment } from "../tree/nodes.js";
import { endOf, type Token } from "./token.js";
import { tokenize } from "./tokenize.js";
import * as T from "./tokens.js";

export interface Scan {
  tokens: Token[];
  comments: Comment[];
  /** A text that is past a limit gets this error, and no tokens. */
  limitError?: Problem;
}

/** Gives the tokens and comments of a text, or of a part of it. A `#!` first line is a comment. */
export function scan(text: string, from = 0, to = text.length): Scan {
  if (text.length > LIMITS.length) return { tokens: [], comments: [], limitError: tooLong() };
  try {
    return scanWithinLimits(text, from, to);
  } catch (thrown) {
    return { tokens: [], comments: [], limitError: problemIn(thrown) };
  }
}

const PART_LENGTH = 8 * 1024;
/** A blank line and then a word at the margin nearly always start a form. */
const LIKELY_FORM = /\n\n(?=-?(?!else\b)[a-z])/g;

/**
 * Scans a module a few forms at a time, so that its tokens are freed young. On all of OTP, that
 * saves a tenth of the time and a third of the peak memory. A cut inside a form gives an error.
 */
export function* scanInParts(text: string): Generator<Scan> {
  const mayCut = text.length < LIMITS.tokens && /^[^%\n]/m.exec(text)?.[0] === "-";
  for (let from = 0, to = -1; to < text.length; from = to) {
    LIKELY_FORM.lastIndex = from + PART_LENGTH;
    to = mayCut && LIKELY_FORM.test(text) ? LIKELY_FORM.lastIndex : text.length;
    const part = scan(text, from, to);
    // A triple-quoted string that is cut could pass for several strings, with a quote right after one.
    const cutsString =
      text.slice(from, to).includes('"""') &&
      part.tokens.some((token) => text[endOf(token)] === '"');
    if (cutsString) to = text.length;
    yield cutsString ? scan(text, from) : part;
  }
}

function scanWithinLimits(text: string, from: number, to: number): Scan {
  const shebang = from === 0 ? /^#![^\n]*/.exec(text)?.[0] : undefined;
  const { tokens, comments } = tokenize(text, shebang?.length ?? from, to);
  const nodes = comments.map((token) => comment(token.startOffset, token.image));
  if (shebang !== undefined) nodes.unshift(comment(0, shebang));
  return { tokens, comments: nodes };
}

function comment(start: number, text: string): Comment {
  return { kind: "comment", start, end: start + text.length, text };
}

/** Scans plain Erlang, which has more kinds of white space than neaterl. */
export function scanErlang(text: string): Scan {
  const scanned = scan(text);
  if (!ERLANG_SPACE.test(text)) return scanned;
  return { ...scanned, tokens: scanned.tokens.filter((token) => !isErlangSpace(token)) };
}

/** Erlang reads NUL, the no-break space and the C1 controls as white space. */
export const ERLANG_SPACE = /[\0\x80-\xa0]/;

function isErlangSpace({ tokenType, image }: Token): boolean {
  return tokenType === T.Illegal && [...image].every((character) => ERLANG_SPACE.test(character));
}
