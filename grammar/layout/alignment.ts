import type { TokenType } from "chevrotain";
import { lineStartOf, linesUp } from "../text/columns.js";
import { endOf, isImplied, touches } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import type { Cursor } from "./cursor.js";
import type { FormStart } from "./form-start.js";
import type { Frame } from "./frames.js";
import type { Nesting } from "./nesting.js";

/** A one-line block starts on its opener's line, and has no frame until a line aligns with it. */
interface OneLineBlock {
  owner: Frame;
  /** The output index of the block's first token. */
  start: number;
  separator: TokenType;
}

// A line right below the first token of a one-line block is that block's next item:
//   if X > 1 -> big
//      true -> small
// Many such lines already have a meaning, as in Erlang with its punctuation, and must keep it. So a
// first pass only notes them. If that pass fails, or takes one out of its block, a second aligns them.
export class Alignment {
  hasAlignedLine = false;

  constructor(
    private readonly cursor: Cursor,
    private readonly nesting: Nesting,
    private readonly start: FormStart,
    private readonly isSecondPass: boolean,
  ) {}

  /** Opens the block that the line at the cursor lines up with, and tells whether it did. */
  opensBlock(afterComma: boolean): boolean {
    const { cursor, nesting } = this;
    const { bracket } = nesting.top;
    // After a comma, alignment matters only to a body in a bracket, which that comma would end:
    //   {fun() -> put(a, 1),
    //             get(a)}
    if (afterComma && (!bracket || bracket === nesting.top || !cursor.startsItem(0))) return false;
    const block = this.find(afterComma);
    if (block === undefined) return false;
    this.hasAlignedLine = true;
    if (!this.isSecondPass) {
      const { owner } = block;
      if (owner.kind === "construct" && owner.bracket === bracket)
        owner.alignedLine = cursor.peek();
      return false;
    }
    if (this.hasLineLeftOfIt(block)) return false;
    nesting.openBlockLate(block.owner, block.start, cursor.indentation(), block.separator);
    return true;
  }

  private find(afterComma: boolean): OneLineBlock | undefined {
    const indentation = this.cursor.indentation();
    for (let frame: Frame | undefined = this.nesting.top; frame; frame = frame.parent) {
      if (frame.kind === "bracket" && afterComma) break;
      const found = this.blocksOf(frame).find(
        ({ start, separator }) =>
          (!afterComma || separator === T.Comma) && this.startsBelow(start, indentation),
      );
      if (found) return found;
      if (frame.kind === "block" || (frame.kind === "bracket" && !frame.holdsBlock)) break;
    }
    return undefined;
  }

  /** Gives the one-line blocks that the frame may have, innermost first. */
  private blocksOf(owner: Frame): OneLineBlock[] {
    const { bodyStart } = owner;
    const blocks = bodyStart < 0 ? [] : [{ owner, start: bodyStart, separator: T.Comma }];
    if (owner.kind === "bracket" || !owner.inBody) return blocks;
    if (owner === this.nesting.root && this.start.headerLength > 0)
      blocks.push({ owner, start: this.start.headerLength, separator: T.Semicolon });
    if (owner.kind === "block") return blocks;
    const start = owner.contentStart;
    blocks.push({ owner, start, separator: owner.holdsExpressions() ? T.Comma : T.Semicolon });
    const isNamedFun =
      owner.opener.tokenType === T.Fun && this.nesting.output[start]?.tokenType === T.Variable;
    if (isNamedFun && this.cursor.typeAt(0) === T.LParen)
      blocks.push({ owner, start: start + 1, separator: T.Semicolon });
    return blocks;
  }

  private startsBelow(start: number, indentation: string): boolean {
    const { text } = this.cursor;
    const opener = this.nesting.output[start - 1];
    const first = this.nesting.output[start];
    if (!opener || !first || isImplied(first)) return false;
    if (!linesUp(text, first.startOffset, indentation)) return false;
    // Below the `(` of `f(X) ->`, a line is more likely a slip than a clause with no parentheses.
    const followsName = first.tokenType === T.LParen && touches(opener, first);
    if (followsName && opener.tokenType !== T.Arrow && this.cursor.typeAt(0) !== T.LParen)
      return false;
    return lineStartOf(text, first.startOffset) <= endOf(opener);
  }

  /** Looks for an earlier line that is left of the block, and so would have ended it. */
  private hasLineLeftOfIt({ start }: OneLineBlock): boolean {
    const { cursor } = this;
    const first = this.nesting.output[start];
    const width = cursor.indentation().length;
    for (let back = -1; cursor.peek(back) !== first; back--) {
      const lineStart = cursor.typeAt(back - 1) === T.Backslash ? -1 : cursor.lineStart(back);
      const hangs = cursor.typeAt(back) === T.Semicolon;
      if (lineStart >= 0 && !hangs && cursor.peek(back).startOffset - lineStart < width)
        return true;
    }
    return false;
  }
}
