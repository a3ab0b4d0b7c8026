import type { IOrAlt } from "chevrotain";
import { isFunReference } from "../lexer/fun-reference.js";
import { spanOf, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { LIMITS } from "../text/limits.js";
import { nestedTooDeeply } from "../text/limit-errors.js";
import { fail } from "../text/problem.js";
import { invalid } from "../errors/syntax.js";
import type { Expression, Macro, Operation, RecordName } from "../tree/nodes.js";
import type { Rule, Stop } from "./base.js";
import { isInfix, OperatorChain, spellingOf } from "./precedence.js";
import { checkBasedNumber } from "./node-checks.js";
import { TypeRules } from "./types.js";

const ALONE: { ARGS: [null] } = { ARGS: [null] };

/**
 * Operators, calls, and the choice among all that an operand can be. Every token passes here, so
 * the common cases make no closure: the rare ones are in methods of their own.
 */
export abstract class ExpressionRules extends TypeRules {
  protected readonly expression: Rule<Expression, [Stop?]> = this.RULE(
    "expression",
    (stop: Stop = "nothing"): Expression => this.operation(stop),
  );

  protected nested(stop: Stop = "nothing"): Expression {
    return this.RECORDING_PHASE ? this.subrule(8, this.expression) : this.operation(stop);
  }

  /** It makes no choice through Chevrotain, which would have to know the rule that it is in. */
  private operation(stop: Stop): Expression {
    this.descend();
    let whole = this.nextOperand(0);
    if (this.RECORDING_PHASE) this.many(1, this.operatorAfter(whole));
    else if (this.atInfix(stop)) {
      const chain = new OperatorChain(whole);
      do this.extend(chain);
      while (this.atInfix(stop));
      whole = chain.finish();
    }
    this.ascend();
    return whole;
  }

  private operatorAfter(first: Expression): () => void {
    return () => this.extend(new OperatorChain(first));
  }

  private extend(chain: OperatorChain): void {
    const before = this.LA(0);
    const operator = this.CONSUME(T.Operator);
    if (!this.RECORDING_PHASE) this.respell(operator);
    const right = this.nextOperand(1);
    if (this.RECORDING_PHASE) return;
    const operation = chain.add(operator, right);
    if (operator.tokenType === T.Pipe) this.notePipe(operation, before, operator);
  }

  /** The commonest operands are read here, without the cost of two rules and their choices. */
  private nextOperand(index: number): Expression {
    if (this.RECORDING_PHASE) return this.subrule(index, this.operand);
    if (this.atLoneWord() || this.at(T.Numeral)) return this.suffixed(this.takeLiteral());
    if (this.at(T.LBrace)) return this.suffixed(this.SUBRULE(this.tuple));
    if (this.at(T.LBracket)) return this.suffixed(this.SUBRULE(this.list));
    return this.SUBRULE(this.operand);
  }

  /** A variable or atom that is no part of a string. */
  private atLoneWord(): boolean {
    const type = this.LA(1).tokenType;
    if (type !== T.Variable && type !== T.Atom) return false;
    const next = this.LA(2).tokenType;
    return next !== T.Str && next !== T.Question;
  }

  private takeLiteral(): Expression {
    const token = this.LA(1);
    this.SKIP_TOKEN();
    return token.tokenType === T.Numeral ? this.checkedLiteral(token) : this.literal(token);
  }

  private notePipe(pipe: Operation, before: Token, operator: Token): void {
    if (this.plain) fail(invalid(spanOf(operator), "Erlang has no `|>`"));
    if (!this.pipes.has(pipe)) this.pipes.set(pipe, []);
    this.pipes.get(pipe)?.push({ before, operator, last: this.LA(0) });
  }

  private atInfix(stop: Stop): boolean {
    const token = this.LA(1);
    if (!isInfix(token, this.inType, this.inMacro)) return false;
    if (stop === "guardWords") return token.tokenType !== T.And && token.tokenType !== T.Or;
    return stop === "nothing" || token.tokenType !== T.Bar;
  }

  private respell(operator: Token): void {
    const spelling = spellingOf(operator);
    if (spelling !== operator.image) this.edit(spanOf(operator), spelling);
  }

  private readonly operand: Rule<Expression> = this.RULE("operand", (): Expression =>
    this.OR(this.operands),
  );

  private readonly operands: IOrAlt<Expression>[] = [
    { ALT: () => this.suffixed(this.SUBRULE(this.term)) },
    { ALT: () => this.SUBRULE(this.prefixed) },
    { ALT: () => this.SUBRULE(this.caught) },
  ];

  private readonly prefixed = this.RULE("prefixed", (): Expression => {
    this.descend();
    const operator = this.CONSUME(T.Prefix);
    const operand = this.SUBRULE(this.operand);
    this.ascend();
    return {
      kind: "unary",
      start: operator.startOffset,
      end: operand.end,
      operator: operator.image,
      operand,
    };
  });

  private readonly caught = this.RULE("caught", (): Expression => {
    const start = this.CONSUME(T.Catch).startOffset;
    const operand = this.SUBRULE(this.expression);
    return { kind: "unary", start, end: operand.end, operator: "catch", operand };
  });

  protected readonly term: Rule<Expression> = this.RULE("term", (): Expression => {
    if (this.inType) this.refuseNonType();
    const first = this.OR(this.terms);
    return this.RECORDING_PHASE || this.atStringPart(first) ? this.withStringParts(first) : first;
  });

  private withStringParts(first: Expression): Expression {
    return this.when(1, true, () => this.SUBRULE(this.concatenation, { ARGS: [first] })) ?? first;
  }

  private readonly terms: IOrAlt<Expression>[] = [
    { ALT: () => this.checkedLiteral(this.CONSUME(T.Literal)) },
    { ALT: () => this.SUBRULE(this.tuple) },
    { ALT: () => this.SUBRULE(this.list) },
    { ALT: () => this.SUBRULE(this.binary) },
    { ALT: () => this.SUBRULE(this.parentheses) },
    { ALT: () => this.SUBRULE(this.hashed, ALONE) },
    { ALT: () => this.SUBRULE(this.macroTerm) },
    { ALT: () => this.SUBRULE(this.case) },
    { ALT: () => this.SUBRULE(this.if) },
    { ALT: () => this.SUBRULE(this.receive) },
    { ALT: () => this.SUBRULE(this.try) },
    { ALT: () => this.SUBRULE(this.maybe) },
    { ALT: () => this.SUBRULE(this.beginBlock) },
    { ALT: () => this.SUBRULE(this.fun) },
  ];

  private checkedLiteral(token: Token): Expression {
    const literal = this.literal(token);
    const problem =
      literal.kind === "number" && literal.text.includes("#") && checkBasedNumber(literal);
    if (problem) fail(problem);
    if (literal.kind === "ellipsis" && !this.inType && !this.inMacro)
      fail(invalid(literal, "`...` belongs in a type"));
    return literal;
  }

  private refuseNonType(): void {
    const token = this.LA(1);
    if (!this.inMacro && NOT_TYPES.has(token.tokenType)) {
      fail(
        invalid(
          spanOf(token),
          "this cannot stand in a type",
          token.tokenType === T.Str ? "The type of strings is `string()`." : undefined,
        ),
      );
    }
  }

  /** A macro, which may hold a record's `#name`. */
  private readonly macroTerm = this.RULE(
    "macroTerm",
    (base: Expression | null = null): Expression => {
      const macro = this.SUBRULE(this.macro);
      return (
        this.OPTION(() => this.SUBRULE(this.recordUse, { ARGS: [base, recordNamedBy(macro)] })) ??
        macro
      );
    },
  );

  private readonly concatenation = this.RULE("concatenation", (first: Expression): Expression => {
    const parts = [first];
    this.while(
      1,
      () => this.atStringPart(parts.at(-1) ?? first),
      () => {
        parts.push(
          this.OR<Expression>([
            { ALT: () => this.literal(this.CONSUME(T.Literal)) },
            { ALT: () => this.SUBRULE(this.macro) },
          ]),
        );
      },
    );
    return this.ACTION(() => ({
      kind: "concatenation",
      start: first.start,
      end: this.lastEnd(),
      parts,
    }));
  });

  /** A variable can only be part of a string as a macro's parameter, or beside a macro. */
  private atStringPart(left: Expression): boolean {
    const next = this.LA(1).tokenType;
    if (next !== T.Str && next !== T.Question && next !== T.Variable) return false;
    if (next === T.Question)
      return (
        !this.atMacroRecord() &&
        (left.kind === "string" || left.kind === "macro" || left.kind === "variable")
      );
    if (left.kind === "macro") return true;
    return next === T.Str
      ? left.kind === "string" || (left.kind === "variable" && this.inMacro)
      : left.kind === "string" && this.inMacro;
  }

  private atMacroRecord(): boolean {
    return this.at(T.Period, 3) || this.at(T.LBrace, 3);
  }

  /** Calls, `:name`, and the uses of a map or record. */
  private suffixed(term: Expression): Expression {
    if (this.RECORDING_PHASE) this.many(1, this.suffixOf(term));
    let base = term;
    for (let count = 1; !this.RECORDING_PHASE && this.atSuffix(); count++) {
      if (count > LIMITS.nesting) fail(nestedTooDeeply(spanOf(this.LA(1))));
      base = this.at(T.LParen)
        ? this.call(base)
        : this.at(T.Colon)
          ? this.remote(base)
          : this.SUBRULE(this.suffix, { ARGS: [base] });
    }
    return base;
  }

  private suffixOf(base: Expression): () => Expression {
    return () => this.SUBRULE(this.suffix, { ARGS: [base] });
  }

  private readonly suffix = this.RULE("suffix", (base: Expression): Expression =>
    this.OR([
      { ALT: () => this.call(base) },
      { ALT: () => this.remote(base) },
      { ALT: () => this.SUBRULE(this.hashed, { ARGS: [base] }) },
      { ALT: () => this.SUBRULE(this.macroTerm, { ARGS: [base] }) },
    ]),
  );

  private atSuffix(): boolean {
    const next = this.LA(1).tokenType;
    if (next === T.Colon)
      return !(this.inCatchPattern && (this.at(T.Variable, 2) || this.at(T.Question, 2)));
    return next === T.LParen || next === T.Hash || (next === T.Question && this.atMacroRecord());
  }

  private call(callee: Expression): Expression {
    const list = this.SUBRULE(this.arguments);
    return { kind: "call", start: callee?.start, end: list.end, callee, arguments: list };
  }

  private remote(module: Expression): Expression {
    this.CONSUME(T.Colon);
    this.descend();
    const isWord = !this.RECORDING_PHASE && this.atLoneWord();
    const name = isWord ? this.takeLiteral() : this.SUBRULE(this.term);
    this.ascend();
    return { kind: "remote", start: module?.start, end: name.end, module, name };
  }

  private readonly fun = this.RULE("fun", (): Expression => {
    const start = this.CONSUME(T.Fun).startOffset;
    return this.OR<Expression>({
      ERR_MSG: "Parameters",
      IGNORE_AMBIGUITIES: true,
      DEF: [
        { GATE: () => this.atFunType(), ALT: () => this.SUBRULE(this.funType, { ARGS: [start] }) },
        {
          GATE: () => this.atFunReference(),
          ALT: () => this.SUBRULE(this.funReference, { ARGS: [start] }),
        },
        { ALT: () => this.SUBRULE(this.funClauses, { ARGS: [start] }) },
      ],
    });
  });

  private atFunReference(): boolean {
    return isFunReference((ahead) => this.LA(ahead).tokenType);
  }

  private readonly funReference = this.RULE("funReference", (start: number): Expression => {
    const target = this.SUBRULE(this.qualifiedName, { ARGS: [true] });
    this.CONSUME(T.Slash);
    const arity = this.OR<Expression>({
      ERR_MSG: "Arity",
      DEF: [
        { ALT: () => this.literal(this.CONSUME(T.Numeral)) },
        { ALT: () => this.literal(this.CONSUME(T.Variable)) },
        { ALT: () => this.SUBRULE(this.macro) },
      ],
    });
    this.check(() => {
      const variable = [target, arity].find(({ kind }) => kind === "variable");
      return (
        variable &&
        target.kind !== "remote" &&
        !this.inMacro &&
        invalid(variable, "only `fun Module:Name/Arity` takes variables")
      );
    });
    return { kind: "funReference", start, end: arity.end, target, arity };
  });
}

const NOT_TYPES = new Set([T.Str, T.Sigil, T.Case, T.If, T.Receive, T.Try, T.Maybe, T.Begin]);

function recordNamedBy(name: Macro): RecordName {
  return { kind: "recordName", start: name.start, end: name.end, hash: false, name };
}
