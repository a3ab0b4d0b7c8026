import { mismatchedCloser, strayCloser, unclosedBracket } from "../errors/brackets.js";
import { isFunReference } from "../lexer/fun-reference.js";
import { hasTrait, isAtom, retag, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { fail } from "../text/problem.js";
import type { Cursor } from "./cursor.js";
import { isType, type FormStart } from "./form-start.js";
import {
  Bracket,
  Construct,
  constructOf,
  mayBeFunType,
  receiveTaking,
  type Block,
  type Frame,
} from "./frames.js";
import type { Nesting } from "./nesting.js";

const { Ends, Opens, Closes, Delimits } = T.Trait;
/** The word after one of these tokens is a name, and never a keyword. */
const BEFORE_NAME = new Set([T.Question, T.Hash, T.Period, T.Colon, T.Fun]);

/** Follows the tokens within a line, each of which may open, close or advance a frame. */
export class Placement {
  /** The `)` of the latest macro call. */
  macroEnd: Token | undefined = undefined;
  /** The `)` of the latest `fun(...)` that no arrow follows. */
  funTypeEnd: Token | undefined = undefined;

  constructor(
    private readonly cursor: Cursor,
    private readonly nesting: Nesting,
    private readonly start: FormStart,
  ) {}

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
        return this.placeArrowOrWhen(token);
    }
    if (hasTrait(token, Opens)) this.openBracket(token);
    else if (hasTrait(token, Closes)) this.close(token);
    else if (hasTrait(token, Delimits)) this.placeDelimiter(token);
    else this.placeOther(token);
  }

  placeSeparator(token: Token): void {
    const { top, output } = this.nesting;
    if (top.kind === "bracket") {
      if (token.tokenType !== T.Comma) top.bodyStart = -1;
    } else if (token.tokenType === T.Comma) noteComma(top, output.length);
    else
      startClause(top, top.kind === "block" ? top.separator === T.Comma : top.holdsExpressions());
    this.nesting.emit(token);
  }

  // A section word goes to the innermost construct of the item that can take it. Gives that one.
  //   try case X of a -> 1
  //   after done()
  sectionOwner(token: Token): Construct | undefined {
    const isElse = token.tokenType === T.Atom && token.image === "else" && this.contentFollows();
    if (!isElse && !hasTrait(token, T.Trait.Section)) return undefined;
    const word = isElse ? T.Else : token.tokenType;
    // Only `catch` and `else` can also start an element, so the others may look past an open bracket.
    const mayBeElement = word === T.Catch || isElse;
    let frame = this.nesting.top;
    for (; frame.kind !== "block"; frame = frame.parent) {
      if (frame.kind === "construct" && frame.takes(word)) return frame;
      if (frame.kind === "bracket" && !frame.holdsBlock && mayBeElement) return undefined;
    }
    return receiveTaking(word, frame);
  }

  // Tells whether the `else` at the cursor is meant for an `if`, which has none:
  //   if A -> 1
  //   else 2
  meansElseOfIf(): boolean {
    const { top } = this.nesting;
    if (top.kind !== "construct" || top.opener.tokenType !== T.If) return false;
    const isClause = this.cursor.typeAt(1) === T.Arrow && top.block.separator === T.Comma;
    return isClause || this.contentFollows();
  }

  private placeOther(token: Token): void {
    const { nesting, cursor } = this;
    switch (token.tokenType) {
      case T.Case:
      case T.If:
      case T.Receive:
      case T.Try:
      case T.Begin:
        return nesting.open(new Construct(token, nesting.top));
      case T.Fun: {
        if (isType(this.start) || this.atFunReference()) break;
        const fun = new Construct(token, nesting.top);
        fun.mayBeType = cursor.typeAt(1) === T.LParen && !cursor.endsLine();
        return nesting.open(fun);
      }
      case T.Of:
        if (this.inCatchPattern()) break;
        return this.placeSectionWord(token);
      case T.Catch:
        if (!this.afterExpression()) break;
        return this.placeSectionWord(token);
      case T.After:
        return this.placeSectionWord(token);
    }
    nesting.emit(token);
  }

  private atFunReference(): boolean {
    return isFunReference((ahead) => this.cursor.typeAt(ahead));
  }

  // `maybe` and `else` are atoms, unless they open or continue a construct:
  //   maybe ok ?= check(maybe)
  //   else _ -> error
  private placeAtom(token: Token): void {
    if (token.image === "maybe" && this.opensMaybe()) {
      retag(token, T.Maybe);
      this.nesting.open(new Construct(token, this.nesting.top));
    } else if (token.image === "else" && this.afterExpression()) this.placeSectionWord(token);
    else this.nesting.emit(token);
  }

  private opensMaybe(): boolean {
    const { last, output } = this.nesting;
    const { kind } = this.start;
    const isName = output.length === 0 ? kind === "function" : BEFORE_NAME.has(last.tokenType);
    const namesAttribute = output.length === 1 && kind === "attribute";
    return !isType(this.start) && !isName && !namesAttribute && this.contentFollows();
  }

  /** Tells whether content follows the word at the cursor, on its line or on a deeper one. */
  private contentFollows(): boolean {
    const { cursor } = this;
    if (!cursor.endsLine()) return cursor.introduces();
    const isDeeper =
      cursor.lineStart(1) >= 0 &&
      cursor.indentation(1).length > this.nesting.top.block.indentation.length;
    return isDeeper && (cursor.startsItem(1) || cursor.typeAt(1) === T.Catch);
  }

  private afterExpression(): boolean {
    const { last } = this.nesting;
    return hasTrait(last, Ends) || last.tokenType === T.Dedent;
  }

  // In the head of a `catch` clause, `of` belongs to the pattern and starts no section:
  //   try f()
  //   catch error of Reason -> Reason
  private inCatchPattern(): boolean {
    const { top, last } = this.nesting;
    if (top.kind === "bracket" || top.inBody || last.tokenType === T.Dedent) return false;
    return constructOf(top)?.section.tokenType === T.Catch;
  }

  private placeSectionWord(word: Token): void {
    const construct = this.sectionOwner(word);
    if (construct) {
      if (isAtom(word)) retag(word, T.Else);
      this.nesting.closeTo(construct);
      construct.section = word;
      construct.contentStart = this.nesting.output.length + 1;
      startClause(construct, construct.holdsExpressions());
    }
    this.nesting.emit(word);
  }

  private placeArrowOrWhen(token: Token): void {
    const { nesting } = this;
    const { top, root } = nesting;
    const isArrow = token.tokenType === T.Arrow;
    if (top.kind !== "bracket") {
      if (top.inBody && constructOf(top)?.opener.tokenType === T.Fun) this.splitFunClauses(top);
      if (top.kind === "construct") top.mayBeType = false;
      else if (top === root || top.parent === root) nesting.hasHead = true;
      if (isArrow) {
        top.inBody = true;
        top.lastComma = -1;
      }
    }
    nesting.emit(token);
    const startsBody = isArrow
      ? !isType(this.start) && top.kind !== "bracket"
      : this.start.kind === "spec";
    if (startsBody) top.bodyStart = nesting.output.length;
  }

  // A second head in a fun shows that the comma before it separates two clauses:
  //   fun (0) -> zero,
  //       (_) -> other
  private splitFunClauses(frame: Block | Construct): void {
    const comma = frame.lastComma < 0 ? undefined : this.nesting.output[frame.lastComma];
    if (comma === undefined || !hasTrait(this.nesting.last, Closes)) return;
    retag(comma, T.Semicolon);
    if (frame.kind === "construct" && frame.endingComma === frame.lastComma) frame.endingComma = -1;
    startClause(frame, false);
  }

  // No expression holds a `||`, `|`, `=>` or the like, so such a token ends a one-line body:
  //   [fun() -> X || X <- Xs,
  //                  X > 0]
  private placeDelimiter(token: Token): void {
    const { nesting } = this;
    while (nesting.top.kind === "construct" && nesting.top.inBody) nesting.closeTop();
    nesting.emit(token);
    if (token.tokenType === T.DoubleBar) nesting.top.bodyStart = nesting.output.length;
  }

  private openBracket(token: Token): void {
    const { cursor, nesting } = this;
    const type = token.tokenType;
    const bracket = new Bracket(token, nesting.top);
    bracket.takesBars = type === T.LBrace ? cursor.typeAt(-1) === T.Hash : type !== T.LParen;
    bracket.callsMacro = type === T.LParen && cursor.typeAt(-2) === T.Question;
    nesting.open(bracket);
  }

  // A written closer also closes all that is open inside its frame, and drops a trailing comma:
  //   f(fun() ->
  //     ok, )
  private close(closer: Token): void {
    const { nesting } = this;
    const frame = this.frameClosedBy(closer);
    if (nesting.last.tokenType === T.Comma && nesting.top.kind === "block") nesting.retractComma();
    nesting.closeTo(frame);
    nesting.pop(closer);
    nesting.emit(closer);
    if (frame.kind === "bracket" && frame.callsMacro) this.macroEnd = closer;
    // A `fun(...)` that no arrow or guard follows is a type, and gets no `end`:
    //   -record(job, {run :: fun(() -> ok)
    //                 name})
    if (mayBeFunType(nesting.top) && !this.headContinues()) {
      nesting.pop();
      this.funTypeEnd = closer;
    }
  }

  private headContinues(): boolean {
    const next = this.cursor.typeAt(1);
    return next === T.Arrow || next === T.When || (next === T.Question && !this.cursor.endsLine());
  }

  private frameClosedBy(closer: Token): Bracket | Construct {
    const { last, top } = this.nesting;
    const isEnd = closer.tokenType === T.End;
    let skipped: Bracket | undefined;
    for (let frame: Frame | undefined = top; frame; frame = frame.parent) {
      if (frame.kind === "construct" && isEnd) return frame;
      if (frame.kind !== "bracket") continue;
      if (T.closerOf.get(frame.opener.tokenType) === closer.tokenType) return frame;
      if (!frame.holdsBlock)
        fail(isEnd ? unclosedBracket(frame.opener, last) : mismatchedCloser(frame.opener, closer));
      skipped ??= frame;
    }
    return fail(skipped && !isEnd ? mismatchedCloser(skipped.opener, closer) : strayCloser(closer));
  }
}

function noteComma(frame: Block | Construct, position: number): void {
  frame.lastComma = position;
  if (!frame.inBody) return;
  if (frame.bodyComma < 0) frame.bodyComma = position;
  if (frame.bracket && frame.endingComma < 0) frame.endingComma = position;
}

/** Moves the frame on to its next clause or section. */
function startClause(frame: Block | Construct, inBody: boolean): void {
  if (frame.kind === "construct" && frame.inBody && frame.endingComma >= 0)
    frame.outlivesComma = true;
  frame.inBody = inBody;
  frame.lastComma = frame.bodyStart = frame.bodyComma = -1;
}
