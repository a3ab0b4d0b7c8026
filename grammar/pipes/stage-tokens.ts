import type { Token } from "../lexer/token.js";

/** A `|>`, the token before it, and the last token of the stage after it. */
export interface StageTokens {
  before: Token;
  operator: Token;
  last: Token;
}
