import { elseInIf } from "../errors/foreign-syntax.js";
import { andBesideOrelse } from "../errors/syntax.js";
import { endOf, isAtom, isImplied, isSign, spanOf, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { beforeSpaces } from "../text/edit.js";
import type {
  Clause,
  Clauses,
  Elements,
  Expression,
  FunctionClause,
  Guard,
  Macro,
  Name,
} from "../tree/nodes.js";
import { checkGuard } from "../warnings/guards.js";
import type { Rule, Stop } from "./base.js";
import { isInfix } from "./precedence.js";
import { RecordRules } from "./records.js";

export type ClauseKind = "pattern" | "guard" | "catch";

const IN_GUARD: { ARGS: [Stop] } = { ARGS: ["guardWords"] };

/** Clauses of every kind, their guards and their bodies. */
export abstract class ClauseRules extends RecordRules {
  private readonly statement = (): Expression => this.nested();

  protected readonly body: Rule<Expression[]> = this.RULE("body", (): Expression[] =>
    this.block(this.statement, T.Comma),
  );

  protected readonly clauses = this.RULE("clauses", (kind: ClauseKind): Clauses => {
    const options = { ARGS: [kind] as [ClauseKind] };
    return this.block(() => this.SUBRULE(this.clause, options), T.Semicolon);
  });

  private readonly clause = this.RULE("clause", (kind: ClauseKind): Clause | Macro => {
    const start = this.nextStart();
    const pattern =
      this.when(1, kind === "catch", () => this.SUBRULE(this.catchPattern)) ??
      this.when(2, kind === "pattern", this.statement);
    const guard =
      this.when(3, kind === "guard", () => this.SUBRULE(this.conditions)) ??
      this.when(4, this.atGuard(), () => this.SUBRULE(this.guard));
    if (!this.RECORDING_PHASE && !this.at(T.Arrow)) {
      const alone =
        pattern === undefined ? onlyTest(guard) : guard === undefined ? pattern : undefined;
      if (alone?.kind === "macro") return alone;
    }
    this.CONSUME(T.Arrow);
    const body = this.SUBRULE(this.body);
    return {
      kind: "clause",
      start,
      end: this.lastEnd(),
      pattern: pattern ?? null,
      guard: guard ?? null,
      body,
    };
  });

  /** `Class:Reason:Stack`, of which only the reason must be there. */
  private readonly catchPattern = this.RULE("catchPattern", (): Expression => {
    const afterClass = this.LA(this.at(T.Question) ? 3 : 2).tokenType;
    const errorClass = this.when(
      1,
      afterClass === T.Colon || (afterClass === T.Of && !this.plain),
      () => {
        const name = this.SUBRULE(this.name, { ARGS: [false] });
        this.OR([
          { ALT: () => this.CONSUME(T.Colon) },
          { ALT: () => this.respellOf(this.CONSUME(T.Of)) },
        ]);
        return name;
      },
    );
    this.inCatchPattern = errorClass !== undefined;
    const reason = this.SUBRULE(this.expression);
    this.inCatchPattern = false;
    const stack = this.OPTION2(() => {
      this.CONSUME2(T.Colon);
      return this.SUBRULE2(this.name, { ARGS: [true] });
    });
    if (errorClass === undefined) return reason;
    return {
      kind: "catchPattern",
      start: errorClass.start,
      end: this.lastEnd(),
      class: errorClass,
      reason,
      stack: stack ?? null,
    };
  });

  private respellOf(word: Token): Token {
    this.ACTION(() => {
      const start = beforeSpaces(this.text, word.startOffset, endOf(this.LA(-1)));
      const end =
        this.text.slice(endOf(word), this.nextStart()) === " " ? this.nextStart() : endOf(word);
      this.edit({ start, end }, ":");
    });
    return word;
  }

  protected atGuard(): boolean {
    return this.at(T.When) || this.at(T.Question);
  }

  /** A macro may hold the `when`. */
  private readonly guard = this.RULE("guard", (): Guard => {
    const start = this.nextStart();
    const when = this.OPTION(() => this.CONSUME(T.When)) !== undefined;
    const alternatives = this.SUBRULE(this.tests);
    return { kind: "guard", start, end: this.lastEnd(), when, alternatives };
  });

  private readonly conditions = this.RULE("conditions", (): Guard => {
    const start = this.nextStart();
    const alternatives = this.SUBRULE(this.tests);
    const guard: Guard = { kind: "guard", start, end: this.lastEnd(), when: false, alternatives };
    this.check(() => {
      const test = onlyTest(guard);
      return test?.kind === "atom" && test.text === "else" && elseInIf(test);
    });
    return guard;
  });

  private readonly tests = this.RULE("tests", (): Expression[][] => {
    let test = this.SUBRULE(this.expression, IN_GUARD);
    let tests = [test];
    const alternatives = [tests];
    const separators: Token[] = [];
    this.while(
      1,
      () => GUARD_SEPARATORS.has(this.LA(1).tokenType) && !isImplied(this.LA(1)),
      () => {
        const separator = this.OR(
          [...GUARD_SEPARATORS.keys()].map((type) => ({ ALT: () => this.consume(1, type) })),
        );
        separators.push(separator);
        const before = test;
        const mark = GUARD_SEPARATORS.get(separator.tokenType);
        if (separator.tokenType === T.And || separator.tokenType === T.Or) {
          this.edit(
            {
              start: beforeSpaces(this.text, separator.startOffset, before.end),
              end: endOf(separator),
            },
            mark ?? "",
          );
        }
        test = this.SUBRULE2(this.expression, IN_GUARD);
        this.check(
          () =>
            separator.tokenType === T.And &&
            (isOrelse(before) || isOrelse(test)) &&
            andBesideOrelse(spanOf(separator)),
        );
        if (mark === ";") alternatives.push((tests = []));
        tests.push(test);
      },
    );
    const warning = separators.length > 1 && !this.plain && checkGuard(this.text, separators);
    if (warning) this.warnings.push(warning);
    return alternatives;
  });

  /** A clause of a function or fun. Its name is optional here, and checked by the caller. */
  protected readonly functionClause = this.RULE("functionClause", (): FunctionClause | Macro => {
    const start = this.nextStart();
    let name: Name | undefined = this.when(1, this.atClauseName(), () =>
      this.SUBRULE(this.name, { ARGS: [true] }),
    );
    let parameters: Elements | undefined;
    if (name?.kind === "macro" && !this.at(T.LParen)) {
      if (!this.at(T.Arrow) && !this.at(T.When)) return name;
      // `?NAME(X) ->` has parameters, not macro arguments.
      parameters = name.arguments ?? undefined;
      name = { ...name, end: name.name.end, arguments: null };
    }
    const isUsual = !this.RECORDING_PHASE && this.at(T.LParen);
    parameters ??= this.SUBRULE(isUsual ? this.arguments : this.parameters);
    const guard = this.when(2, this.atGuard(), () => this.SUBRULE(this.guard));
    this.CONSUME(T.Arrow);
    const body = this.SUBRULE(this.body);
    return {
      kind: "functionClause",
      start,
      end: this.lastEnd(),
      name: name ?? null,
      parameters,
      guard: guard ?? null,
      body,
    };
  });

  /** A word or macro that the arrow, a guard or an operator follows is the clause's bare pattern. */
  private atClauseName(): boolean {
    const isMacro = this.at(T.Question);
    if (!isMacro && !this.at(T.Variable) && !isAtom(this.LA(1))) return false;
    const next = this.LA(isMacro ? 3 : 2);
    const endsPattern =
      next.tokenType === T.Arrow ||
      next.tokenType === T.When ||
      (isInfix(next, false, false) && !isSign(next) && next.tokenType !== T.Slash);
    return this.plain || !endsPattern;
  }

  /** No pattern starts with a call, and to say so there explains more than Erlang could. */
  private atBarePattern(): boolean {
    const isCall =
      (this.at(T.Variable) || isAtom(this.LA(1))) && (this.at(T.LParen, 2) || this.at(T.Colon, 2));
    return !this.plain && !isCall && !T.keywords.has(this.LA(1).image);
  }

  private readonly parameterAlternatives = {
    ERR_MSG: "Parameters",
    IGNORE_AMBIGUITIES: true,
    DEF: [
      { ALT: (): Elements => this.SUBRULE(this.arguments) },
      {
        GATE: (): boolean => this.atBarePattern(),
        ALT: (): Elements => this.parenthesize(this.SUBRULE(this.expression)),
      },
    ],
  };

  private readonly parameters = this.RULE("parameters", (): Elements =>
    this.OR(this.parameterAlternatives),
  );

  private parenthesize(pattern: Expression): Elements {
    const { start, end } = pattern;
    this.edit({ start, end: start }, "(");
    this.edit({ start: end, end }, ")");
    return { kind: "elements", start, end, items: [pattern] };
  }
}

const GUARD_SEPARATORS = new Map([
  [T.Comma, ","],
  [T.And, ","],
  [T.Semicolon, ";"],
  [T.Or, ";"],
]);

function onlyTest(guard: Guard | undefined): Expression | undefined {
  const [tests, ...others] = guard?.alternatives ?? [];
  return others.length === 0 && tests?.length === 1 ? tests[0] : undefined;
}

export function isOrelse(test: Expression): boolean {
  return test.kind === "operation" && test.operators[0] === "orelse";
}
