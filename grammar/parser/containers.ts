import { endOf } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { invalid } from "../errors/syntax.js";
import type { Elements, Expression } from "../tree/nodes.js";
import type { Rule, Stop } from "./base.js";
import { ComprehensionRules } from "./comprehensions.js";
import { checkListType } from "./node-checks.js";
import { comprehension, literal, operation, remote, unary } from "./make-nodes.js";

const UP_TO_BAR: { ARGS: [Stop] } = { ARGS: ["bar"] };

/** Has the rules for what starts with a bracket: arguments, tuples, lists and binaries. */
export abstract class ContainerRules extends ComprehensionRules {
  /** A term is an expression with no operator or call around it. */
  protected abstract readonly term: Rule<Expression>;

  private readonly element = (): Expression => this.SUBRULE(this.expression);

  protected readonly arguments = this.RULE("arguments", (): Elements =>
    this.bracketed(T.LParen, this.element, T.RParen),
  );

  protected readonly tuple = this.RULE("tuple", (): Expression => {
    const { start, end, items } = this.bracketed(T.LBrace, this.element, T.RBrace);
    return { kind: "tuple", start, end, items };
  });

  protected readonly parentheses = this.RULE("parentheses", (): Expression => {
    const start = this.CONSUME(T.LParen).startOffset;
    const indented = this.blockStart();
    const inner = this.SUBRULE(this.expression);
    this.blockEnd(indented);
    return { kind: "parentheses", start, end: endOf(this.CONSUME(T.RParen)), inner };
  });

  private readonly listElement = (): Expression =>
    this.SUBRULE(this.expression, this.inType ? undefined : UP_TO_BAR);

  protected readonly list = this.RULE("list", (): Expression => {
    let tail: Expression | undefined;
    let qualifiers: Expression[] | undefined;
    const readRest = (found: Expression[]): void => {
      tail = this.subruleIf(1, this.at(T.Bar), this.listTail, found);
      qualifiers = this.subruleIf(2, tail === undefined && this.atQualifiers(), this.qualifiers);
    };
    const { start, end, items } = this.bracketed(
      T.LBracket,
      this.listElement,
      T.RBracket,
      readRest,
    );
    if (qualifiers) return comprehension("list", start, end, items, qualifiers);
    if (this.inType && !this.inMacro) this.check(() => checkListType(items));
    return { kind: "list", start, end, items, tail: tail ?? null };
  });

  /** In a macro, `[a | b, ...]` turns out to be a list type: it has no tail, but a union. */
  private readonly listTail = this.RULE(
    "listTail",
    (items: Expression[]): Expression | undefined => {
      this.CONSUME(T.Bar);
      const tail = this.SUBRULE(this.expression);
      const ellipsis = this.when(1, this.inMacro && this.at(T.Comma), () => {
        this.CONSUME(T.Comma);
        return literal(this.CONSUME(T.Ellipsis));
      });
      if (ellipsis === undefined) return tail;
      items.push(operation(items.pop() ?? tail, "|", tail), ellipsis);
      return undefined;
    },
  );

  protected readonly binary = this.RULE("binary", (): Expression => {
    let qualifiers: Expression[] | undefined;
    const readSegment = (): Expression => this.SUBRULE(this.segment);
    const { start, end, items } = this.bracketed(T.LBinary, readSegment, T.RBinary, () => {
      qualifiers = this.subruleIf(1, this.atQualifiers(), this.qualifiers);
    });
    if (qualifiers === undefined) return { kind: "binary", start, end, items };
    this.check(() => {
      const extra = items[1] ?? items.find(({ kind }) => kind === "segment" || kind === "unary");
      return (
        extra &&
        invalid(
          extra,
          "a binary comprehension takes one binary before its `||`",
          "Wrap the segments in their own `<<` and `>>`.",
        )
      );
    });
    return comprehension("binary", start, end, items, qualifiers);
  });

  private readonly segment = this.RULE("segment", (): Expression => {
    this.descend();
    const sign = this.OPTION(() => this.CONSUME(T.Prefix));
    const term = this.SUBRULE(this.term);
    const value = sign ? unary(sign, term) : term;
    const size = this.OPTION2(() => this.SUBRULE(this.segmentSize));
    const types = this.OPTION3(() => {
      this.CONSUME(T.Slash);
      return this.separated(() => this.SUBRULE(this.segmentType), T.Minus);
    });
    this.ascend();
    if (size === undefined && types === undefined) return value;
    return {
      kind: "segment",
      start: value.start,
      end: this.lastEnd(),
      value,
      size: size ?? null,
      types: types ?? [],
    };
  });

  private readonly segmentSize = this.RULE("segmentSize", (): Expression => {
    this.CONSUME(T.Colon);
    const size = this.SUBRULE(this.term);
    const unit = this.when(1, (this.inType || this.inMacro) && this.at(T.Star), () => {
      this.CONSUME(T.Star);
      return this.SUBRULE2(this.term);
    });
    return unit ? operation(size, "*", unit) : size;
  });

  /** Reads a type such as `binary` or `unit:8`. */
  private readonly segmentType = this.RULE("segmentType", (): Expression => {
    const module = this.SUBRULE(this.name, { ARGS: [true] });
    this.check(
      () =>
        module.kind === "variable" &&
        !this.inMacro &&
        invalid(
          module,
          "a segment's type is an atom such as `binary` or `utf8`",
          "To divide, put the expression in parentheses.",
        ),
    );
    const name = this.OPTION(() => {
      this.CONSUME(T.Colon);
      return this.SUBRULE(this.term);
    });
    return name ? remote(module, name) : module;
  });
}
