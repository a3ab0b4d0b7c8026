// The layout pass keeps a stack of frames, one for each thing that is open.
// Each position in a frame is an index into `Nesting.output`, or -1 while there is none.
import type { TokenType } from "chevrotain";
import type { Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";

export type Frame = Block | Bracket | Construct;

/** A clause's body can stand directly in a block or a construct, so both track the current one. */
abstract class BodyHolder {
  /** The current clause is past its arrow, or the frame holds expressions in place of clauses. */
  inBody = false;
  /** The position after the `->` of the current body, or after a `||` or a spec's `when`. */
  bodyStart = -1;
  /** The position of the first comma in the current body, or in a block's current item. */
  bodyComma = -1;
  /** The `bodyComma` of the last item of the last block inside this frame. */
  blockComma = -1;
  /** The position of the latest comma, which in a fun may turn out to separate two clauses. */
  lastComma = -1;
}

/** A block is a run of items that start in one column. The top level is a block with no parent. */
export class Block extends BodyHolder {
  readonly kind = "block";
  /** Every frame knows its innermost block, and the innermost bracket that is open in that block. */
  readonly block: Block = this;
  readonly bracket = undefined;

  constructor(
    readonly opener: Token,
    readonly parent: Frame | undefined,
    readonly indentation: string,
    /** Layout puts this token between the items. */
    readonly separator: TokenType,
  ) {
    super();
  }
}

export class Bracket {
  readonly kind = "bracket";
  readonly block: Block;
  readonly bracket: Bracket = this;
  /** The position after the opener. */
  contentStart = -1;
  /** The position after a `||` or a spec's `when`. */
  bodyStart = -1;
  /** A block was opened inside the bracket, so layout may close it. */
  holdsBlock = false;
  /** The bracket is a list, binary or map, in which a `|` or `||` may stand. */
  takesBars = false;
  /** The bracket holds the arguments of a macro. */
  callsMacro = false;
  /** The first token of the first line that became an element although it looks like a new item. */
  doubtfulLine: Token | undefined = undefined;
  /** The closing bracket, if the author wrote it. */
  closer: Token | undefined = undefined;
  /** The position of the written closer, or the one after the implied closer. */
  end = -1;

  constructor(
    readonly opener: Token,
    readonly parent: Frame,
  ) {
    this.block = parent.block;
  }
}

/** A construct is anything that Erlang closes with `end`. */
export class Construct extends BodyHolder {
  readonly kind = "construct";
  readonly block: Block;
  readonly bracket: Bracket | undefined;
  /** The keyword, or the `of`, `catch`, `after` or `else`, that started the current section. */
  section: Token;
  /** The position after `section`. */
  contentStart = -1;
  /** The construct is a `fun(` that has shown no arrow yet, and so may be a type. */
  mayBeType = false;
  /** The position of the comma that ends the construct in a bracket, unless an `end` follows. */
  endingComma = -1;
  /** Another clause or section follows `endingComma`, so the construct needs its `end`. */
  outlivesComma = false;
  /** The latest line that lines up with the construct's one-line block, but is not an item of it. */
  alignedLine: Token | undefined = undefined;
  /** The `end`, if the author wrote it. */
  closer: Token | undefined = undefined;
  /** The position at which the construct was closed. */
  end = -1;

  constructor(
    readonly opener: Token,
    readonly parent: Frame,
  ) {
    super();
    this.block = parent.block;
    this.bracket = parent.bracket;
    this.section = opener;
    this.inBody = this.holdsExpressions();
  }

  /** Tells whether the word may start the next section. */
  takes(word: TokenType): boolean {
    const section = this.section.tokenType;
    switch (this.opener.tokenType) {
      case T.Case:
        return word === T.Of && section === T.Case;
      case T.Receive:
        return word === T.After && section === T.Receive;
      case T.Maybe:
        return word === T.Else && section === T.Maybe;
      case T.Try:
        return TRY_SECTIONS.indexOf(word) > TRY_SECTIONS.indexOf(section);
      default:
        return false;
    }
  }

  /** Tells whether the current section holds expressions, and not clauses or a `case`'s subject. */
  holdsExpressions(): boolean {
    const section = this.section.tokenType;
    if (section === T.After) return this.opener.tokenType === T.Try;
    return section === T.Begin || section === T.Try || section === T.Maybe;
  }
}

const TRY_SECTIONS = [T.Try, T.Of, T.Catch, T.After];

/** Gives the construct whose clauses or expressions stand directly in the frame. */
export function constructOf(frame: Frame): Construct | undefined {
  if (frame.kind === "construct") return frame;
  const { parent } = frame;
  return parent?.kind === "construct" && parent.section === frame.opener ? parent : undefined;
}

export function mayBeFunType(frame: Frame | undefined): boolean {
  return frame?.kind === "construct" && frame.mayBeType;
}

/** Gives the `receive` that takes the word as an `after` among the clauses in this block. */
export function receiveTaking(word: TokenType, { opener, parent }: Block): Construct | undefined {
  const isReceive = opener.tokenType === T.Receive && parent?.kind === "construct";
  return isReceive && parent.takes(word) ? parent : undefined;
}

/** Gives the columns of a block and of the blocks around it, outermost first, counted from 1. */
export function columnsOf(block: Block): number[] {
  const columns: number[] = [];
  for (let open: Block | undefined = block; open; open = open.parent?.block)
    columns.push(open.indentation.length + 1);
  return columns.reverse();
}
