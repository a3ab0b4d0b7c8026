import type { IOrAlt } from "chevrotain";
import { invalid } from "../errors/syntax.js";
import { isFunReference } from "../lexer/fun-reference.js";
import { spanOf, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { LIMITS, nestedTooDeeply } from "../text/limits.js";
import { fail } from "../text/problem.js";
import type { Expression, Macro, Operation, RecordName } from "../tree/nodes.js";
import type { Rule, Stop } from "./base.js";
import { call, literal, remote, unary } from "./make-nodes.js";
import { checkBasedNumber } from "./node-checks.js";
import { isInfix, OperatorChain, spellingOf } from "./precedence.js";
import { TypeRules } from "./types.js";

/** Has the rules for operators, calls, and the choice among all that an operand can be. */
export abstract class ExpressionRules extends TypeRules {
  protected readonly expression: Rule<Expression, [Stop?]> = this.RULE(
    "expression",
    (stop: Stop = "nothing"): Expression => {
      this.descend();
      const first = this.operand();
      const whole = this.subruleIf(1, this.atInfix(stop), this.operations, first, stop) ?? first;
      this.ascend();
      return whole;
    },
  );

  /** Reads the operators and operands that follow an expression's first operand. */
  private readonly operations = this.RULE(
    "operations",
    (first: Expression, stop: Stop): Expression => {
      const chain = new OperatorChain(first);
      const atInfix = (): boolean => this.atInfix(stop);
      this.while(atInfix, () => {
        const before = this.LA(0);
        const operator = this.CONSUME(T.Operator);
        this.respell(operator);
        const right = this.operand();
        this.ACTION(() => {
          const joined = chain.add(operator, right);
          if (operator.tokenType === T.Pipe) this.notePipe(joined, before, operator);
        });
      });
      return chain.finish();
    },
  );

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

  private operand(): Expression {
    const first = this.oneOf(this.operands);
    return this.subruleIf(3, this.atSuffix(), this.suffixes, first) ?? first;
  }

  protected readonly term = this.RULE("term", (): Expression => this.oneOf(this.terms));

  /** Reads one of the alternatives, and any strings and macros that are joined to it. */
  private oneOf(alternatives: IOrAlt<Expression>[]): Expression {
    if (this.inType) this.refuseNonType();
    const next = this.LA(1).tokenType;
    const first = this.firstOr(
      next === T.Variable || next === T.Atom || next === T.Numeral,
      alternatives,
    );
    return this.subruleIf(2, this.atStringPart(first), this.concatenation, first) ?? first;
  }

  private readonly terms: IOrAlt<Expression>[] = [
    { ALT: () => this.checkedLiteral(this.CONSUME(T.Literal)) },
    { ALT: () => this.SUBRULE(this.tuple) },
    { ALT: () => this.SUBRULE(this.list) },
    { ALT: () => this.SUBRULE(this.binary) },
    { ALT: () => this.SUBRULE(this.parentheses) },
    { ALT: () => this.SUBRULE(this.mapOrRecord, { ARGS: [null] }) },
    { ALT: () => this.SUBRULE(this.macroTerm) },
    { ALT: () => this.SUBRULE(this.case) },
    { ALT: () => this.SUBRULE(this.if) },
    { ALT: () => this.SUBRULE(this.receive) },
    { ALT: () => this.SUBRULE(this.try) },
    { ALT: () => this.SUBRULE(this.maybe) },
    { ALT: () => this.SUBRULE(this.beginBlock) },
    { ALT: () => this.SUBRULE(this.fun) },
  ];

  private readonly operands: IOrAlt<Expression>[] = [
    ...this.terms,
    { ALT: () => this.SUBRULE(this.prefixed) },
    { ALT: () => unary(this.CONSUME(T.Catch), this.SUBRULE(this.expression)) },
  ];

  private readonly prefixed = this.RULE("prefixed", (): Expression => {
    this.descend();
    const whole = unary(this.CONSUME(T.Prefix), this.operand());
    this.ascend();
    return whole;
  });

  private checkedLiteral(token: Token): Expression {
    const node = literal(token);
    const problem = node.kind === "number" && node.text.includes("#") && checkBasedNumber(node);
    if (problem) fail(problem);
    if (node.kind === "ellipsis" && !this.inType && !this.inMacro)
      fail(invalid(node, "`...` belongs in a type"));
    return node;
  }

  private refuseNonType(): void {
    const token = this.LA(1);
    if (this.inMacro || !NOT_TYPES.has(token.tokenType)) return;
    const hint = token.tokenType === T.Str ? "The type of strings is `string()`." : undefined;
    fail(invalid(spanOf(token), "this cannot stand in a type", hint));
  }

  /** Reads a macro, which may hold a record's `#name`. */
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
    const atPart = (): boolean => this.atStringPart(parts.at(-1) ?? first);
    this.while(atPart, () => {
      const part = this.OR<Expression>([
        { ALT: () => literal(this.CONSUME(T.Literal)) },
        { ALT: () => this.SUBRULE(this.macro) },
      ]);
      parts.push(part);
    });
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

  /** Reads what follows a term: calls, `:name`, and the uses of a map or record. */
  private readonly suffixes = this.RULE("suffixes", (term: Expression): Expression => {
    // While Chevrotain records the grammar, a rule has no arguments.
    let base = term ?? {};
    let count = 0;
    this.while(this.atSuffix, () => {
      if (++count > LIMITS.nesting) fail(nestedTooDeeply(spanOf(this.LA(1))));
      this.suffixBase = base;
      base = this.firstOr(this.at(T.LParen), this.suffixKinds);
    });
    return base;
  });

  /** The next suffix applies to this expression. */
  private suffixBase!: Expression;

  private readonly suffixKinds: IOrAlt<Expression>[] = [
    { ALT: () => call(this.suffixBase, this.SUBRULE(this.arguments)) },
    { ALT: () => remote(this.suffixBase, this.SUBRULE(this.remoteName)) },
    { ALT: () => this.SUBRULE(this.mapOrRecord, { ARGS: [this.suffixBase] }) },
    { ALT: () => this.SUBRULE(this.macroTerm, { ARGS: [this.suffixBase] }) },
  ];

  private readonly atSuffix = (): boolean => {
    const next = this.LA(1).tokenType;
    if (next === T.Colon)
      return !(this.inCatchPattern && (this.at(T.Variable, 2) || this.at(T.Question, 2)));
    return next === T.LParen || next === T.Hash || (next === T.Question && this.atMacroRecord());
  };

  private readonly remoteName = this.RULE("remoteName", (): Expression => {
    this.CONSUME(T.Colon);
    this.descend();
    const name = this.oneOf(this.terms);
    this.ascend();
    return name;
  });

  private readonly fun = this.RULE("fun", (): Expression => {
    const start = this.CONSUME(T.Fun).startOffset;
    return this.OR<Expression>({
      ERR_MSG: "Parameters",
      IGNORE_AMBIGUITIES: true,
      DEF: [
        { GATE: () => this.atFunType(), ALT: () => this.SUBRULE(this.funType, { ARGS: [start] }) },
        {
          GATE: () => isFunReference((ahead) => this.LA(ahead).tokenType),
          ALT: () => this.SUBRULE(this.funReference, { ARGS: [start] }),
        },
        { ALT: () => this.SUBRULE(this.funClauses, { ARGS: [start] }) },
      ],
    });
  });

  private readonly funReference = this.RULE("funReference", (start: number): Expression => {
    const target = this.SUBRULE(this.qualifiedName, { ARGS: [true] });
    this.CONSUME(T.Slash);
    const arity = this.OR<Expression>({
      ERR_MSG: "Arity",
      DEF: [
        { ALT: () => literal(this.CONSUME(T.Numeral)) },
        { ALT: () => literal(this.CONSUME(T.Variable)) },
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
