import { endOf, spanOf, type Token } from "../lexer/token.js";
import type { Label, Problem } from "../text/problem.js";
import type { Span } from "../tree/nodes.js";

export interface Arity extends Span {
  count: number;
}

/** Makes the error for a mistake that needs no code, label or fix of its own. */
export function invalid({ start, end }: Span, message: string, hint?: string): Problem {
  return { code: "syntax", start, end, message, ...(hint === undefined ? {} : { hint }) };
}

/** Leaves out a node's other fields, which do not belong in a problem. */
export function bounds({ start, end }: Span): Span {
  return { start, end };
}

export function label({ start, end }: Span, message: string): Label {
  return { start, end, message };
}

export function missingArrow(last: Token): Problem {
  const gap = { start: endOf(last), end: endOf(last) };
  return {
    code: "missing-arrow",
    ...gap,
    message: "missing `->` after this clause's head",
    hint: "A clause is a head, then `->`, then a body. If this is no head, indent it to the body that it belongs to.",
    fix: { ...gap, text: " ->" },
  };
}

export function missingOf(last: Token, keyword?: Token): Problem {
  const gap = { start: endOf(last), end: endOf(last) };
  return {
    code: "missing-of",
    ...gap,
    message: "missing `of` before the clauses of this `case`",
    labels: keyword ? [{ ...spanOf(keyword), message: "it starts here" }] : [],
    hint: "Write `case Expression of`, with the clauses below it.",
    fix: { ...gap, text: " of" },
  };
}

export function incompleteTry(keyword: Span): Problem {
  return {
    code: "incomplete-try",
    ...keyword,
    message: "this `try` has no `catch` or `after` section",
    hint: "Add one, in the column of the line that the `try` is on.",
  };
}

function argumentCount({ count }: Arity): string {
  return `${count} argument${count === 1 ? "" : "s"}`;
}

export function arityMismatch(found: Arity, expected: Arity, stated: boolean): Problem {
  return {
    code: "arity-mismatch",
    ...bounds(found),
    message: `this clause takes ${argumentCount(found)}, but the arity ${stated ? "is stated as" : "of the first clause is"} ${expected.count}`,
    labels: [label(expected, argumentCount(expected))],
    hint: "All clauses take the same number of arguments. Another arity is another function, with its own name line.",
  };
}

export function nameMismatch(found: Span, expected: Span): Problem {
  return {
    code: "name-mismatch",
    ...bounds(found),
    message: "this clause has another name than the clauses before it",
    labels: [label(expected, "named here")],
    hint: "Correct the name, or start the new function on a top-level line of its own.",
  };
}

export function andBesideOrelse(word: Span): Problem {
  return {
    code: "ambiguous-guard",
    ...word,
    message:
      "`and` beside `orelse` is ambiguous in a guard, where `and` becomes a `,` and binds looser than it looks",
    hint: "Write `(A orelse B) and C`, or `A orelse (B and C)`.",
  };
}

export function chainedOperator(operator: Span, text: string): Problem {
  if (text === "..") return invalid(operator, "a range has two ends");
  const hint = "Write `A < B and B < C`, or put one comparison in parentheses.";
  return invalid(operator, "comparisons do not chain", hint);
}

export function notAForm(span: Span): Problem {
  return {
    code: "not-a-form",
    ...bounds(span),
    message: "only attributes and functions stand at the top level of a module",
    hint: "Indent this line into the function above, or start it with a function's name in lower case.",
  };
}

export const FUN_TYPE_HINT = "A fun's type has the form `fun((Arguments) -> Result)`.";

export function clausesInType(start: number): Problem {
  const keyword = { start, end: start + "fun".length };
  return invalid(keyword, "a fun with clauses cannot stand in a type", FUN_TYPE_HINT);
}
