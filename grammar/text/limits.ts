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
