import type { TokenType } from "chevrotain";
import type { Edit } from "../edit.js";
import { endOf, makeToken, spanOf, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { commaEndsConstruct, unclosedBracket } from "../problems/brackets.js";
import { fail } from "../problems/problem.js";
import { Frame } from "./frames.js";

/** The tokens of one top-level item so far, and what is open in it. Closing adds what is implied. */
export class Nesting {
  readonly output: Token[] = [];
  /** Written tokens that Erlang must not see. */
  readonly removals: Edit[] = [];
  readonly root: Frame;
  top: Frame;
  last: Token;
  /** A bracket that took in a doubtful line and was never closed by hand. */
  suspect: Frame | undefined = undefined;
  /** An arrow stands at the item's own level, or in its block of clauses. */
  hasArrow = false;
  /** Output indexes where an `end` turned out to be implied. */
  private readonly lateEnds: number[] = [];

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
    return (this.top = new Frame(kind, opener, this.top));
  }

  openBlock(indentation: string, joiner: TokenType): void {
    this.markBlockHeld();
    const block = new Frame("block", this.last, this.top);
    block.indentation = indentation;
    block.joiner = joiner;
    block.inBody = joiner === T.Comma;
    this.top = block;
    this.imply(T.Indent);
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

  /** Leaves the innermost frame, whose closer was written. */
  pop(): void {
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
    if (frame.kind === "block") this.imply(T.Dedent);
    else if (frame.kind === "construct") this.implyEnd(frame);
    else this.implyCloser(frame);
    this.pop();
  }

  /** Notes a comma at the current level, before it is emitted. */
  noteComma(): void {
    const frame = this.top;
    frame.lastComma = this.output.length;
    if (frame.kind === "construct" && frame.bracket && frame.inBody && frame.firstComma < 0) {
      frame.firstComma = this.output.length;
    }
  }

  /** The item's tokens, with each `end` in its place. */
  tokens(): Token[] {
    if (this.lateEnds.length === 0) return this.output;
    const indexes = this.lateEnds.sort((a, b) => b - a);
    const merged: Token[] = [];
    this.output.forEach((token, index) => {
      for (; indexes.at(-1) === index; indexes.pop()) {
        merged.push(makeToken(T.End, endOf(merged.at(-1) ?? token)));
      }
      merged.push(token);
    });
    return merged;
  }

  private implyCloser(bracket: Frame): void {
    if (bracket.doubtfulLine) this.suspect = bracket;
    if (!bracket.holdsBlock) fail(unclosedBracket(bracket.opener, this.last));
    this.imply(T.closerOf.get(bracket.opener.tokenType) ?? T.RParen);
  }

  /** Only now is it known that the construct has no `end`, and so stopped at its bracket's comma. */
  private implyEnd(construct: Frame): void {
    if (construct.mayBeType) return;
    const { firstComma, parent } = construct;
    if (firstComma < 0) return this.imply(T.End);
    if (construct.outlivesComma)
      fail(commaEndsConstruct(construct.opener, this.output[firstComma] ?? this.last));
    this.lateEnds.push(firstComma);
    if (parent?.kind === "construct" && parent.inBody && parent.firstComma < 0)
      parent.firstComma = firstComma;
  }
}
