import type { OrMethodOpts } from "chevrotain";
import { elseInIf } from "../errors/foreign-syntax.js";
import { andBesideOrelse } from "../errors/syntax.js";
import { endOf, isAtom, isImplied, isSign, spanOf, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { beforeSpaces } from "../text/edit.js";
import { fail } from "../text/problem.js";
import type {
  Clause,
  Clauses,
  Elements,
  Expression,
  FunctionClause,
  Guard,
  Macro,
} from "../tree/nodes.js";
import { checkGuard } from "../warnings/guards.js";
import type { Rule } from "./base.js";
import { isInfix } from "./precedence.js";
import { RecordRules } from "./records.js";

type ClauseKind = "pattern" | "guard" | "catch";

/** Has the rules for clauses of every kind, their guards and their bodies. */
export abstract class ClauseRules extends RecordRules {
  protected readonly body: Rule<Expression[]> = this.RULE("body", (): Expression[] =>
    this.block(() => this.SUBRULE(this.expression), T.Comma),
  );

  protected readonly clauses = this.RULE("clauses", (kind: ClauseKind): Clauses =>
    this.block(() => this.SUBRULE(this.clause, { ARGS: [kind] }), T.Semicolon),
  );

  private readonly clause = this.RULE("clause", (kind: ClauseKind): Clause | Macro => {
    const start = this.nextStart();
    const pattern =
      this.subruleIf(1, kind === "catch", this.catchPattern) ??
      this.subruleIf(2, kind === "pattern", this.expression);
    const guard =
      this.subruleIf(3, kind === "guard", this.ifGuard) ??
      this.subruleIf(4, this.atGuard(), this.guard);
    const macro = this.at(T.Arrow) ? undefined : loneMacro(pattern, guard);
    const body = this.when(5, macro === undefined, () => this.arrowAndBody()) ?? [];
    if (macro) return macro;
    return {
      kind: "clause",
      start,
      end: this.lastEnd(),
      pattern: pattern ?? null,
      guard: guard ?? null,
      body,
    };
  });

  private arrowAndBody(): Expression[] {
    this.CONSUME(T.Arrow);
    return this.SUBRULE(this.body);
  }

  /** Reads `Class:Reason:Stack`, of which only the reason must be there. */
  private readonly catchPattern = this.RULE("catchPattern", (): Expression => {
    const afterClass = this.LA(this.at(T.Question) ? 3 : 2).tokenType;
    const hasClass = afterClass === T.Colon || (afterClass === T.Of && !this.plain);
    const errorClass = this.when(1, hasClass, () => {
      const name = this.SUBRULE(this.name, { ARGS: [false] });
      this.OR([
        { ALT: () => this.CONSUME(T.Colon) },
        { ALT: () => this.respellOf(this.CONSUME(T.Of)) },
      ]);
      return name;
    });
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

  /** Turns `error of Reason` into `error:Reason`. */
  private respellOf(word: Token): void {
    this.ACTION(() => {
      const start = beforeSpaces(this.text, word.startOffset, endOf(this.LA(-1)));
      const end =
        this.text.slice(endOf(word), this.nextStart()) === " " ? this.nextStart() : endOf(word);
      this.edit({ start, end }, ":");
    });
  }

  private atGuard(): boolean {
    return this.at(T.When) || this.at(T.Question);
  }

  /** The `when` is optional, since a macro may hold it. */
  private readonly guard = this.RULE("guard", (): Guard => {
    const start = this.nextStart();
    const when = this.consumeIf(1, this.at(T.When), T.When) !== undefined;
    const alternatives = this.SUBRULE(this.tests);
    return { kind: "guard", start, end: this.lastEnd(), when, alternatives };
  });

  private readonly ifGuard = this.RULE("ifGuard", (): Guard => {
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
    let test = this.SUBRULE(this.expression, { ARGS: ["guardWords"] });
    let tests = [test];
    const alternatives = [tests];
    const separators: Token[] = [];
    const atSeparator = (): boolean =>
      GUARD_SEPARATORS.has(this.LA(1).tokenType) && !isImplied(this.LA(1));
    this.while(atSeparator, () => {
      const separator = this.OR(
        [...GUARD_SEPARATORS.keys()].map((type) => ({ ALT: () => this.CONSUME(type) })),
      );
      separators.push(separator);
      const before = test;
      const mark = GUARD_SEPARATORS.get(separator.tokenType) ?? "";
      if (separator.tokenType === T.And || separator.tokenType === T.Or) {
        const start = beforeSpaces(this.text, separator.startOffset, before.end);
        this.edit({ start, end: endOf(separator) }, mark);
      }
      test = this.SUBRULE2(this.expression, { ARGS: ["guardWords"] });
      if (separator.tokenType === T.And && (isOrelse(before) || isOrelse(test)))
        fail(andBesideOrelse(spanOf(separator)));
      if (mark === ";") {
        tests = [];
        alternatives.push(tests);
      }
      tests.push(test);
    });
    const warning = separators.length > 1 && !this.plain && checkGuard(this.text, separators);
    if (warning) this.warnings.push(warning);
    return alternatives;
  });

  /** Reads a clause of a function or fun. Its name is optional here, and the caller checks it. */
  protected readonly functionClause = this.RULE("functionClause", (): FunctionClause | Macro => {
    const start = this.nextStart();
    const name = this.subruleIf(1, this.atClauseName(), this.name, true);
    const macro = name?.kind === "macro" && !this.at(T.LParen) ? name : undefined;
    const isWholeClause = macro !== undefined && !this.at(T.Arrow) && !this.at(T.When);
    const clause = this.when(2, !isWholeClause, (): FunctionClause => {
      // In `?NAME(X) ->`, what was read as the macro's arguments is the clause's parameters.
      const written = this.subruleIf(3, !macro?.arguments, this.parameters);
      const guard = this.subruleIf(4, this.atGuard(), this.guard);
      const body = this.arrowAndBody();
      return {
        kind: "functionClause",
        start,
        end: this.lastEnd(),
        name: macro ? { ...macro, end: macro.name.end, arguments: null } : (name ?? null),
        parameters: written ?? (macro?.arguments as Elements),
        guard: guard ?? null,
        body,
      };
    });
    return clause ?? (macro as Macro);
  });

  /** Before an arrow, a guard or an operator, a word or macro is a bare pattern and not a name. */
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

  /** No pattern starts with a call. Refusing one here gives a clearer error than Erlang's. */
  private atBarePattern(): boolean {
    const isCall =
      (this.at(T.Variable) || isAtom(this.LA(1))) && (this.at(T.LParen, 2) || this.at(T.Colon, 2));
    return !this.plain && !isCall && !T.keywords.has(this.LA(1).image);
  }

  /** Reads `(A, B)`, or one bare pattern that Erlang needs parentheses around. */
  private readonly parameters = this.RULE("parameters", (): Elements =>
    this.OR(this.parameterAlternatives),
  );

  private readonly parameterAlternatives: OrMethodOpts<Elements> = {
    ERR_MSG: "Parameters",
    DEF: [
      { ALT: () => this.SUBRULE(this.arguments) },
      {
        GATE: () => this.atBarePattern(),
        ALT: () => this.parenthesize(this.SUBRULE(this.expression)),
      },
    ],
  };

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

/** Gives the macro that is all of a clause's head. With no arrow after it, it stands for clauses. */
function loneMacro(pattern: Expression | undefined, guard: Guard | undefined): Macro | undefined {
  if (pattern && guard) return undefined;
  const head = pattern ?? onlyTest(guard);
  return head?.kind === "macro" ? head : undefined;
}

export function isOrelse(test: Expression): boolean {
  return test.kind === "operation" && test.operators[0] === "orelse";
}
