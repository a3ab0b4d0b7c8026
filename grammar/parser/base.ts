import type { ParserMethod, TokenType } from "chevrotain";
import { endOf, spanOf, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import type { StageTokens } from "../pipes/stage-tokens.js";
import type { Edit } from "../text/edit.js";
import { LIMITS, nestedTooDeeply } from "../text/limits.js";
import { fail, type Problem } from "../text/problem.js";
import type { Elements, Expression, Operation, Span } from "../tree/nodes.js";
import { GatedParser } from "./chevrotain/gated-parser.js";
import { OneTokenLookahead } from "./chevrotain/lookahead.js";

export type Rule<Result, Parameters extends unknown[] = []> = ParserMethod<Parameters, Result>;

/** Names the operators that end an expression, and are left to the rule that asked for it. */
export type Stop = "nothing" | "guardWords" | "bar";

/**
 * Holds what the parser's rules share. The rules are split by subject over a chain of classes that
 * ends in `Parser`. They read Erlang, since the layout pass has already put in the punctuation.
 *
 * Chevrotain runs each rule once with dummy values, to record the grammar. So whatever looks inside
 * a result or has an effect goes in `ACTION` or `check`. The helpers here use the indexes 7 to 9.
 */
export abstract class ParserBase extends GatedParser {
  protected text = "";
  /** The text is plain Erlang, so neaterl's own spellings are errors. */
  protected plain = false;
  /** These edits respell words and insert names. Implied punctuation has edits of its own. */
  protected edits: Edit[] = [];
  protected pipes = new Map<Operation, StageTokens[]>();
  protected warnings: Problem[] = [];
  protected inType = false;
  /** The parser is in a macro's body or arguments, which may be types or pieces of anything. */
  protected inMacro = false;
  protected inCatchPattern = false;
  private depth = 0;

  protected abstract readonly expression: Rule<Expression, [Stop?]>;

  constructor(validate: boolean) {
    super(T.vocabulary, {
      // Chevrotain also looks this far to describe an error, whatever the lookahead strategy.
      maxLookahead: 1,
      ...(validate ? {} : { lookaheadStrategy: new OneTokenLookahead() }),
      skipValidations: !validate,
      // A message here is only what was expected. `explainUnexpected` writes the real one.
      errorMessageProvider: {
        buildMismatchTokenMessage: ({ expected }) => expected.LABEL ?? expected.name,
        buildNoViableAltMessage: ({ customUserDescription }) =>
          customUserDescription ?? "Expression",
        buildEarlyExitMessage: ({ customUserDescription }) => customUserDescription ?? "Expression",
        buildNotAllInputParsedMessage: () => "EOF",
      },
    });
  }

  protected prepare(text: string, tokens: Token[], plain: boolean): void {
    this.input = tokens;
    this.text = text;
    this.plain = plain;
    this.edits = [];
    if (this.pipes.size > 0) this.pipes = new Map();
    this.warnings = [];
    this.inType = this.inMacro = this.inCatchPattern = false;
    this.depth = 0;
  }

  protected nextStart(): number {
    return this.LA(1).startOffset;
  }

  protected lastEnd(): number {
    return endOf(this.LA(0));
  }

  /** Stops at the problem that `find` gives, if any. */
  protected check(find: () => Problem | false | undefined): void {
    const problem = this.ACTION(find);
    if (problem) fail(problem);
  }

  protected edit(span: Span, text: string): void {
    this.edits.push({ start: span.start, end: span.end, text });
  }

  protected descend(): void {
    if (++this.depth > LIMITS.nesting) fail(nestedTooDeeply(spanOf(this.LA(1))));
  }

  protected ascend(): void {
    this.depth--;
  }

  /** Reads the start of an indented block, and tells whether there was one. */
  protected blockStart(): boolean {
    return this.consumeIf(8, this.at(T.Indent), T.Indent) !== undefined;
  }

  protected blockEnd(indented: boolean): void {
    this.consumeIf(9, indented, T.Dedent);
  }

  /** Reads separated items, in an indented block or on one line. */
  protected block<Item>(item: () => Item, separator: TokenType): Item[] {
    const indented = this.blockStart();
    const items = this.separated(item, separator);
    this.blockEnd(indented);
    return items;
  }

  /** Reads the items between two brackets. `rest` reads what may follow the last one. */
  protected bracketed(
    open: TokenType,
    item: () => Expression,
    close: TokenType,
    rest?: (items: Expression[]) => void,
  ): Elements {
    const start = this.consume(7, open).startOffset;
    const indented = this.blockStart();
    const items = this.separatedIf(!this.at(close), item, T.Comma);
    rest?.(items);
    this.blockEnd(indented);
    return { kind: "elements", start, end: endOf(this.consume(8, close)), items };
  }
}
