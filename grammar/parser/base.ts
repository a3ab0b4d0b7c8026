import { EmbeddedActionsParser, type ParserMethod, type TokenType } from "chevrotain";
import type { Edit } from "../text/edit.js";
import { endOf, spanOf, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { LIMITS } from "../text/limits.js";
import type { Link } from "../pipes/translate-pipes.js";
import { fail, type Problem } from "../text/problem.js";
import { nestedTooDeeply } from "../text/limit-errors.js";
import type { Elements, Expression, Literal, Operation, Span } from "../tree/nodes.js";
import { OneTokenLookahead } from "./lookahead.js";

export type Rule<Result, Parameters extends unknown[] = []> = ParserMethod<Parameters, Result>;

/** Operators that an expression leaves to its caller. */
export type Stop = "nothing" | "guardWords" | "bar";

/**
 * What the rules of the parser share. They are split by subject over a chain of classes that ends
 * in `Parser`, and read Erlang: the layout pass has already put in the punctuation.
 *
 * Chevrotain runs each rule once with dummy values, to record the grammar. So whatever looks inside
 * a result or has an effect goes in `ACTION` or `check`. The helpers here use the indexes 7 to 9.
 */
export abstract class ParserBase extends EmbeddedActionsParser {
  protected text = "";
  /** The text is plain Erlang, so neaterl's own spellings are errors. */
  protected plain = false;
  /** Respellings and inserted names. Implied punctuation is not among them. */
  protected edits: Edit[] = [];
  protected pipes = new Map<Operation, Link[]>();
  protected warnings: Problem[] = [];
  protected inType = false;
  /** In a macro's body or arguments, which may be types or pieces of anything. */
  protected inMacro = false;
  protected inCatchPattern = false;
  private depth = 0;

  protected abstract readonly expression: Rule<Expression, [Stop?]>;
  /** `SUBRULE(expression)` at less cost, for the places that most expressions stand in. */
  protected abstract nested(stop?: Stop): Expression;
  /** Stands where a macro's body or argument does. */
  protected abstract readonly fragment: Rule<Expression>;

  constructor(validate: boolean) {
    super(T.vocabulary, {
      // Chevrotain also looks this far to describe an error, whatever the strategy.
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

  protected begin(text: string, tokens: Token[], plain: boolean): void {
    this.input = tokens;
    this.text = text;
    this.plain = plain;
    this.edits = [];
    if (this.pipes.size > 0) this.pipes = new Map();
    this.warnings = [];
    this.inType = this.inMacro = this.inCatchPattern = false;
    this.depth = 0;
  }

  protected at(type: TokenType, ahead = 1): boolean {
    return this.LA(ahead).tokenType === type;
  }

  private skips(type: TokenType): boolean {
    if (!this.at(type)) return false;
    this.SKIP_TOKEN();
    return true;
  }

  protected nextStart(): number {
    return this.LA(1).startOffset;
  }

  protected lastEnd(): number {
    return endOf(this.LA(0));
  }

  /** An `OPTION` whose caller has looked ahead already. */
  protected when<Result>(
    index: number,
    condition: boolean,
    action: () => Result,
  ): Result | undefined {
    if (!this.RECORDING_PHASE) return condition ? action() : undefined;
    this.option(index, action);
    return undefined;
  }

  /** A `MANY` that goes on while `condition` holds. */
  protected while(index: number, condition: () => boolean, action: () => void): void {
    if (this.RECORDING_PHASE) return this.many(index, action);
    while (condition()) action();
  }

  /** Stops at the problem that `find` gives, if any. */
  protected check(find: () => Problem | false | undefined): void {
    const problem = this.RECORDING_PHASE ? undefined : find();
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

  protected blockStart(): boolean {
    if (this.RECORDING_PHASE) this.option(8, this.consumeIndent);
    return !this.RECORDING_PHASE && this.skips(T.Indent);
  }

  protected blockEnd(indented: boolean): void {
    if (this.RECORDING_PHASE) this.option(9, this.consumeDedent);
    else if (indented) this.consumeDedent();
  }

  private readonly consumeIndent = (): Token => this.consume(9, T.Indent);
  private readonly consumeDedent = (): Token => this.consume(9, T.Dedent);

  /** One `item` or more, with `separator` between them. */
  protected separated<Item>(item: () => Item, separator: TokenType): Item[] {
    if (this.RECORDING_PHASE) {
      this.AT_LEAST_ONE_SEP9({ SEP: separator, DEF: item });
      return [];
    }
    const first = item();
    if (!this.skips(separator)) return [first];
    // The first `push` makes room for sixteen more.
    const items = [first, item()];
    while (this.skips(separator)) items.push(item());
    return items;
  }

  /** The same, in a block or on one line. */
  protected block<Item>(item: () => Item, separator: TokenType): Item[] {
    const indented = this.blockStart();
    const items = this.separated(item, separator);
    this.blockEnd(indented);
    return items;
  }

  /** Items between brackets. `rest` reads what may follow the last one. */
  protected bracketed(
    open: TokenType,
    item: () => Expression,
    close: TokenType,
    rest?: (items: Expression[]) => void,
  ): Elements {
    const start = this.consume(7, open).startOffset;
    const indented = this.blockStart();
    let items: Expression[] = [];
    if (this.RECORDING_PHASE) this.option(7, this.contents.bind(this, item, rest));
    else if (!this.at(close)) items = this.contents(item, rest);
    this.blockEnd(indented);
    return { kind: "elements", start, end: endOf(this.consume(8, close)), items };
  }

  private contents(item: () => Expression, rest?: (items: Expression[]) => void): Expression[] {
    const items = this.separated(item, T.Comma);
    rest?.(items);
    return items;
  }

  protected literal(token: Token): Literal {
    return {
      kind: LITERAL_KINDS[token.tokenTypeIdx] ?? "atom",
      start: token.startOffset,
      end: endOf(token),
      text: token.image,
    };
  }

  protected pair(left: Expression, operator: Token, right: Expression): Expression {
    return {
      kind: "pair",
      start: left.start,
      end: right.end,
      left,
      operator: operator.image,
      right,
    };
  }
}

const LITERAL_KINDS: Literal["kind"][] = Array.from(T.traits, () => "atom");
for (const [type, kind] of [
  [T.Variable, "variable"],
  [T.Numeral, "number"],
  [T.Char, "char"],
  [T.Str, "string"],
  [T.Sigil, "sigil"],
  [T.Ellipsis, "ellipsis"],
] as const) {
  LITERAL_KINDS[type.tokenTypeIdx ?? 0] = kind;
}
