import { Lexer, type ILexingError, type TokenType } from "chevrotain";
import { LIMITS } from "../text/limits.js";
import { tooManyTokens } from "../text/limit-errors.js";
import { fail } from "../text/problem.js";
import { makeToken, PlainToken, retag, type Token } from "./token.js";
import * as T from "./tokens.js";

export interface Lexed {
  tokens: Token[];
  comments: Token[];
}

export function createLexer(validate: boolean): Lexer {
  const created = new Lexer(T.vocabulary, {
    positionTracking: "onlyOffset",
    ensureOptimizations: true,
    skipValidations: !validate,
    errorMessageProvider: {
      buildUnexpectedCharactersMessage: () => (spendToken(), ""),
      buildUnableToPopLexerModeMessage: () => "",
    },
  });
  // Chevrotain makes each token through this property. To set it on the lexer itself would have V8
  // look up all the lexer's methods in a dictionary, for each token.
  return Object.assign(Object.create(created) as Lexer, { createTokenInstance });
}

let tokensLeft = 0;
/** Where the stretch that is being lexed starts. */
let base = 0;

function createTokenInstance(image: string, offset: number, index: number, type: TokenType): Token {
  spendToken();
  return new PlainToken(image, base + offset, index, type);
}

/** Stops the lexer before a text of nothing but commas has used up the memory. */
function spendToken(): void {
  if (--tokensLeft < 0) fail(tooManyTokens());
}

let lexer: Lexer | undefined;

/** Splits a stretch of `text` into Erlang's tokens. What cannot be read becomes a token too. */
export function tokenize(text: string, start = 0, end = text.length): Lexed {
  lexer ??= createLexer(false);
  tokensLeft = LIMITS.tokens;
  base = start;
  const stretch = text.slice(start, end);
  const result = lexer.tokenize(stretch);
  const tokens = withIllegalCharacters(stretch, result.tokens, result.errors);
  const comments = result.groups["comments"] ?? [];
  markKeywords(tokens);
  return { tokens, comments };
}

function withIllegalCharacters(text: string, tokens: Token[], errors: ILexingError[]): Token[] {
  if (errors.length === 0) return tokens;
  const illegal = errors.map(({ offset, length }) =>
    makeToken(T.Illegal, base + offset, text.slice(offset, offset + length)),
  );
  return tokens.concat(illegal).sort((a, b) => a.startOffset - b.startOffset);
}

/** A word's length and first letter rule out most keywords, more cheaply than hashing it. */
function shapeOf(word: string): number {
  return Math.min(word.length, 15) * 256 + word.charCodeAt(0);
}

const KEYWORD_SHAPES = new Uint8Array(16 * 256);
for (const word of T.keywords.keys()) KEYWORD_SHAPES[shapeOf(word)] = 1;

function markKeywords(tokens: Token[]): void {
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] as Token;
    if (token.tokenType !== T.Atom || KEYWORD_SHAPES[shapeOf(token.image)] !== 1) continue;
    const keyword = T.keywords.get(token.image);
    if (keyword !== undefined && !namesRecord(tokens, index)) retag(token, keyword);
  }
}

/** From OTP 29 any word names a record, unquoted: `#after{}`, `#module:after{}`. */
function namesRecord(tokens: Token[], index: number): boolean {
  if (index === 0) return false;
  const before = tokens[index - 1]?.tokenType;
  if (before !== T.Hash && (before !== T.Colon || tokens[index - 3]?.tokenType !== T.Hash))
    return false;
  const after = tokens[index + 1]?.tokenType;
  return after === T.LBrace || after === T.Period;
}
