import type { IToken, TokenType } from "chevrotain";
import type { Span } from "../tree/nodes.js";
import * as T from "./tokens.js";

export type Token = IToken;

export function hasTrait(token: Token, trait: number): boolean {
  return ((T.traits[token.tokenTypeIdx] ?? 0) & trait) !== 0;
}

export function endOf(token: Token): number {
  return token.startOffset + token.image.length;
}

export function spanOf(token: Token): Span {
  return { start: token.startOffset, end: endOf(token) };
}

/** After one large form, V8 would put every object of a literal straight in its old space. A class avoids that. */
export class LexedToken implements Token {
  declare image: string;
  declare startOffset: number;
  declare tokenTypeIdx: number;
  declare tokenType: TokenType;

  constructor(image: string, startOffset: number, tokenTypeIdx: number, tokenType: TokenType) {
    this.image = image;
    this.startOffset = startOffset;
    this.tokenTypeIdx = tokenTypeIdx;
    this.tokenType = tokenType;
  }
}

export function makeToken(tokenType: TokenType, startOffset: number, image = ""): Token {
  return new LexedToken(image, startOffset, tokenType.tokenTypeIdx ?? 0, tokenType);
}

export function retag(token: Token, tokenType: TokenType): void {
  token.tokenTypeIdx = tokenType.tokenTypeIdx ?? 0;
  token.tokenType = tokenType;
}

/** Tells whether the layout pass made the token, so that it is not in the text. */
export function isImplied(token: Token): boolean {
  return token.image === "";
}

export function isSign(token: Token): boolean {
  return token.tokenType === T.Minus || token.tokenType === T.Plus;
}

export function isAtom(token: Token): boolean {
  return token.tokenType === T.Atom || token.tokenType === T.QuotedAtom;
}

export function touches(left: Token, right: Token): boolean {
  return endOf(left) === right.startOffset;
}

/** Gives 1 for an opening bracket, -1 for a closing one, and 0 for any other token. */
export function bracketStep(token: Token): number {
  if (hasTrait(token, T.Trait.Opens)) return 1;
  const type = token.tokenType;
  return hasTrait(token, T.Trait.Closes) && type !== T.End && type !== T.FullStop ? -1 : 0;
}

/** Gives the text that closes an opening bracket: `)` for `(`. */
export function closerText(opener: Token): string {
  return T.closerOf.get(opener.tokenType)?.LABEL ?? "";
}
