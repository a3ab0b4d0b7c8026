import { beforeSpaces } from "../text/edit.js";
import { endOf, spanOf } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { fail } from "../text/problem.js";
import { clausesInType, incompleteTry, invalid } from "../errors/syntax.js";
import type { Clauses, Expression, Fun, FunctionClause, Macro, Name } from "../tree/nodes.js";
import { ClauseRules } from "./clauses.js";
import { checkArities, checkSameName, repeatableName, writtenClauses } from "./clause-names.js";
import { literal, pair } from "./make-nodes.js";

/** Has the rules for the constructs that Erlang closes with `end`. */
export abstract class ConstructRules extends ClauseRules {
  protected readonly beginBlock = this.RULE("beginBlock", (): Expression => {
    const start = this.CONSUME(T.Begin).startOffset;
    const body = this.SUBRULE(this.body);
    return { kind: "begin", start, end: this.end(), body };
  });

  protected readonly case = this.RULE("case", (): Expression => {
    const start = this.CONSUME(T.Case).startOffset;
    const subject = this.SUBRULE(this.expression);
    this.CONSUME(T.Of);
    const clauses = this.SUBRULE(this.clauses, { ARGS: ["pattern"] });
    return { kind: "case", start, end: this.end(), subject, clauses };
  });

  protected readonly if = this.RULE("if", (): Expression => {
    const start = this.CONSUME(T.If).startOffset;
    const clauses = this.SUBRULE(this.clauses, { ARGS: ["guard"] });
    return { kind: "if", start, end: this.end(), clauses };
  });

  protected readonly receive = this.RULE("receive", (): Expression => {
    const start = this.CONSUME(T.Receive).startOffset;
    const clauses = this.subruleIf(1, !this.at(T.After), this.clauses, "pattern") ?? [];
    const after = this.OPTION2(() => {
      this.CONSUME(T.After);
      const timeouts = this.SUBRULE2(this.clauses, { ARGS: ["pattern"] });
      this.check(() => {
        const [first, second] = timeouts;
        if (second)
          return invalid(
            second,
            "a `receive` has one time-out",
            "Move this clause above the `after`.",
          );
        return (
          first?.kind === "clause" &&
          first.guard !== null &&
          invalid(first.guard, "a time-out takes no guard")
        );
      });
      return timeouts[0];
    });
    return { kind: "receive", start, end: this.end(), clauses, after: after ?? null };
  });

  protected readonly try = this.RULE("try", (): Expression => {
    const keyword = this.CONSUME(T.Try);
    const body = this.SUBRULE(this.body);
    const clauses = this.OPTION((): Clauses => {
      this.CONSUME(T.Of);
      return this.SUBRULE(this.clauses, { ARGS: ["pattern"] });
    });
    const catchClauses = this.OPTION2((): Clauses => {
      this.CONSUME(T.Catch);
      return this.SUBRULE2(this.clauses, { ARGS: ["catch"] });
    });
    const after = this.OPTION3((): Expression[] => {
      this.CONSUME(T.After);
      return this.SUBRULE2(this.body);
    });
    const end = this.end();
    this.check(() => !catchClauses && !after && incompleteTry(spanOf(keyword)));
    return {
      kind: "try",
      start: keyword.startOffset,
      end,
      body,
      clauses: clauses ?? [],
      catchClauses: catchClauses ?? [],
      after: after ?? [],
    };
  });

  protected readonly maybe = this.RULE("maybe", (): Expression => {
    const start = this.CONSUME(T.Maybe).startOffset;
    const body = this.block(() => this.SUBRULE(this.maybeStep), T.Comma);
    const elseClauses = this.OPTION((): Clauses => {
      this.CONSUME(T.Else);
      return this.SUBRULE(this.clauses, { ARGS: ["pattern"] });
    });
    return { kind: "maybe", start, end: this.end(), body, elseClauses: elseClauses ?? [] };
  });

  private readonly maybeStep = this.RULE("maybeStep", (): Expression => {
    const left = this.SUBRULE(this.expression);
    return (
      this.OPTION(() => pair(left, this.CONSUME(T.MaybeMatch), this.SUBRULE2(this.expression))) ??
      left
    );
  });

  /** Reads what follows the keyword in a fun with clauses. */
  protected readonly funClauses = this.RULE("funClauses", (start: number): Fun => {
    const hasHeader = this.at(T.Variable) && this.at(T.Indent, 2);
    const header = this.when(1, hasHeader, () => literal(this.CONSUME(T.Variable)));
    const clauses = this.block(() => this.SUBRULE(this.functionClause), T.Semicolon);
    // In a record field's type, layout implies the `end`, and a macro there may take any argument.
    this.check(() => this.inType && !(this.inMacro && this.at(T.End)) && clausesInType(start));
    const name = this.ACTION(() => {
      if (header)
        this.edit({ start: beforeSpaces(this.text, header.start, start), end: header.end }, "");
      return this.nameFunClauses(header, clauses);
    });
    return { kind: "fun", start, end: this.end(), name, clauses };
  });

  private nameFunClauses(
    header: Name | undefined,
    clauses: (FunctionClause | Macro)[],
  ): Name | null {
    const written = writtenClauses(clauses);
    const name = header ?? written[0]?.name ?? null;
    for (const clause of written) {
      if (clause.name?.kind === "atom" || (clause.name !== null && name === null)) {
        fail(
          invalid(
            clause.name,
            "a fun's clause cannot have this name",
            "A fun's name is a variable, and the same in each clause. A `;` inside a fun starts another clause of that fun.",
          ),
        );
      }
      if (name !== null) this.shareName(name, clause, clause.start);
    }
    checkArities(written.map(({ parameters }) => parameters));
    return name;
  }

  /** Checks a clause's name, or writes the one that it leaves out over the text from `start` to it. */
  protected shareName(name: Name, clause: FunctionClause, start: number): void {
    if (clause.name !== null) return checkSameName(name, clause.name, this.text);
    if (this.plain) fail(invalid(clause.parameters, "this clause lacks its name"));
    // The name goes before a `(` that was inserted at the same place.
    this.edits.push({ start, end: clause.start, text: repeatableName(name), first: true });
  }

  private end(): number {
    return endOf(this.CONSUME(T.End));
  }
}
