import type { TokenType } from "chevrotain";
import { indentationAt } from "../text/columns.js";
import { hasTrait, isSign, makeToken, retag, spanOf, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { ambiguousLineBreak, unclosedBracket } from "../errors/brackets.js";
import { blockWordHabit, elseInIf } from "../errors/foreign-syntax.js";
import * as problems from "../errors/indentation.js";
import { fail } from "../text/problem.js";
import { contradictedMark } from "../errors/punctuation.js";
import { missingArrow, missingOf } from "../errors/syntax.js";
import type { Alignment } from "./alignment.js";
import type { Cursor } from "./cursor.js";
import type { FormStart } from "./form-start.js";
import type { Frame } from "./frames.js";
import type { Nesting } from "./nesting.js";
import type { Placement } from "./placement.js";

const { Awaits, Opens, Closes, Section } = T.Trait;

/** Decides what each line break means: a block, a continuation, a separator, or the item's end. */
export class LineBreaks {
  /** A `,` or `;` that ended the line before. Where it belongs depends on the next line. */
  mark: Token | undefined = undefined;
  private lineStart = 0;
  /** The innermost block before the latest dedent, for a message that lists the open columns. */
  private blockBefore: Frame | undefined = undefined;
  private readonly afterHeader: number;

  constructor(
    private readonly cursor: Cursor,
    private readonly nesting: Nesting,
    private readonly placement: Placement,
    private readonly alignment: Alignment,
    private readonly start: FormStart,
  ) {
    this.afterHeader = start.headerLength > 0 ? cursor.index + start.headerLength : -1;
  }

  private get followsHeader(): boolean {
    return this.cursor.index === this.afterHeader;
  }

  /** Takes the break before `token`. Returns false if that token starts the next top-level item. */
  take(token: Token, lineStart: number): boolean {
    this.lineStart = lineStart;
    this.refuseMixedIndentation(token);
    const depth = this.depthOf(token);
    if (this.mark === undefined) {
      if (this.followsOpener(token, depth)) return true;
      if (hasTrait(this.nesting.last, Awaits) || this.nesting.last.tokenType === T.Fun) {
        if (depth < 0 || this.startsAttribute(depth))
          fail(problems.missingOperand(this.nesting.last));
        return true;
      }
    } else if (depth > 0 && !(this.mark.tokenType === T.Comma && this.alignment.opensBlock(true)))
      return this.placeMark(false);
    const closed = depth < 0 ? this.closeDeeperBlocks(token) : undefined;
    return this.continuesItem(token, closed) || this.separate(token, closed);
  }

  /** Closes what the end of the text leaves open. */
  finish(): void {
    const { nesting } = this;
    const joiner = this.mark === undefined ? this.joinerAfter(nesting.last) : undefined;
    if (joiner !== undefined) this.refuseEmptyBlock();
    if (nesting.top.block !== nesting.root) this.dropTrailingComma();
    nesting.closeTo(nesting.root);
  }

  /** Compares the line with the innermost block: positive if deeper, negative if shallower. */
  private depthOf(token: Token): number {
    return token.startOffset - this.lineStart - this.nesting.top.block.indentation.length;
  }

  /** The innermost block's indentation starts with that of each block around it. */
  private refuseMixedIndentation(token: Token): void {
    const { indentation } = this.nesting.top.block;
    const { text } = this.cursor;
    const width = token.startOffset - this.lineStart;
    for (let at = Math.min(width, indentation.length) - 1; at >= 0; at--) {
      if (text.charCodeAt(this.lineStart + at) !== indentation.charCodeAt(at)) {
        fail(problems.mixedIndentation(token, this.cursor.indentation(), indentation));
      }
    }
  }

  private startsAttribute(depth: number): boolean {
    const atTopLevel = depth === 0 && this.nesting.top.block === this.nesting.root;
    return (
      atTopLevel &&
      this.start.kind !== "expression" &&
      this.cursor.typeAt(0) === T.Minus &&
      this.cursor.typeAt(1) !== T.Variable &&
      this.cursor.typeAt(1) !== T.Numeral
    );
  }

  /** What joins the items of the block that `last` opens at the end of a line, if it is an opener. */
  private joinerAfter(last: Token): TokenType | undefined {
    const frame = this.nesting.top;
    const type = last.tokenType;
    if (type === T.Arrow || type === T.DoubleBar || hasTrait(last, Opens)) return T.Comma;
    if (type === T.When) return this.start.kind === "spec" ? T.Comma : undefined;
    if (
      frame.kind === "construct" &&
      type !== T.Case &&
      (frame.section === last || this.namesFun(frame))
    ) {
      return frame.holdsExpressions() ? T.Comma : T.Semicolon;
    }
    return this.followsHeader ? T.Semicolon : undefined;
  }

  private namesFun(frame: Frame): boolean {
    return (
      frame.opener === this.cursor.peek(-2) &&
      frame.opener.tokenType === T.Fun &&
      this.cursor.typeAt(-1) === T.Variable
    );
  }

  /** Opens a block if the line before ends in an opener. Returns whether the break is dealt with. */
  private followsOpener(token: Token, depth: number): boolean {
    const { nesting, cursor } = this;
    const { last, top } = nesting;
    const joiner = this.joinerAfter(last);
    if (joiner === undefined) return false;
    const isHeader = this.followsHeader;
    const endsBlock = hasTrait(token, Closes | Section) && token.tokenType !== T.Catch;
    if (depth <= 0 || endsBlock || (isHeader && cursor.continues())) {
      const mayBeEmpty = hasTrait(last, Opens)
        ? hasTrait(token, Closes)
        : last.tokenType === T.Receive && token.tokenType === T.After;
      if (!mayBeEmpty) this.refuseEmptyBlock();
      return false;
    }
    if (last.tokenType === T.Arrow && (this.placement.inType || top.parent?.mayBeType)) {
      // One type follows. With no block, a `|` or `when` after it may stand at any deeper column.
      nesting.markBlockHeld();
      return true;
    }
    if (joiner === T.Semicolon && top.kind === "construct")
      top.section = top.opener.tokenType === T.Fun ? last : top.section;
    nesting.openBlock(cursor.text.slice(this.lineStart, token.startOffset), joiner);
    return true;
  }

  private refuseEmptyBlock(): void {
    const { last } = this.nesting;
    if (hasTrait(last, Opens)) fail(unclosedBracket(last, last));
    const hasOtherReading =
      this.followsHeader || last.tokenType === T.DoubleBar || last.tokenType === T.When;
    if (!hasOtherReading) fail(problems.emptyBlock(last));
  }

  /** Returns the outermost block that the line closes. */
  private closeDeeperBlocks(token: Token): Frame | undefined {
    const { nesting } = this;
    const open = nesting.top.block;
    let closed: Frame | undefined;
    do {
      const { block } = nesting.top;
      if (block === nesting.root)
        fail(problems.dedentToNoBlock(token, this.cursor.indentation(), columnsOf(open)));
      if (this.hangsLeftOf(block, token)) break;
      nesting.closeTo(block);
      nesting.closeTop();
      closed = block;
    } while (this.depthOf(token) < 0);
    this.blockBefore = open;
    return closed;
  }

  /** A leading `;` or `||` may stand a little left of the items that it parts. */
  private hangsLeftOf(block: Frame, token: Token): boolean {
    const { parent } = block;
    if (
      parent === undefined ||
      token.startOffset - this.lineStart <= parent.block.indentation.length
    )
      return false;
    const belongs =
      token.tokenType === T.Semicolon
        ? block.joiner === T.Semicolon
        : token.tokenType === T.DoubleBar &&
          parent.opener === block.opener &&
          parent.parent?.bracket === undefined;
    if (belongs) this.nesting.closeTo(block);
    return belongs;
  }

  private continuesItem(token: Token, closed: Frame | undefined): boolean {
    const { cursor } = this;
    if (hasTrait(token, Closes))
      return this.placeMark(closed !== undefined || this.nesting.top.kind === "block");
    if (this.placement.takerOf(token) !== undefined) return this.placeMark(closed !== undefined);
    if (token.tokenType === T.Of || token.tokenType === T.After) return this.placeMark(false);
    const depth = this.depthOf(token);
    if (this.mark?.tokenType === T.Semicolon && depth > 0) {
      if (closed?.opener.tokenType !== T.Arrow) this.closeOwner(closed);
      return this.placeMark(false);
    }
    // After a mark a sign has nothing to its left, so it is a prefix.
    if (
      !cursor.continues() ||
      this.startsAttribute(depth) ||
      (this.mark !== undefined && isSign(token))
    )
      return false;
    if (closed !== undefined) this.continueAfterBlock(token, closed);
    if (token.tokenType === T.Pipe) this.closeStage(token);
    const isBar = token.tokenType === T.DoubleBar || token.tokenType === T.Bar;
    if (isBar && !this.placement.inType) this.nesting.closeToBarOwner();
    return this.placeMark(closed !== undefined);
  }

  /** A line's first `|>` follows a whole stage, so it closes what lines as deep as itself left open. */
  private closeStage(pipe: Token): void {
    const { nesting, cursor } = this;
    for (let open = nesting.top.bracket; open?.holdsBlock; open = nesting.top.bracket) {
      const depth = indentationAt(cursor.text, open.opener.startOffset).length;
      if (depth < pipe.startOffset - this.lineStart) return;
      nesting.closeTo(open.parent as Frame);
    }
  }

  private continueAfterBlock(token: Token, closed: Frame): void {
    const { nesting } = this;
    const type = token.tokenType;
    if (type === T.Semicolon && closed.opener.tokenType === T.Arrow) return;
    if (
      !this.closeOwner(closed) &&
      nesting.top.kind === "block" &&
      type !== T.Semicolon &&
      type !== T.Comma
    ) {
      fail(problems.continuesNothing(token));
    }
  }

  /** A bracket or construct ends with its block, unless a closer, section or clause follows. */
  private closeOwner(block: Frame | undefined): boolean {
    const { nesting } = this;
    const { top } = nesting;
    if (block === undefined || top.kind === "block") return false;
    if (
      top.kind === "bracket" &&
      block.opener !== top.opener &&
      block.opener.tokenType !== T.DoubleBar
    )
      return false;
    nesting.closeTop();
    return true;
  }

  /** The line starts an element of a hanging bracket, or an item of a block. */
  private separate(token: Token, closed: Frame | undefined): boolean {
    const { nesting } = this;
    if (token.image === "else" && this.placement.meansElseOfIf()) fail(elseInIf(spanOf(token)));
    if (this.depthOf(token) > 0) this.alignment.opensBlock(false);
    this.closeOwner(closed);
    const depth = this.depthOf(token);
    const { bracket, block } = nesting.top;
    if (bracket !== undefined && (depth > 0 || !bracket.holdsBlock))
      return this.separateElements(token, bracket, depth);
    if (depth > 0) this.refuseIndentation(token, closed);
    nesting.closeTo(block);
    if (block === nesting.root) {
      if (closed !== undefined && this.start.kind !== "expression") this.dropTrailingComma();
      return false;
    }
    const { mark } = this;
    if (mark !== undefined && mark.tokenType !== block.joiner) {
      const commaFits = closed !== undefined || block.construct?.opener.tokenType === T.Fun;
      if (mark.tokenType !== T.Comma || !commaFits) fail(contradictedMark(mark, block.joiner));
      retag(mark, block.joiner);
    }
    block.bodyStart = -1;
    this.mark ??= makeToken(block.joiner, nesting.last.startOffset + nesting.last.image.length);
    this.placeMark(false);
    block.bodyComma = -1;
    return true;
  }

  private separateElements(token: Token, bracket: Frame, depth: number): boolean {
    const { nesting } = this;
    if (depth === 0) bracket.doubtfulLine ??= token;
    if (this.mark === undefined) {
      const { last, top } = nesting;
      if (top.kind === "construct" && !top.inBody) this.refuseIndentation(token, undefined);
      if (this.wouldJoin(token)) fail(ambiguousLineBreak(last, token));
      this.mark = makeToken(T.Comma, last.startOffset + last.image.length);
    }
    return this.placeMark(false);
  }

  /** Whether Erlang would read the line as more of the element before. */
  private wouldJoin(token: Token): boolean {
    const type = token.tokenType;
    if (type === T.LParen || type === T.Hash || isSign(token)) return true;
    if (type !== T.Str && type !== T.Question) return false;
    const { last, output } = this.nesting;
    return (
      last.tokenType === T.Str ||
      last === this.placement.macroEnd ||
      output.at(-2)?.tokenType === T.Question
    );
  }

  /** No block is open or opening at the line's column. Often the line before lacks its opener. */
  private refuseIndentation(token: Token, closed: Frame | undefined): never {
    const { top, root, last } = this.nesting;
    if (closed !== undefined)
      fail(problems.dedentToNoBlock(token, this.cursor.indentation(), columnsOf(this.blockBefore)));
    if (last.image === "do") fail(blockWordHabit(last, ""));
    if (top.kind === "construct" && top.section.tokenType === T.Case)
      fail(missingOf(last, top.opener));
    const awaitsArrow =
      top === root
        ? this.start.kind === "function" || this.start.kind === "spec"
        : top.kind !== "bracket";
    if (last === this.placement.funTypeEnd || (awaitsArrow && !top.inBody))
      fail(missingArrow(last));
    return fail(problems.strayIndent(token, this.cursor.indentation(), columnsOf(top.block), last));
  }

  /** Settles the mark that ended the line before. A comma that only trails a block is dropped. */
  private placeMark(trailsBlock: boolean): true {
    if (trailsBlock) this.dropTrailingComma();
    if (this.mark !== undefined) this.placement.placeSeparator(this.mark);
    this.mark = undefined;
    return true;
  }

  private dropTrailingComma(): void {
    if (this.mark?.tokenType !== T.Comma) return;
    this.nesting.remove(this.mark);
    this.mark = undefined;
  }
}

/** The columns of `block` and the blocks around it, outermost first. */
function columnsOf(block: Frame | undefined): number[] {
  const columns: number[] = [];
  for (let open = block; open; open = open.parent?.block) columns.push(open.indentation.length + 1);
  return columns.reverse();
}
