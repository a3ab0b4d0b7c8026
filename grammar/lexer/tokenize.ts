import { Lexer, type ILexingError } from "chevrotain";
import { makeToken, retag, type Token } from "./token.js";
import * as T from "./tokens.js";

export interface Lexed {
  tokens: Token[];
  comments: Token[];
}

export function createLexer(validate: boolean): Lexer {
  return new Lexer(T.vocabulary, {
    positionTracking: "onlyOffset",
    ensureOptimizations: true,
    skipValidations: !validate,
    errorMessageProvider: {
      buildUnexpectedCharactersMessage: () => "",
      buildUnableToPopLexerModeMessage: () => "",
    },
  });
}

let lexer: Lexer | undefined;

/** Splits `text`, from `start` on, into Erlang's tokens. What cannot be read becomes a token too. */
export function tokenize(text: string, start = 0): Lexed {
  lexer ??= createLexer(false);
  const result = lexer.tokenize(start === 0 ? text : " ".repeat(start) + text.slice(start));
  const tokens = withIllegalCharacters(text, result.tokens, result.errors);
  markKeywords(tokens);
  return { tokens, comments: result.groups["comments"] ?? [] };
}

function withIllegalCharacters(text: string, tokens: Token[], errors: ILexingError[]): Token[] {
  if (errors.length === 0) return tokens;
  const illegal = errors.map(({ offset, length }) =>
    makeToken(T.Illegal, offset, text.slice(offset, offset + length)),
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
