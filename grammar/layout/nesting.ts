import type { TokenType } from "chevrotain";
import { commaEndsConstruct, unclosedBracket } from "../errors/brackets.js";
import { endOf, makeToken, spanOf, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import type { Edit } from "../text/edit.js";
import { fail } from "../text/problem.js";
import { Block, type Bracket, type Construct, type Frame } from "./frames.js";

/** Holds one top-level item's tokens so far, and its frames. Closing a frame emits what it implies. */
export class Nesting {
  readonly output: Token[] = [];
  /** These edits remove the written tokens that Erlang must not see. */
  readonly removals: Edit[] = [];
  readonly root: Block;
  top: Frame;
  last: Token;
  /** This bracket took in a doubtful line and has no written closer, so it may explain an error. */
  suspect: Bracket | undefined = undefined;
  /** An arrow or a `when` stands at the item's own level, or in its block of clauses. */
  hasHead = false;
  /** A line was left out of the one-line block that it lines up with. */
  misreadsAlignedLine = false;
  /** These funs have no `end`. */
  readonly unendedFuns: Construct[] = [];
  /** These constructs have no `end`, and have a comma in or after their last line. */
  readonly unended: Construct[] = [];
  /** Each of these `end`s and indents was found to be implied only after its position had passed. */
  private readonly lateTokens: { index: number; type: TokenType }[] = [];

  constructor(first: Token, margin: string) {
    this.root = this.top = new Block(first, undefined, margin, T.Comma);
    this.last = makeToken(T.Indent, first.startOffset);
  }

  emit(token: Token): void {
    this.output.push(token);
    this.last = token;
  }

  /** Makes a token that nobody wrote, placed right after the last one. */
  implied(type: TokenType): Token {
    return makeToken(type, endOf(this.last));
  }

  remove(token: Token): void {
    this.removals.push({ ...spanOf(token), text: "" });
  }

  /** Takes back the comma that was just emitted. */
  retractComma(): void {
    this.remove(this.last);
    this.output.pop();
    this.last = this.output.at(-1) ?? this.last;
  }

  open(frame: Bracket | Construct): void {
    this.emit(frame.opener);
    frame.contentStart = this.output.length;
    this.top = frame;
  }

  openBlock(indentation: string, separator: TokenType): void {
    this.pushBlock(this.last, indentation, separator);
    this.emit(this.implied(T.Indent));
  }

  /** Turns the tokens that `owner` has had since the position `start` into a block's first item. */
  openBlockLate(owner: Frame, start: number, indentation: string, separator: TokenType): void {
    // In a block, no comma ends a body.
    let frame: Frame | undefined = this.top;
    for (; frame && frame !== owner.parent; frame = frame.parent) {
      if (frame.kind !== "construct" || frame.bracket !== owner.bracket) continue;
      if (frame.endingComma < start) continue;
      frame.endingComma = -1;
      frame.outlivesComma = false;
    }
    this.closeTo(owner);
    const opener = this.output[start - 1] as Token;
    if (owner.kind !== "bracket") {
      owner.bodyComma = owner.lastComma = -1;
      if (separator === T.Semicolon) owner.inBody = false;
    }
    if (owner.kind === "construct" && separator === T.Semicolon) owner.section = opener;
    this.pushBlock(opener, indentation, separator);
    this.lateTokens.push({ index: start, type: T.Indent });
  }

  private pushBlock(opener: Token, indentation: string, separator: TokenType): void {
    this.noteBlockInBrackets();
    this.top.bodyStart = -1;
    this.top = new Block(opener, this.top, indentation, separator);
    this.top.inBody = separator === T.Comma;
  }

  noteBlockInBrackets(): void {
    for (let open = this.top.bracket; open && !open.holdsBlock; open = open.parent.bracket)
      open.holdsBlock = true;
  }

  /** Leaves the innermost frame, and emits nothing. */
  pop(writtenCloser?: Token): void {
    const frame = this.top;
    if (frame.kind !== "block") {
      frame.closer = writtenCloser;
      frame.end = this.output.length;
    }
    this.top = frame.parent ?? this.root;
  }

  /** Closes everything inside `frame`. */
  closeTo(frame: Frame): void {
    while (this.top !== frame) this.closeTop();
  }

  closeTop(): void {
    const frame = this.top;
    if (frame.kind === "block") this.implyDedent(frame);
    else if (frame.kind === "construct") this.implyEnd(frame);
    else this.implyCloser(frame);
    this.pop();
  }

  /** Gives the item's tokens, with the late ones in their places. */
  tokens(): Token[] {
    if (this.lateTokens.length === 0) return this.output;
    const late = this.lateTokens.sort((a, b) => b.index - a.index);
    const merged: Token[] = [];
    this.output.forEach((token, index) => {
      for (let next = late.at(-1); next?.index === index; next = late.at(-1)) {
        merged.push(makeToken(next.type, endOf(merged.at(-1) ?? token)));
        late.pop();
      }
      merged.push(token);
    });
    return merged;
  }

  private implyDedent({ parent, bodyComma, blockComma }: Block): void {
    if (parent && parent.kind !== "bracket") parent.blockComma = Math.max(bodyComma, blockComma);
    this.emit(this.implied(T.Dedent));
  }

  // Layout closes a bracket only if it holds a block:
  //   lists:sum([
  //     1
  private implyCloser(bracket: Bracket): void {
    if (bracket.doubtfulLine) this.suspect = bracket;
    if (!bracket.holdsBlock) fail(unclosedBracket(bracket.opener, this.last));
    this.emit(this.implied(T.closerOf.get(bracket.opener.tokenType) ?? T.RParen));
  }

  // In a bracket, a construct with no `end` stops at the first comma in its body. That is known
  // only when it closes, so the `end` goes in late:
  //   lists:map(fun(X) -> X + 1,
  //             Numbers)
  private implyEnd(construct: Construct): void {
    if (construct.mayBeType) return;
    const { endingComma, bodyComma, blockComma, alignedLine, parent } = construct;
    if (construct.opener.tokenType === T.Fun) this.unendedFuns.push(construct);
    if (Math.max(endingComma, bodyComma, blockComma) >= 0) this.unended.push(construct);
    if (endingComma < 0) return this.emit(this.implied(T.End));
    const comma = this.output[endingComma] ?? this.last;
    if (alignedLine && comma.startOffset < alignedLine.startOffset) this.misreadsAlignedLine = true;
    if (construct.outlivesComma) fail(commaEndsConstruct(construct.opener, comma));
    this.lateTokens.push({ index: endingComma, type: T.End });
    if (parent.kind === "construct" && parent.inBody && parent.endingComma < 0)
      parent.endingComma = endingComma;
  }
}
