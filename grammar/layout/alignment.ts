import type { TokenType } from "chevrotain";
import { lineStartOf, linesUp } from "../text/columns.js";
import { endOf, isImplied, touches, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import type { Cursor } from "./cursor.js";
import type { FormStart } from "./form-start.js";
import type { Frame } from "./frames.js";
import type { Nesting } from "./nesting.js";

/** A block that started on its opener's line. */
interface OneLineBlock {
  owner: Frame;
  /** The output index of its first token. */
  start: number;
  joiner: TokenType;
}

/**
 * Finds the lines that stand right below the first token of a one-line block.
 *
 * Many such lines have a reading already, as in Erlang with its punctuation, and must keep it. So a
 * first pass only notes them. If it fails, or takes one out of its block, a second makes each an item.
 */
export class Alignment {
  /** The item has such a line. */
  isFound = false;

  constructor(
    private readonly cursor: Cursor,
    private readonly nesting: Nesting,
    private readonly start: FormStart,
    private readonly isSecondPass: boolean,
  ) {}

  /**
   * Opens the block that the line at the cursor lines up with, and tells whether it did.
   * A line that goes on after a comma can only mean a body in a bracket, which that comma would end.
   */
  opensBlock(goesOn: boolean): boolean {
    const { cursor, nesting } = this;
    const { bracket } = nesting.top;
    if (goesOn && (bracket === undefined || bracket === nesting.top || !cursor.startsItem(0)))
      return false;
    const block = this.find(goesOn);
    if (block === undefined) return false;
    this.isFound = true;
    if (!this.isSecondPass) {
      const { owner } = block;
      if (owner.kind === "construct" && owner.bracket === bracket)
        owner.alignedLine = cursor.peek();
      return false;
    }
    if (this.hasLineLeftOfIt(block)) return false;
    nesting.openBlockLate(block.owner, block.start, cursor.indentation(), block.joiner);
    return true;
  }

  private find(goesOn: boolean): OneLineBlock | undefined {
    const indentation = this.cursor.indentation();
    for (let frame: Frame | undefined = this.nesting.top; frame; frame = frame.parent) {
      if (frame.kind === "bracket" && goesOn) break;
      const found = this.blocksOf(frame).find(
        ({ start, joiner }) => !(goesOn && joiner !== T.Comma) && this.fits(start, indentation),
      );
      if (found) return found;
      if (frame.kind === "block" || (frame.kind === "bracket" && !frame.holdsBlock)) break;
    }
    return undefined;
  }

  private blocksOf(owner: Frame): OneLineBlock[] {
    const blocks = owner.bodyStart < 0 ? [] : [{ owner, start: owner.bodyStart, joiner: T.Comma }];
    if (!owner.inBody) return blocks;
    const add = (start: number, joiner: TokenType): void =>
      void blocks.push({ owner, start, joiner });
    if (owner === this.nesting.root && this.start.headerLength > 0)
      add(this.start.headerLength, T.Semicolon);
    if (owner.kind !== "construct") return blocks;
    add(owner.partStart, owner.holdsExpressions() ? T.Comma : T.Semicolon);
    const isNamedFun =
      owner.opener.tokenType === T.Fun &&
      this.nesting.output[owner.partStart]?.tokenType === T.Variable;
    if (isNamedFun && this.cursor.typeAt(0) === T.LParen) add(owner.partStart + 1, T.Semicolon);
    return blocks;
  }

  private fits(start: number, indentation: string): boolean {
    const { text } = this.cursor;
    const [opener, first] = this.nesting.output.slice(start - 1, start + 1) as [Token, Token?];
    if (first === undefined || isImplied(first)) return false;
    if (!linesUp(text, first.startOffset, indentation)) return false;
    // Below the `(` of `f(X) ->`, a line is more likely a slip than a clause with no parentheses.
    const followsName = first.tokenType === T.LParen && touches(opener, first);
    if (followsName && opener.tokenType !== T.Arrow && this.cursor.typeAt(0) !== T.LParen)
      return false;
    return lineStartOf(text, first.startOffset) <= endOf(opener);
  }

  /** Such a line would have ended the block. */
  private hasLineLeftOfIt({ start }: OneLineBlock): boolean {
    const { cursor } = this;
    const first = this.nesting.output[start] as Token;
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
