import type { TokenType } from "chevrotain";
import { isFunReference } from "../lexer/fun-reference.js";
import { hasTrait, isAtom, retag, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { mismatchedCloser, strayCloser, unclosedBracket } from "../errors/brackets.js";
import { fail } from "../text/problem.js";
import type { Cursor } from "./cursor.js";
import type { FormStart } from "./form-start.js";
import type { Frame } from "./frames.js";
import type { Nesting } from "./nesting.js";

const { Ends, Opens, Closes, Parts } = T.Trait;

/** Follows the tokens within a line: what each opens, closes or moves on to its next part. */
export class Placement {
  /** The `)` of the latest macro call. */
  macroEnd: Token | undefined = undefined;
  /** The `)` of the latest `fun(...)` that no arrow follows. */
  funTypeEnd: Token | undefined = undefined;
  readonly inType: boolean;

  constructor(
    private readonly cursor: Cursor,
    private readonly nesting: Nesting,
    private readonly start: FormStart,
  ) {
    this.inType = start.kind === "spec" || start.kind === "type";
  }

  /** Places the token at the cursor. */
  place(token: Token): void {
    switch (token.tokenType) {
      case T.Variable:
        return this.nesting.emit(token);
      case T.Atom:
        return this.placeAtom(token);
      case T.Comma:
      case T.Semicolon:
        return this.placeSeparator(token);
      case T.Arrow:
      case T.When:
        return this.placeHeadEnd(token);
    }
    if (hasTrait(token, Opens)) this.openBracket(token);
    else if (hasTrait(token, Closes)) this.close(token);
    else if (hasTrait(token, Parts)) this.placeParting(token);
    else this.placeOther(token);
  }

  placeSeparator(token: Token): void {
    const { nesting } = this;
    const frame = nesting.top;
    if (token.tokenType === T.Comma) nesting.noteComma();
    else
      this.startPart(
        frame,
        frame.kind === "block" ? frame.joiner === T.Comma : frame.holdsExpressions(),
      );
    nesting.emit(token);
  }

  /** The construct of the current item that the word at the cursor would start a section of. */
  takerOf(token: Token): Frame | undefined {
    const isElse = token.tokenType === T.Atom && token.image === "else" && this.opensSection();
    const word: TokenType = isElse ? T.Else : token.tokenType;
    if (!isElse && !hasTrait(token, T.Trait.Section)) return undefined;
    // Only `catch` and `else` have another meaning, so the others may look past an open bracket.
    const mayBeItem = word === T.Catch || isElse;
    let frame = this.nesting.top;
    for (; frame.parent && frame.kind !== "block"; frame = frame.parent) {
      if (frame.takes(word)) return frame;
      if (frame.kind === "bracket" && !frame.holdsBlock && mayBeItem) return undefined;
    }
    const amongClauses =
      word === T.After && frame.opener.tokenType === T.Receive && frame.parent?.takes(word);
    return amongClauses ? frame.parent : undefined;
  }

  /** Whether the `else` at the cursor, where an expression would start, is meant for an `if` above. */
  meansElseOfIf(): boolean {
    const { top } = this.nesting;
    const isClause = this.cursor.typeAt(1) === T.Arrow && top.block.joiner === T.Comma;
    return (
      top.kind === "construct" && top.opener.tokenType === T.If && (isClause || this.opensSection())
    );
  }

  private placeOther(token: Token): void {
    switch (token.tokenType) {
      case T.Case:
      case T.If:
      case T.Receive:
      case T.Try:
      case T.Begin:
        return this.openConstruct(token);
      case T.Fun:
        if (this.inType || this.atFunReference()) break;
        this.openConstruct(token);
        this.nesting.top.mayBeType = this.cursor.typeAt(1) === T.LParen && !this.cursor.endsLine();
        return;
      case T.Of:
        if (this.inCatchPattern()) break;
        return this.placeSectionWord(token);
      case T.Catch:
        if (!this.afterExpression()) break;
        return this.placeSectionWord(token);
      case T.After:
        return this.placeSectionWord(token);
    }
    this.nesting.emit(token);
  }

  private atFunReference(): boolean {
    return isFunReference((ahead) => this.cursor.typeAt(ahead));
  }

  private placeAtom(token: Token): void {
    if (token.image === "maybe" && this.opensMaybe()) {
      retag(token, T.Maybe);
      this.openConstruct(token);
    } else if (token.image === "else" && this.afterExpression()) this.placeSectionWord(token);
    else this.nesting.emit(token);
  }

  private opensMaybe(): boolean {
    const { last, output } = this.nesting;
    const isName =
      output.length === 0 ? this.start.kind === "function" : NAMES_NEXT.has(last.tokenType);
    const namesAttribute = output.length === 1 && this.start.kind === "attribute";
    return !this.inType && !isName && !namesAttribute && this.opensSection();
  }

  /** Whether content follows the word at the cursor, on its line or on a deeper one. */
  private opensSection(): boolean {
    const { cursor } = this;
    if (!cursor.endsLine()) return cursor.introduces();
    const deeper =
      cursor.lineStart(1) >= 0 &&
      cursor.indentation(1).length > this.nesting.top.block.indentation.length;
    return deeper && (cursor.startsItem(1) || cursor.typeAt(1) === T.Catch);
  }

  private afterExpression(): boolean {
    const { last } = this.nesting;
    return hasTrait(last, Ends) || last.tokenType === T.Dedent;
  }

  /** There `Class of Reason` is a pattern. */
  private inCatchPattern(): boolean {
    const { top, last } = this.nesting;
    return (
      !top.inBody && top.construct?.section.tokenType === T.Catch && last.tokenType !== T.Dedent
    );
  }

  private openConstruct(keyword: Token): void {
    const frame = this.nesting.open("construct", keyword);
    frame.inBody = frame.holdsExpressions();
  }

  private placeSectionWord(word: Token): void {
    const construct = this.takerOf(word);
    if (construct) {
      if (isAtom(word)) retag(word, T.Else);
      this.nesting.closeTo(construct);
      construct.section = word;
      construct.partStart = this.nesting.output.length + 1;
      this.startPart(construct, construct.holdsExpressions());
    }
    this.nesting.emit(word);
  }

  private startPart(frame: Frame, inBody: boolean): void {
    if (frame.inBody && frame.firstComma >= 0) frame.outlivesComma = true;
    frame.inBody = inBody;
    frame.lastComma = frame.bodyStart = frame.bodyComma = -1;
  }

  private placeHeadEnd(token: Token): void {
    const frame = this.nesting.top;
    if (frame.inBody && frame.construct?.opener.tokenType === T.Fun) this.partFunClauses(frame);
    frame.mayBeType = false;
    if (token.tokenType === T.Arrow) {
      frame.inBody = true;
      frame.lastComma = -1;
    }
    if (frame.kind === "block" && (frame.parent ?? frame) === this.nesting.root)
      this.nesting.hasHead = true;
    this.nesting.emit(token);
    const opensBlock =
      token.tokenType === T.When
        ? this.start.kind === "spec"
        : !this.inType && frame.kind !== "bracket";
    if (opensBlock) frame.bodyStart = this.nesting.output.length;
  }

  /** A second head in a fun shows that the comma before it parted two clauses. */
  private partFunClauses(frame: Frame): void {
    const comma = frame.lastComma < 0 ? undefined : this.nesting.output[frame.lastComma];
    if (comma === undefined || !hasTrait(this.nesting.last, Closes)) return;
    retag(comma, T.Semicolon);
    if (frame.firstComma === frame.lastComma) frame.firstComma = -1;
    this.startPart(frame, false);
  }

  private placeParting(token: Token): void {
    const { nesting } = this;
    while (nesting.top.kind === "construct" && nesting.top.inBody) nesting.closeTop();
    nesting.emit(token);
    if (token.tokenType === T.DoubleBar) nesting.top.bodyStart = nesting.output.length;
  }

  private openBracket(token: Token): void {
    const frame = this.nesting.open("bracket", token);
    frame.takesBars =
      token.tokenType === T.LBrace
        ? this.cursor.typeAt(-1) === T.Hash
        : token.tokenType !== T.LParen;
    frame.callsMacro = token.tokenType === T.LParen && this.cursor.typeAt(-2) === T.Question;
  }

  private close(closer: Token): void {
    const { nesting } = this;
    const frame = this.frameClosedBy(closer);
    // A comma may trail the last item of a block.
    if (nesting.last.tokenType === T.Comma && nesting.top.kind === "block") nesting.retractComma();
    nesting.closeTo(frame);
    nesting.pop(closer);
    nesting.emit(closer);
    if (frame.callsMacro) this.macroEnd = closer;
    if (nesting.top.mayBeType && !this.headGoesOn()) {
      nesting.pop();
      this.funTypeEnd = closer;
    }
  }

  private headGoesOn(): boolean {
    const next = this.cursor.typeAt(1);
    return next === T.Arrow || next === T.When || (next === T.Question && !this.cursor.endsLine());
  }

  private frameClosedBy(closer: Token): Frame {
    const { last, top } = this.nesting;
    const isEnd = closer.tokenType === T.End;
    let passed: Frame | undefined;
    for (let frame: Frame | undefined = top; frame; frame = frame.parent) {
      if (frame.kind === "construct" && isEnd) return frame;
      if (frame.kind !== "bracket") continue;
      if (T.closerOf.get(frame.opener.tokenType) === closer.tokenType) return frame;
      if (!frame.holdsBlock)
        fail(isEnd ? unclosedBracket(frame.opener, last) : mismatchedCloser(frame.opener, closer));
      passed ??= frame;
    }
    return fail(passed && !isEnd ? mismatchedCloser(passed.opener, closer) : strayCloser(closer));
  }
}

const NAMES_NEXT = new Set([T.Question, T.Hash, T.Period, T.Colon, T.Fun]);
