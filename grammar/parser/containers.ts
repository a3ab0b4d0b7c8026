import { endOf } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { invalid } from "../problems/syntax.js";
import type { Comprehension, Elements, Expression, RecordName } from "../tree.js";
import type { Rule, Stop } from "./base.js";
import { MacroRules } from "./macros.js";
import { checkGenerator, checkListType, checkRecordField, checkZip } from "./shapes.js";

const UP_TO_BAR: { ARGS: [Stop] } = { ARGS: ["bar"] };

/** Whatever stands in brackets: lists, tuples, binaries, maps, records and comprehensions. */
export abstract class ContainerRules extends MacroRules {
  /** An expression with no operator or call around it. */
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
    const { start, end, items } = this.bracketed(
      T.LBracket,
      this.listElement,
      T.RBracket,
      (found) => {
        tail =
          this.when(1, this.at(T.Bar), () => this.SUBRULE(this.listTail, { ARGS: [found] })) ??
          undefined;
        qualifiers = this.when(2, tail === undefined && this.atQualifiers(), () =>
          this.SUBRULE(this.qualifiers),
        );
      },
    );
    if (qualifiers) return comprehension("list", start, end, items, qualifiers);
    if (this.inType && !this.inMacro) this.check(() => checkListType(items));
    return { kind: "list", start, end, items, tail: tail ?? null };
  });

  /** In a macro, `[a | b, ...]` turns out to be a list type: it has no tail, but a union. */
  private readonly listTail = this.RULE("listTail", (items: Expression[]): Expression | null => {
    this.CONSUME(T.Bar);
    const tail = this.SUBRULE(this.expression);
    const ellipsis = this.when(1, this.inMacro && this.at(T.Comma), () => {
      this.CONSUME(T.Comma);
      return this.literal(this.CONSUME(T.Ellipsis));
    });
    if (ellipsis === undefined) return tail;
    const left = items.pop() ?? tail;
    items.push(
      {
        kind: "operation",
        start: left.start,
        end: tail.end,
        operands: [left, tail],
        operators: ["|"],
      },
      ellipsis,
    );
    return null;
  });

  protected readonly binary = this.RULE("binary", (): Expression => {
    let qualifiers: Expression[] | undefined;
    const { start, end, items } = this.bracketed(
      T.LBinary,
      () => this.SUBRULE(this.segment),
      T.RBinary,
      () => {
        qualifiers = this.when(1, this.atQualifiers(), () => this.SUBRULE(this.qualifiers));
      },
    );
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
    const value: Expression = sign
      ? {
          kind: "unary",
          start: sign.startOffset,
          end: term.end,
          operator: sign.image,
          operand: term,
        }
      : term;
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
    return unit
      ? {
          kind: "operation",
          start: size.start,
          end: unit.end,
          operands: [size, unit],
          operators: ["*"],
        }
      : size;
  });

  /** `binary`, or `unit:8`. */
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
    return name ? { kind: "remote", start: module.start, end: name.end, module, name } : module;
  });

  /** A map or record, on its own or updating `base`. */
  protected readonly hashed = this.RULE("hashed", (base: Expression | null): Expression => {
    const start = this.CONSUME(T.Hash).startOffset;
    const record = (): Expression => {
      const name = this.SUBRULE(this.qualifiedName, { ARGS: [true] });
      const named: RecordName = { kind: "recordName", start, end: name.end, hash: true, name };
      const standsAlone = this.inMacro && base === null && !this.at(T.LBrace) && !this.at(T.Period);
      return (
        this.when(1, !standsAlone, () => this.SUBRULE(this.recordUse, { ARGS: [base, named] })) ??
        named
      );
    };
    return this.OR({
      ERR_MSG: "RecordName",
      DEF: [{ ALT: () => this.SUBRULE(this.map, { ARGS: [base, start] }) }, { ALT: record }],
    });
  });

  private readonly map = this.RULE("map", (base: Expression | null, start: number): Expression => {
    let qualifiers: Expression[] | undefined;
    const fields = this.bracketed(
      T.LBrace,
      () => this.SUBRULE(this.mapField),
      T.RBrace,
      () => {
        qualifiers = this.when(1, base === null && this.atQualifiers(), () =>
          this.SUBRULE(this.qualifiers),
        );
      },
    );
    if (qualifiers) return comprehension("map", start, fields.end, fields.items, qualifiers);
    return { kind: "map", start: base?.start ?? start, end: fields.end, base, fields };
  });

  private readonly mapField = this.RULE("mapField", (): Expression => {
    const key = this.SUBRULE(this.expression);
    const mayStandAlone = this.inMacro || key.kind === "macro";
    const hasValue = !mayStandAlone || this.at(T.Assoc) || this.at(T.Exact);
    return (
      this.when(1, hasValue, () =>
        this.pair(key, this.CONSUME(T.MapArrow), this.SUBRULE2(this.expression)),
      ) ?? key
    );
  });

  /** What follows a record's name: its fields in braces, or a dot and one of them. */
  protected readonly recordUse = this.RULE(
    "recordUse",
    (base: Expression | null, record: RecordName): Expression => {
      const start = base?.start ?? record?.start;
      const build = (): Expression => {
        const fields = this.bracketed(T.LBrace, () => this.SUBRULE(this.recordField), T.RBrace);
        return { kind: "record", start, end: fields.end, base, record, fields };
      };
      const select = (): Expression => {
        this.CONSUME(T.Period);
        const field = this.SUBRULE(this.name, { ARGS: [true] });
        this.check(() => checkRecordField(field, this.inMacro));
        return { kind: "recordField", start, end: field.end, base, record, field };
      };
      return this.OR({ ERR_MSG: "RecordFields", DEF: [{ ALT: build }, { ALT: select }] });
    },
  );

  private readonly recordField = this.RULE("recordField", (): Expression => {
    const name = this.SUBRULE(this.name, { ARGS: [true] });
    const typed = this.at(T.DoubleColon)
      ? this.inType || this.inMacro
      : this.inType && !this.inMacro;
    const hasValue =
      !(this.inMacro || name.kind === "macro") || this.at(T.Match) || this.at(T.DoubleColon);
    const field = this.when(1, hasValue, () => {
      const operator =
        this.when(2, typed, () => this.CONSUME(T.DoubleColon)) ?? this.CONSUME(T.Match);
      return this.pair(name, operator, this.SUBRULE(this.expression));
    });
    return field ?? name;
  });

  private atQualifiers(): boolean {
    return this.at(T.DoubleBar) && !this.inType;
  }

  private readonly qualifiers = this.RULE("qualifiers", (): Expression[] => {
    this.CONSUME(T.DoubleBar);
    return this.block(() => this.SUBRULE(this.zip), T.Comma);
  });

  private readonly zip = this.RULE("zip", (): Expression => {
    const operands = this.separated(() => this.SUBRULE(this.qualifier), T.Zip);
    const [first] = operands;
    if (first === undefined || operands.length === 1) return first as Expression;
    this.check(() => checkZip(operands, this.text));
    return {
      kind: "operation",
      start: first.start,
      end: this.lastEnd(),
      operands,
      operators: operands.slice(1).map(() => "&&"),
    };
  });

  private readonly qualifier = this.RULE("qualifier", (): Expression => {
    const first = this.SUBRULE(this.expression);
    const pattern =
      this.OPTION(() => this.pair(first, this.CONSUME(T.Exact), this.SUBRULE2(this.expression))) ??
      first;
    const isGenerator =
      pattern !== first || this.LA(1).tokenType.CATEGORIES?.includes(T.GeneratorArrow) === true;
    const generator = this.when(2, isGenerator, () => {
      const arrow = this.CONSUME(T.GeneratorArrow);
      this.check(() => checkGenerator(pattern, arrow, this.inMacro));
      return this.pair(pattern, arrow, this.SUBRULE3(this.expression));
    });
    return generator ?? first;
  });
}

function comprehension(
  of: Comprehension["of"],
  start: number,
  end: number,
  templates: Expression[],
  qualifiers: Expression[],
): Comprehension {
  return { kind: "comprehension", start, end, of, templates, qualifiers };
}
