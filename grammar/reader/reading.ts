import { tokenize } from "../lexer/tokenize.js";
import { endOf, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { LIMITS } from "../text/limits.js";
import { tooLong } from "../text/limit-errors.js";
import { problemIn, type Problem } from "../text/problem.js";
import type { Comment, Tree } from "../tree/nodes.js";

export type TextKind = Tree["kind"];

/** The tree holds the items that could be read, whatever is wrong with the others. */
export interface Reading {
  tree: Tree;
  problems: Problem[];
}

export interface Scan {
  tokens: Token[];
  comments: Comment[];
  /** Set, with no tokens, when the text is past a limit. */
  refusal?: Problem;
}

/** How much text is usually scanned at once. */
export const STRETCH_SIZE = 8 * 1024;

export function scan(text: string, from = 0, to = text.length): Scan {
  if (text.length > LIMITS.length) return { tokens: [], comments: [], refusal: tooLong() };
  try {
    return scanWithinLimits(text, from, to);
  } catch (thrown) {
    return { tokens: [], comments: [], refusal: problemIn(thrown) };
  }
}

function scanWithinLimits(text: string, from: number, to: number): Scan {
  const shebang = from === 0 ? /^#![^\n]*/.exec(text)?.[0] : undefined;
  const { tokens, comments } = tokenize(text, shebang?.length ?? from, to);
  const nodes = comments.map((token): Comment => ({
    kind: "comment",
    start: token.startOffset,
    end: endOf(token),
    text: token.image,
  }));
  if (shebang !== undefined)
    nodes.unshift({ kind: "comment", start: 0, end: shebang.length, text: shebang });
  return { tokens, comments: nodes };
}

/** A stretch's tokens, up to any string that its end may have cut off. */
export function surelyWhole(text: string, tokens: Token[]): Token[] {
  const doubtful = tokens.findIndex((token) => mayBeCut(text, token));
  return doubtful < 0 ? tokens : tokens.slice(0, doubtful);
}

/** Such a string looks unterminated, or if triple-quoted, like several. */
function mayBeCut(text: string, token: Token): boolean {
  const type = token.tokenType;
  return (
    type === T.Unterminated || ((type === T.Str || type === T.Sigil) && text[endOf(token)] === '"')
  );
}
