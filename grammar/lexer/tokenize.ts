import { Lexer, type ILexingError, type TokenType } from "chevrotain";
import { LIMITS, tooManyTokens } from "../text/limits.js";
import { fail } from "../text/problem.js";
import { LexedToken, makeToken, retag, type Token } from "./token.js";
import * as T from "./tokens.js";

interface Lexed {
  tokens: Token[];
  comments: Token[];
}

let lexer: Lexer | undefined;
let tokensLeft = 0;
let partStart = 0;

export function createLexer(validate: boolean): Lexer {
  const created = new Lexer(T.vocabulary, {
    positionTracking: "onlyOffset",
    ensureOptimizations: true,
    skipValidations: !validate,
    errorMessageProvider: {
      // Each run of illegal characters becomes a token too.
      buildUnexpectedCharactersMessage: () => {
        countToken();
        return "";
      },
      buildUnableToPopLexerModeMessage: () => "",
    },
  });
  // Chevrotain makes each token through this private property. Counting tokens there stops the lexer
  // at the limit, where a text of nothing but commas would otherwise take over 1 GB.
  return Object.assign(created, {
    createTokenInstance(image: string, offset: number, index: number, type: TokenType): Token {
      countToken();
      return new LexedToken(image, partStart + offset, index, type);
    },
  });
}

function countToken(): void {
  if (--tokensLeft < 0) fail(tooManyTokens());
}

/** Splits `text`, or a part of it, into Erlang's tokens. What cannot be read becomes a token too. */
export function tokenize(text: string, start = 0, end = text.length): Lexed {
  lexer ??= createLexer(false);
  tokensLeft = LIMITS.tokens;
  partStart = start;
  const part = text.slice(start, end);
  const result = lexer.tokenize(part);
  const tokens = withIllegalCharacters(part, result.tokens, result.errors);
  const comments = result.groups["comments"] ?? [];
  markKeywords(tokens);
  return { tokens, comments };
}

function withIllegalCharacters(text: string, tokens: Token[], errors: ILexingError[]): Token[] {
  if (errors.length === 0) return tokens;
  const illegal = errors.map(({ offset, length }) =>
    makeToken(T.Illegal, partStart + offset, text.slice(offset, offset + length)),
  );
  return tokens.concat(illegal).sort((a, b) => a.startOffset - b.startOffset);
}

function markKeywords(tokens: Token[]): void {
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] as Token;
    const keyword = token.tokenType === T.Atom && T.keywords.get(token.image);
    if (keyword && !namesRecord(tokens, index)) retag(token, keyword);
  }
}

/** From OTP 29 any word names a record, unquoted: `#after{}`, `#module:after{}`. */
function namesRecord(tokens: Token[], index: number): boolean {
  const before = tokens[index - 1]?.tokenType;
  if (before !== T.Hash && (before !== T.Colon || tokens[index - 3]?.tokenType !== T.Hash))
    return false;
  const after = tokens[index + 1]?.tokenType;
  return after === T.LBrace || after === T.Period;
}
