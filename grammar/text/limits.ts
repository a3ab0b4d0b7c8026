import type { Span } from "../tree/nodes.js";
import type { Problem } from "./problem.js";

/** Each limit is far above real code, and low enough that Node's default stack and heap hold. */
export const LIMITS = {
  /** A text has at most this many UTF-16 code units. */
  length: 16 * 1024 * 1024,
  /** A text has at most this many tokens and comments. */
  tokens: 3_000_000,
  /** Expressions nest at most this deep. */
  nesting: 256,
  /** At most this many errors are reported for one text. */
  errors: 50,
} as const;

const SPLIT_IT = "Split it, or keep the data in a file that is read at run time.";

export function nestedTooDeeply({ start, end }: Span): Problem {
  return {
    code: "too-deep",
    start,
    end,
    message: `this is nested more than ${LIMITS.nesting} levels deep`,
    hint: "Bind an inner part to a variable, or move it to a function.",
  };
}

export function tooLong(): Problem {
  return {
    code: "too-large",
    start: 0,
    end: 0,
    message: `the text is longer than ${LIMITS.length / 2 ** 20} MiB`,
    hint: SPLIT_IT,
  };
}

export function tooManyTokens(): Problem {
  return {
    code: "too-large",
    start: 0,
    end: 0,
    message: `the text has more than ${LIMITS.tokens / 1e6} million tokens`,
    hint: SPLIT_IT,
  };
}

export function tooManyErrors(offset: number): Problem {
  return {
    code: "too-many-errors",
    start: offset,
    end: offset,
    message: `stopped after ${LIMITS.errors} errors, so the rest is not checked`,
  };
}
