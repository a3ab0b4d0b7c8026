import type { TokenType } from "chevrotain";
import type { Edit } from "../text/edit.js";
import { endOf, makeToken, spanOf, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { commaEndsConstruct, unclosedBracket } from "../errors/brackets.js";
import { fail } from "../text/problem.js";
import { Frame } from "./frames.js";

/** The tokens of one top-level item so far, and what is open in it. Closing adds what is implied. */
export class Nesting {
  readonly output: Token[] = [];
  /** Written tokens that Erlang must not see. */
  readonly removals: Edit[] = [];
  readonly root: Frame;
  top: Frame;
  last: Token;
  /** A bracket that took in a doubtful line and was never closed by hand, and so may be to blame for an error. */
  suspect: Frame | undefined = undefined;
  /** An arrow or a `when` stands at the item's own level, or in its block of clauses. */
  hasHead = false;
  /** A line was left out of the one-line block that it lines up with. */
  misreadsAlignedLine = false;
  /** The constructs with no `end` that have a comma in or after their last line. */
  readonly unended: Frame[] = [];
  /** An `end` or indent that turned out to be implied, by the output index that it goes before. */
  private readonly lateTokens: [number, TokenType][] = [];

  constructor(first: Token, margin: string) {
    this.root = this.top = new Frame("block", first, undefined);
    this.root.indentation = margin;
    this.last = makeToken(T.Indent, first.startOffset);
  }

  emit(token: Token): void {
    this.output.push(token);
    this.last = token;
  }

  imply(type: TokenType): void {
    this.emit(makeToken(type, endOf(this.last)));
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

  open(kind: "bracket" | "construct", opener: Token): Frame {
    this.emit(opener);
    this.top = new Frame(kind, opener, this.top);
    this.top.partStart = this.output.length;
    return this.top;
  }

  openBlock(indentation: string, joiner: TokenType): void {
    this.pushBlock(this.last, indentation, joiner);
    this.imply(T.Indent);
  }

  /** Makes a block of what `owner` has had since the output index `start`. */
  openBlockLate(owner: Frame, start: number, indentation: string, joiner: TokenType): void {
    // In a block, no comma ends a body.
    for (let frame = this.top; ; frame = frame.parent as Frame) {
      if (frame.bracket === owner.bracket && frame.firstComma >= start) {
        frame.firstComma = -1;
        frame.outlivesComma = false;
      }
      if (frame === owner) break;
    }
    this.closeTo(owner);
    const opener = this.output[start - 1] as Token;
    if (joiner === T.Semicolon) {
      owner.inBody = false;
      if (owner.kind === "construct") owner.section = opener;
    }
    owner.bodyComma = owner.lastComma = -1;
    this.pushBlock(opener, indentation, joiner);
    this.lateTokens.push([start, T.Indent]);
  }

  private pushBlock(opener: Token, indentation: string, joiner: TokenType): void {
    this.markBlockHeld();
    this.top.bodyStart = -1;
    this.top = new Frame("block", opener, this.top);
    this.top.indentation = indentation;
    this.top.joiner = joiner;
    this.top.inBody = joiner === T.Comma;
  }

  markBlockHeld(): void {
    for (
      let bracket = this.top.bracket;
      bracket && !bracket.holdsBlock;
      bracket = bracket.parent?.bracket
    ) {
      bracket.holdsBlock = true;
    }
  }

  /** Leaves the innermost frame. It has a `closer` if that was written. */
  pop(closer?: Token): void {
    this.top.closer = closer;
    this.top.end = this.output.length;
    this.top = this.top.parent ?? this.root;
  }

  /** Closes everything inside `frame`. */
  closeTo(frame: Frame): void {
    while (this.top !== frame) this.closeTop();
  }

  /** A call or tuple has no tail and no qualifiers, so a line's first `|` or `||` goes further out. */
  closeToBarOwner(): void {
    for (let frame = this.top; frame.parent; frame = frame.parent) {
      const bracket = frame.kind === "block" ? frame.parent : frame;
      if (bracket.takesBars) return this.closeTo(frame);
      if (frame.kind === "construct" ? !frame.inBody : !frame.holdsBlock) return;
    }
  }

  closeTop(): void {
    const frame = this.top;
    if (frame.kind === "block") this.implyDedent(frame);
    else if (frame.kind === "construct") this.implyEnd(frame);
    else this.implyCloser(frame);
    this.pop();
  }

  /** Notes a comma at the current level, before it is emitted. */
  noteComma(): void {
    const frame = this.top;
    frame.lastComma = this.output.length;
    if (frame.kind === "bracket" || !frame.inBody) return;
    if (frame.bodyComma < 0) frame.bodyComma = this.output.length;
    if (frame.bracket && frame.firstComma < 0) frame.firstComma = this.output.length;
  }

  /** The item's tokens, with the late ones in their places. */
  tokens(): Token[] {
    if (this.lateTokens.length === 0) return this.output;
    const late = this.lateTokens.sort(([a], [b]) => b - a);
    const merged: Token[] = [];
    this.output.forEach((token, index) => {
      for (let next = late.at(-1); next?.[0] === index; next = late.at(-1)) {
        merged.push(makeToken(next[1], endOf(merged.at(-1) ?? token)));
        late.pop();
      }
      merged.push(token);
    });
    return merged;
  }

  private implyDedent(block: Frame): void {
    (block.parent as Frame).blockComma = Math.max(block.bodyComma, block.blockComma);
    this.imply(T.Dedent);
  }

  private implyCloser(bracket: Frame): void {
    if (bracket.doubtfulLine) this.suspect = bracket;
    if (!bracket.holdsBlock) fail(unclosedBracket(bracket.opener, this.last));
    this.imply(T.closerOf.get(bracket.opener.tokenType) ?? T.RParen);
  }

  /** Only now is it known that the construct has no `end`, and so stopped at its bracket's comma. */
  private implyEnd(construct: Frame): void {
    if (construct.mayBeType) return;
    const { firstComma, bodyComma, blockComma, alignedLine, parent } = construct;
    if (Math.max(firstComma, bodyComma, blockComma) >= 0) this.unended.push(construct);
    if (firstComma < 0) return this.imply(T.End);
    const comma = this.output[firstComma] ?? this.last;
    if (alignedLine && comma.startOffset < alignedLine.startOffset) this.misreadsAlignedLine = true;
    if (construct.outlivesComma) fail(commaEndsConstruct(construct.opener, comma));
    this.lateTokens.push([firstComma, T.End]);
    if (parent?.kind === "construct" && parent.inBody && parent.firstComma < 0)
      parent.firstComma = firstComma;
  }
}
