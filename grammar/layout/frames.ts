import type { TokenType } from "chevrotain";
import type { Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";

/** Something that is open: a block, a bracket, or a construct that Erlang closes with `end`. */
export class Frame {
  /** The innermost block: this frame, or the one whose item it is in. */
  readonly block: Frame;
  /** The innermost bracket of the current item. */
  readonly bracket: Frame | undefined;

  /** Blocks: the white space before each item. */
  indentation = "";
  /** Blocks: what stands between the items. */
  joiner: TokenType = T.Comma;

  /** Brackets: a block was opened inside, so layout may close it. */
  holdsBlock = false;
  /** Brackets: a list, binary or map, in which a `|` or `||` may stand. */
  takesBars = false;
  /** Brackets: the arguments of a macro. */
  callsMacro = false;
  /** Brackets: the first line that it took in although that line looks like a new item. */
  doubtfulLine: Token | undefined = undefined;

  /** Constructs: the keyword or section word that started the current part. */
  section: Token;
  /** Constructs: a `fun(` that has shown no arrow, and so may be a type. */
  mayBeType = false;
  /** Constructs in a bracket: the output index of the comma that ends it, unless it has an `end`. */
  firstComma = -1;
  /** Constructs in a bracket: it went on after that comma, so it needs the `end`. */
  outlivesComma = false;

  /** The current clause is past its arrow, or the part has expressions in place of clauses. */
  inBody = false;
  /** The output index of the latest comma at this level, which in a fun may part two clauses. */
  lastComma = -1;

  /** The output index after the opener, or after the latest section word. */
  partStart = -1;
  /** The output index after the `->` of the current body, or a `||` or a spec's `when`. */
  bodyStart = -1;
  /** The output index of the first comma in the current body, or in a block's current item. */
  bodyComma = -1;
  /** The `bodyComma` of the last item of the last block that it held. */
  blockComma = -1;
  /** Constructs in a bracket: the latest line that lines up with its one-line block, but is no item of it. */
  alignedLine: Token | undefined = undefined;

  /** Once it is closed: its closer or `end` if that was written, and the output index after it. */
  closer: Token | undefined = undefined;
  end = -1;

  constructor(
    readonly kind: "block" | "bracket" | "construct",
    readonly opener: Token,
    readonly parent: Frame | undefined,
  ) {
    this.block = kind === "block" || parent === undefined ? this : parent.block;
    this.bracket = kind === "bracket" ? this : kind === "block" ? undefined : parent?.bracket;
    this.section = opener;
  }

  /** The construct whose clauses or expressions stand at this level. */
  get construct(): Frame | undefined {
    if (this.kind === "construct") return this;
    return this.kind === "block" &&
      this.parent?.section === this.opener &&
      this.parent.kind === "construct"
      ? this.parent
      : undefined;
  }

  /** Whether the section word may start the construct's next part. */
  takes(word: TokenType): boolean {
    if (this.kind !== "construct") return false;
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

  /** Whether the construct's current part holds expressions, as opposed to clauses or a subject. */
  holdsExpressions(): boolean {
    const section = this.section.tokenType;
    if (section === T.After) return this.opener.tokenType === T.Try;
    return section === T.Begin || section === T.Try || section === T.Maybe;
  }
}

const TRY_SECTIONS = [T.Try, T.Of, T.Catch, T.After];
