import type { TokenType } from "chevrotain";
import { unclosedBracket } from "../errors/brackets.js";
import { emptyBlock } from "../errors/indentation.js";
import { hasTrait, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { fail } from "../text/problem.js";
import type { Cursor } from "./cursor.js";
import { isType, type FormStart } from "./form-start.js";
import { mayBeFunType, type Construct } from "./frames.js";
import type { Nesting } from "./nesting.js";

const { Opens, Closes, Section } = T.Trait;

/** Decides whether the last token of a line opens a block. */
export class Openers {
  /** The cursor's index after a name that may head a block of clauses, or -1. */
  private readonly afterHeader: number;

  constructor(
    private readonly cursor: Cursor,
    private readonly nesting: Nesting,
    private readonly start: FormStart,
  ) {
    this.afterHeader = start.headerLength > 0 ? cursor.index + start.headerLength : -1;
  }

  private get followsHeader(): boolean {
    return this.cursor.index === this.afterHeader;
  }

  // A deeper line after an opener starts a block. Tells whether that settles the break.
  //   f(X) ->
  //     X + 1
  openBlock(token: Token, indentation: string): boolean {
    const { nesting } = this;
    const { last, top } = nesting;
    const separator = this.blockSeparator();
    if (separator === undefined) return false;
    const isDeeper = indentation.length > top.block.indentation.length;
    const endsBlock = hasTrait(token, Closes | Section) && token.tokenType !== T.Catch;
    if (!isDeeper || endsBlock || (this.followsHeader && this.cursor.continues())) {
      if (!mayBeEmpty(last, token)) this.refuseEmptyBlock();
      return false;
    }
    // In a type, `->` opens no block, so a later `|` or `when` may stand in any deeper column:
    //   -spec f() ->
    //       ok
    //     | error
    if (last.tokenType === T.Arrow && (isType(this.start) || mayBeFunType(top.parent))) {
      nesting.noteBlockInBrackets();
      return true;
    }
    // The clauses of a named fun follow its name, and not its keyword.
    if (top.kind === "construct" && top.opener.tokenType === T.Fun && separator === T.Semicolon)
      top.section = last;
    nesting.openBlock(indentation, separator);
    return true;
  }

  /** Gives the separator of the block that the last token opens, if that token is an opener. */
  blockSeparator(): TokenType | undefined {
    const { top, last } = this.nesting;
    const type = last.tokenType;
    if (type === T.Arrow || type === T.DoubleBar || hasTrait(last, Opens)) return T.Comma;
    if (type === T.When) return this.start.kind === "spec" ? T.Comma : undefined;
    if (top.kind === "construct" && type !== T.Case && (top.section === last || this.namesFun(top)))
      return top.holdsExpressions() ? T.Comma : T.Semicolon;
    return this.followsHeader ? T.Semicolon : undefined;
  }

  /** Fails for an opener with no block, unless the token also has a meaning without one. */
  refuseEmptyBlock(): void {
    const { last } = this.nesting;
    if (hasTrait(last, Opens)) fail(unclosedBracket(last, last));
    if (!this.followsHeader && last.tokenType !== T.DoubleBar && last.tokenType !== T.When)
      fail(emptyBlock(last));
  }

  private namesFun({ opener }: Construct): boolean {
    const { cursor } = this;
    const followsFun = opener === cursor.peek(-2) && opener.tokenType === T.Fun;
    return followsFun && cursor.typeAt(-1) === T.Variable;
  }
}

// A bracket needs no elements, and a `receive` with a time-out needs no clauses:
//   receive
//   after 10 -> ok
function mayBeEmpty(opener: Token, next: Token): boolean {
  if (hasTrait(opener, Opens)) return hasTrait(next, Closes);
  return opener.tokenType === T.Receive && next.tokenType === T.After;
}
