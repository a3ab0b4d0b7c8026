/** Each is far above real code, and low enough that Node's default stack and heap hold. */
export const LIMITS = {
  /** UTF-16 code units in one text. */
  length: 16 * 1024 * 1024,
  /** Tokens in one text. */
  tokens: 3_000_000,
  /** Expressions inside one another. */
  nesting: 256,
  /** Errors reported for one text. */
  errors: 50,
} as const;
