import { ambiguousLineBreak } from "../errors/brackets.js";
import { elseInIf, foreignBlockWord } from "../errors/foreign-syntax.js";
import * as problems from "../errors/indentation.js";
import { contradictedSeparator } from "../errors/punctuation.js";
import { missingArrow, missingOf } from "../errors/syntax.js";
import { hasTrait, isSign, retag, spanOf, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { fail, type Problem } from "../text/problem.js";
import type { Alignment } from "./alignment.js";
import * as closing from "./closing.js";
import type { Cursor } from "./cursor.js";
import { isType, type FormStart } from "./form-start.js";
import { columnsOf, constructOf, type Block, type Bracket } from "./frames.js";
import type { Nesting } from "./nesting.js";
import { Openers } from "./openers.js";
import type { Placement } from "./placement.js";

/** Decides what each line break means: a block, a continuation, a separator, or the item's end. */
export class LineBreaks {
  /** A `,` or `;` at the end of a line waits here, because the next line decides where it belongs. */
  pendingSeparator: Token | undefined = undefined;
  private indentation = "";
  private readonly openers: Openers;

  constructor(
    private readonly cursor: Cursor,
    private readonly nesting: Nesting,
    private readonly placement: Placement,
    private readonly alignment: Alignment,
    private readonly start: FormStart,
  ) {
    this.openers = new Openers(cursor, nesting, start);
  }

  /** Handles the break before `token`. Returns false if that token starts the next top-level item. */
  take(token: Token, indentation: string): boolean {
    const { nesting } = this;
    const { block } = nesting.top;
    this.indentation = indentation;
    if (!indentation.startsWith(block.indentation) && !block.indentation.startsWith(indentation))
      fail(problems.mixedIndentation(token, indentation, block.indentation));
    if (this.pendingSeparator === undefined) {
      if (this.openers.openBlock(token, indentation) || this.suppliesOperand()) return true;
    } else if (this.continuesAfterSeparator()) {
      this.placePending();
      return true;
    }
    const closed = closing.closeDeeperBlocks(nesting, token, indentation);
    if (!this.continuesItem(token, closed)) return this.separate(token, closed, block);
    this.placePending();
    return true;
  }

  /** Closes what the end of the item leaves open. */
  finish(): void {
    const { nesting, openers } = this;
    if (!this.pendingSeparator && openers.blockSeparator()) openers.refuseEmptyBlock();
    if (nesting.top.block !== nesting.root) this.dropTrailingComma();
    nesting.closeTo(nesting.root);
  }

  /** The depth is positive if the line is deeper than the innermost block, and negative if shallower. */
  private get depth(): number {
    return this.indentation.length - this.nesting.top.block.indentation.length;
  }

  // A line that ends in an operator continues on the next, which may not be left of its block:
  //   Total = Price +
  //     Tax
  private suppliesOperand(): boolean {
    const { last } = this.nesting;
    if (!hasTrait(last, T.Trait.Awaits) && last.tokenType !== T.Fun) return false;
    if (this.depth < 0 || this.startsAttribute()) fail(problems.missingOperand(last));
    return true;
  }

  // A deeper line after a `,` or `;` continues the line before, unless it starts an aligned item:
  //   f(X) -> A = X + 1,
  //     A * 2
  private continuesAfterSeparator(): boolean {
    if (this.depth <= 0) return false;
    return this.pendingSeparator?.tokenType !== T.Comma || !this.alignment.opensBlock(true);
  }

  // At the top level of a module, a `-` before a word starts an attribute and is not a minus:
  //   f() -> 1
  //   - export([f/0])
  private startsAttribute(): boolean {
    const { cursor, nesting } = this;
    if (this.depth !== 0 || nesting.top.block !== nesting.root) return false;
    if (this.start.kind === "expression" || cursor.typeAt(0) !== T.Minus) return false;
    return cursor.typeAt(1) !== T.Variable && cursor.typeAt(1) !== T.Numeral;
  }

  // A line continues the item if it starts with a closer, a section word or an infix operator:
  //   Price
  //   + Tax
  private continuesItem(token: Token, closed: Block | undefined): boolean {
    const { cursor, nesting, pendingSeparator: pending } = this;
    const type = token.tokenType;
    const isCloser = hasTrait(token, T.Trait.Closes);
    if (isCloser || this.placement.sectionOwner(token)) {
      if (closed || (isCloser && nesting.top.kind === "block")) this.dropTrailingComma();
      return true;
    }
    if (type === T.Of || type === T.After) return true;
    // After a `;`, a line that leaves a body and is still deeper than its item is the next clause:
    //   if A ->
    //        1;
    //      B -> 2
    if (pending?.tokenType === T.Semicolon && this.depth > 0) {
      if (closed?.opener.tokenType !== T.Arrow) closing.closeOwnerOf(nesting, closed);
      return true;
    }
    // After a separator, a sign has no operand to its left, so it is a prefix.
    if (!cursor.continues() || this.startsAttribute() || (pending && isSign(token))) return false;
    if (closed) closing.closeBeforeOperator(nesting, token, closed);
    if (type === T.Pipe) closing.closePipeStage(nesting, cursor.text, this.indentation);
    const isBar = type === T.DoubleBar || type === T.Bar;
    if (isBar && !isType(this.start)) closing.closeToBarOwner(nesting);
    if (closed) this.dropTrailingComma();
    return true;
  }

  /** Starts an element or an item. `before` was the innermost block at the end of the line before. */
  private separate(token: Token, closed: Block | undefined, before: Block): boolean {
    const { nesting } = this;
    if (token.image === "else" && this.placement.meansElseOfIf()) fail(elseInIf(spanOf(token)));
    if (this.depth > 0) this.alignment.opensBlock(false);
    closing.closeOwnerOf(nesting, closed);
    const { bracket, block } = nesting.top;
    if (bracket && (this.depth > 0 || !bracket.holdsBlock)) {
      this.separateElements(token, bracket);
      return true;
    }
    if (this.depth > 0) {
      if (closed) fail(problems.dedentToNoBlock(token, this.indentation, columnsOf(before)));
      fail(this.explainIndent(token));
    }
    nesting.closeTo(block);
    if (block !== nesting.root) this.separateItems(block, closed);
    else if (closed && this.start.kind !== "expression") this.dropTrailingComma();
    return block !== nesting.root;
  }

  // A line in a block's column starts the next item, and the break is the block's separator:
  //   if
  //     A -> 1
  //     B -> 2
  private separateItems(block: Block, closed: Block | undefined): void {
    const written = this.pendingSeparator;
    if (written && written.tokenType !== block.separator) {
      // A comma may trail a clause's block, and may separate the clauses of a fun.
      const allowsComma = closed !== undefined || constructOf(block)?.opener.tokenType === T.Fun;
      if (written.tokenType !== T.Comma || !allowsComma)
        fail(contradictedSeparator(written, block.separator));
      retag(written, block.separator);
    }
    this.pendingSeparator ??= this.nesting.implied(block.separator);
    this.placePending();
    block.bodyStart = block.bodyComma = -1;
  }

  // In a hanging bracket, a line break between two elements is a comma:
  //   [one, two
  //    three]
  private separateElements(token: Token, bracket: Bracket): void {
    const { last, top } = this.nesting;
    if (this.depth === 0) bracket.doubtfulLine ??= token;
    if (this.pendingSeparator === undefined) {
      if (top.kind === "construct" && !top.inBody) fail(this.explainIndent(token));
      if (this.erlangWouldJoin(token)) fail(ambiguousLineBreak(last, token));
      this.pendingSeparator = this.nesting.implied(T.Comma);
    }
    this.placePending();
  }

  // A break is ambiguous where Erlang would read the line as more of the element before:
  //   [f
  //    (X)]
  private erlangWouldJoin(token: Token): boolean {
    const type = token.tokenType;
    if (type === T.LParen || type === T.Hash || isSign(token)) return true;
    if (type !== T.Str && type !== T.Question) return false;
    const { last, output } = this.nesting;
    const endsInMacro = last === this.placement.macroEnd || output.at(-2)?.tokenType === T.Question;
    return last.tokenType === T.Str || endsInMacro;
  }

  // A deeper line that starts no block is an error. Often the line before lacks its opener:
  //   case X
  //     a -> 1
  private explainIndent(token: Token): Problem {
    const { top, root, last } = this.nesting;
    if (last.image === "do") return foreignBlockWord(last, "");
    if (top.kind === "construct" && top.section.tokenType === T.Case)
      return missingOf(last, top.opener);
    const hasClauses = top !== root || this.start.kind === "function" || this.start.kind === "spec";
    const awaitsArrow = hasClauses && top.kind !== "bracket" && !top.inBody;
    if (awaitsArrow || last === this.placement.funTypeEnd) return missingArrow(last);
    return problems.strayIndent(token, this.indentation, columnsOf(top.block), last);
  }

  private placePending(): void {
    if (this.pendingSeparator) this.placement.placeSeparator(this.pendingSeparator);
    this.pendingSeparator = undefined;
  }

  // A comma may trail the last item of a block, but Erlang must not see it:
  //   [
  //     one,
  private dropTrailingComma(): void {
    if (this.pendingSeparator?.tokenType !== T.Comma) return;
    this.nesting.remove(this.pendingSeparator);
    this.pendingSeparator = undefined;
  }
}
