import { EOF, type TokenType } from "chevrotain";
import {
  endOf,
  hasTrait,
  isAtom,
  isSign,
  makeToken,
  retag,
  touches,
  type Token,
} from "../lexer/token.js";
import * as T from "../lexer/tokens.js";

const NEWLINE = 0x0a;
const TAB = 0x09;
const SPACE = 0x20;

/** Points at one of the lexer's tokens, and answers questions about the tokens around it. */
export class Cursor {
  index = 0;
  private readonly endOfText: Token;

  constructor(
    readonly text: string,
    readonly tokens: Token[],
  ) {
    this.endOfText = makeToken(EOF, text.length);
  }

  get done(): boolean {
    return this.index >= this.tokens.length;
  }

  peek(ahead = 0): Token {
    const index = this.index + ahead;
    return index >= 0 && index < this.tokens.length
      ? (this.tokens[index] as Token)
      : this.endOfText;
  }

  /** Moves back to the token at `index`, and undoes the layout pass's retagging on the way. */
  rewind(index: number): void {
    for (; this.index > index; this.index--) {
      const token = this.peek(-1);
      if (token.image === ",") retag(token, T.Comma);
      else if (token.tokenType === T.Maybe || token.tokenType === T.Else) retag(token, T.Atom);
    }
  }

  typeAt(ahead: number): TokenType {
    return this.peek(ahead).tokenType;
  }

  /** Gives the offset of the token's indentation if the token is first on its line, or else -1. */
  lineStart(ahead = 0): number {
    const { text } = this;
    const floor = this.index + ahead > 0 ? endOf(this.peek(ahead - 1)) : -1;
    let start = this.peek(ahead).startOffset;
    if (start === floor) return -1;
    while (start > floor && isSpaceOrTab(text.charCodeAt(start - 1))) start--;
    if (floor < 0) return start;
    // A form feed may stand between the line break and the indentation.
    for (let at = start - 1; at >= floor; at--) if (text.charCodeAt(at) === NEWLINE) return start;
    return -1;
  }

  indentation(ahead = 0): string {
    return this.text.slice(this.lineStart(ahead), this.peek(ahead).startOffset);
  }

  endsLine(ahead = 0): boolean {
    return this.peek(ahead + 1) === this.endOfText || this.lineStart(ahead + 1) >= 0;
  }

  // Tells whether the token can only continue what is before it. A sign needs a space after it:
  //   Price
  //   - Discount
  continues(ahead = 0): boolean {
    const token = this.peek(ahead);
    return (
      hasTrait(token, T.Trait.Continues) || (isSign(token) && !touches(token, this.peek(ahead + 1)))
    );
  }

  startsItem(ahead: number): boolean {
    const token = this.peek(ahead);
    return (
      token !== this.endOfText &&
      !this.continues(ahead) &&
      !hasTrait(token, T.Trait.Closes | T.Trait.Section)
    );
  }

  /** Tells whether the word is followed by something that it could introduce, and is not called. */
  introduces(): boolean {
    const next = this.peek(1);
    return this.startsItem(1) && !(next.tokenType === T.LParen && touches(this.peek(), next));
  }

  /** Counts the tokens of the atom or macro name that stands `ahead`. Gives 0 for anything else. */
  nameLength(ahead: number): number {
    if (this.typeAt(ahead) === T.Question) return 2;
    return isAtom(this.peek(ahead)) ? 1 : 0;
  }
}

function isSpaceOrTab(code: number): boolean {
  return code === SPACE || code === TAB;
}
