import { isOrelse } from "../../../../grammar/parser/clauses.js";
import type {
  Clause,
  Clauses,
  Expression,
  FunctionClause,
  Guard,
  Macro,
} from "../../../../grammar/tree/nodes.js";
import { group, indent, line, type Doc } from "../doc/builders.js";
import { continuationBreak, printBlock, printBody } from "./blocks.js";
import { printArguments } from "./brackets.js";
import { CLOSED, OPEN, type Printer } from "./context.js";
import { printOperand } from "./operators.js";
import { startsLikeContinuation } from "./shapes.js";

// Clauses make a block, and a body of one expression stays beside its arrow if it fits:
//     case Reply of
//       {ok, Value} -> Value
export function printClauses(
  printer: Printer,
  items: Clauses,
  ownerEnd?: number,
  mayShareLine = false,
): Doc {
  return printBlock(printer, {
    items,
    ownerEnd,
    mayShareLine,
    print: (clause) =>
      clause.kind === "macro" ? printer.expression(clause, OPEN) : printClause(printer, clause),
    punctuation: (_, next) =>
      next?.kind === "clause" && startsLikeContinuation(firstOf(next)) ? ";" : "",
  });
}

function firstOf({ pattern, guard }: Clause): Expression {
  return pattern ?? (guard?.alternatives[0]?.[0] as Expression);
}

function printClause(printer: Printer, clause: Clause, mayShareLine = true): Doc {
  return group([printClauseHead(printer, clause), printBody(printer, clause.body, mayShareLine)]);
}

/** Prints the pattern, the guard and the arrow. */
export function printClauseHead(printer: Printer, { pattern, guard }: Clause): Doc {
  if (pattern === null) return [indent(indent(printTests(printer, guard as Guard))), " ->"];
  const head = printer.pattern(() => printer.expression(pattern, CLOSED));
  return [head, printGuard(printer, pattern, guard), " ->"];
}

// Several clauses go under one name or `fun`, which they do not repeat:
//     area
//       ({square, Side}) -> Side * Side
//       ({circle, Radius}) -> math:pi() * Radius * Radius
export function printNamelessClauses(
  printer: Printer,
  items: (FunctionClause | Macro)[],
  ownerEnd?: number,
  spellsNames = false,
): Doc {
  const print = (clause: FunctionClause | Macro): Doc =>
    printFunctionClause(printer, clause, spellsNames);
  return printBlock(printer, { items, ownerEnd, print });
}

export function printFunctionClause(
  printer: Printer,
  clause: FunctionClause | Macro,
  spellsName: boolean,
): Doc {
  if (clause.kind === "macro") return printer.expression(clause, OPEN);
  const name = spellsName && clause.name ? printer.expression(clause.name, CLOSED) : "";
  const head = printFunctionHead(printer, clause, !spellsName);
  return group([name, head, printBody(printer, clause.body, true)]);
}

/** Prints the parameters, the guard and the arrow. A lone pattern may stay without parentheses. */
export function printFunctionHead(
  printer: Printer,
  { parameters, guard }: FunctionClause,
  mayBeBare: boolean,
): Doc {
  const [first] = parameters.items;
  const isBare = mayBeBare && first?.start === parameters.start && !startsLikeContinuation(first);
  const head = printer.pattern(() =>
    isBare ? printer.expression(first, CLOSED) : printArguments(printer, parameters, CLOSED),
  );
  return [head, printGuard(printer, undefined, guard), " ->"];
}

// A guard on its own line is indented twice, to stand apart from the body:
//     double(Number)
//         when is_integer(Number) ->
//       2 * Number
function printGuard(printer: Printer, pattern: Expression | undefined, guard: Guard | null): Doc {
  if (guard === null) return "";
  if (!guard.when) return [" ", indent(indent(printTests(printer, guard)))];
  const { start } = guard.alternatives[0]?.[0] as Expression;
  const before = pattern
    ? continuationBreak(printer, pattern, start)
    : printer.comments.breakBefore(start, line);
  return group(indent(indent([before, "when ", printTests(printer, guard)])));
}

// A guard's `,` and `;` become `and` and `or`, which start their lines:
//     is_small(N)
//         when is_integer(N)
//         and N < 10 ->
//       true
function printTests(printer: Printer, { alternatives }: Guard): Doc {
  const parts = alternatives.map((tests, index): Doc => {
    const before = alternatives[index - 1]?.at(-1);
    const [first] = tests as [Expression];
    // Beside a comma, an `or` would seem to bind tighter.
    const keepsSemicolon =
      before && (endsInCatch(before) || alternatives.slice(index - 1, index + 1).some(hasComma));
    const or = before ? printSeparator(printer, before, first, keepsSemicolon ? ";" : "or") : "";
    const [head = "", ...rest] = tests.map((test, at): Doc => {
      const left = tests[at - 1];
      const and = left && printSeparator(printer, left, test, keepsComma(left, test) ? "," : "and");
      return [and ?? "", printOperand(printer, test, CLOSED, { inGuard: true })];
    });
    return [or, group([head, alternatives.length > 1 ? indent(rest) : rest])];
  });
  return group(parts);
}

function hasComma(tests: Expression[]): boolean {
  return tests.slice(1).some((test, index) => keepsComma(tests[index] as Expression, test));
}

/** Beside `orelse` the comma stays, as an `and` would seem to bind tighter. */
function keepsComma(before: Expression, test: Expression): boolean {
  return isOrelse(before) || isOrelse(test) || endsInCatch(before);
}

function printSeparator(printer: Printer, before: Expression, test: Expression, word: string): Doc {
  return word.length === 1
    ? [word, printer.comments.breakBefore(test.start, line)]
    : [continuationBreak(printer, before, test.start), `${word} `];
}

/** A `catch` would swallow an `and` or `or` after it. */
function endsInCatch(node: Expression): boolean {
  if (node.kind === "operation") return endsInCatch(node.operands.at(-1) as Expression);
  return node.kind === "unary" && (node.operator === "catch" || endsInCatch(node.operand));
}
