import { endOf, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { LIMITS } from "../text/limits.js";
import { tooManyTokens } from "../text/limit-errors.js";
import type { Problem } from "../text/problem.js";
import type { Comment } from "../tree/nodes.js";
import { scan, STRETCH_SIZE, surelyWhole } from "./reading.js";

/** All that two Erlang texts must share to be one program. */
export interface Transcript {
  /** Each token, and a line break after it. */
  code: string;
  tokenCount: number;
  comments: Comment[];
  /** Set when the text is past a limit. */
  refusal?: Problem;
}

const LIKELY_FORM_END = /\n[^%\n]*\.\r?\n/g;

/** Scans plain Erlang a few forms at a time, so that the tokens die young. `take` gets each stretch. */
export function scanErlang(text: string, take?: (tokens: Token[]) => void): Transcript {
  const transcript = emptyTranscript();
  const { comments } = transcript;
  for (let from = 0, size = STRETCH_SIZE; from < text.length;) {
    LIKELY_FORM_END.lastIndex = Math.min(from + size, text.length);
    const to = LIKELY_FORM_END.test(text) ? LIKELY_FORM_END.lastIndex : text.length;
    const scanned = scan(text, from, to);
    if (scanned.refusal) return { ...emptyTranscript(), refusal: scanned.refusal };
    const isLast = to === text.length;
    const whole = isLast ? scanned.tokens : wholeForms(surelyWhole(text, scanned.tokens));
    if (!isLast && whole.length === 0) {
      size = 8 * (to - from);
      continue;
    }
    [from, size] = [isLast ? to : endOf(whole.at(-1) as Token), STRETCH_SIZE];
    for (const comment of scanned.comments) if (comment.start < from) comments.push(comment);
    const tokens = withoutErlangSpace(whole);
    transcript.tokenCount += tokens.length;
    if (transcript.tokenCount + comments.length > LIMITS.tokens)
      return { ...emptyTranscript(), refusal: tooManyTokens() };
    if (tokens.length > 0) transcript.code += `${tokens.map(({ image }) => image).join("\n")}\n`;
    take?.(tokens);
  }
  return transcript;
}

function emptyTranscript(): Transcript {
  return { code: "", tokenCount: 0, comments: [] };
}

export function withoutErlangSpace(tokens: Token[]): Token[] {
  return tokens.some(isErlangSpace) ? tokens.filter((token) => !isErlangSpace(token)) : tokens;
}

/** Erlang reads NUL, the no-break space and the C1 controls as white space. */
export function isErlangSpace(token: Token): boolean {
  return token.tokenType === T.Illegal && /^[\0\x80-\xa0]+$/.test(token.image);
}

function wholeForms(tokens: Token[]): Token[] {
  return tokens.slice(0, tokens.findLastIndex(({ tokenType }) => tokenType === T.FullStop) + 1);
}
