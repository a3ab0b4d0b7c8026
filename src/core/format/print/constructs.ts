// Prints the constructs that Erlang closes with `end`.
import type {
  Begin,
  Case,
  Expression,
  Fun,
  If,
  Maybe,
  Receive,
  Span,
  Try,
} from "../../../../grammar/tree/nodes.js";
import { group, hardline, indent, line, type Doc } from "../doc/builders.js";
import { continuationBreak, printBody, printCloser } from "./blocks.js";
import {
  printClauseHead,
  printClauses,
  printFunctionHead,
  printNamelessClauses,
} from "./clauses.js";
import { CLOSED, OPEN, type Printer, type Tail } from "./context.js";
import { printOperand } from "./operators.js";
import { endsInConstruct } from "./shapes.js";

type Construct = Begin | Case | If | Receive | Try | Maybe | Fun;

export function printConstruct(printer: Printer, node: Construct, tail: Tail): Doc {
  const parts = printParts(printer, node, tail);
  return group([parts, printCloser(printer, node, "end", tail, line, "")]);
}

function printParts(printer: Printer, node: Construct, tail: Tail): Doc {
  switch (node.kind) {
    case "begin":
      return ["begin", printBody(printer, node.body, false, node.end)];
    case "if":
      return ["if", printClauses(printer, node.clauses, node.end)];
    case "case":
      return [printSubject(printer, node.subject), printClauses(printer, node.clauses, node.end)];
    case "receive":
      return printReceive(printer, node, tail);
    case "try":
      return printTry(printer, node);
    case "maybe":
      return printMaybe(printer, node);
    case "fun":
      return printFun(printer, node, tail);
  }
}

// A subject that does not fit gets a line of its own:
//     case
//       lookup(Key, Table)
//     of
//       {ok, Value} -> Value
function printSubject(printer: Printer, subject: Expression): Doc {
  return group([
    "case",
    indent([
      printer.comments.breakBefore(subject.start, line),
      printOperand(printer, subject, OPEN, { isFlush: true }),
    ]),
    continuationBreak(printer, subject, printer.author.nextToken(subject.end)),
    "of",
  ]);
}

/** A written `end` would pair with a construct that is still open on the same line. */
function mayShareLine(body: Expression[], tail: Tail): boolean {
  return tail !== CLOSED || !endsInConstruct(body.at(-1) as Expression);
}

/** Gives the break before the `of`, `catch`, `after` or `else` that follows `items`. */
function beforeSection({ author, comments }: Printer, items: Span[], usual: Doc = hardline): Doc {
  return comments.breakBefore(author.nextToken((items.at(-1) as Span).end), usual);
}

// With no clauses, `after` stays beside `receive`:
//     receive after 1000 ->
//       retry(Request)
function printReceive(printer: Printer, node: Receive, tail: Tail): Doc {
  const { clauses, after } = node;
  const [first] = clauses;
  if (after === null) {
    const isShort = first?.kind === "clause" && mayShareLine(first.body, tail);
    return ["receive", printClauses(printer, clauses, node.end, isShort)];
  }
  const before = first ? [printClauses(printer, clauses), beforeSection(printer, clauses)] : " ";
  if (after.kind === "macro")
    return ["receive", before, "after", printClauses(printer, [after], node.end)];
  const timeout = [
    printClauseHead(printer, after),
    printBody(printer, after.body, mayShareLine(after.body, tail), node.end),
  ];
  // With no clause before it, the time-out's body is the only block, and breaks with the whole.
  return ["receive", before, "after ", first === undefined ? timeout : group(timeout)];
}

// A body of one expression stays beside `try`, unless the author broke the line there:
//     try parse(Text)
//     catch
//       _:_ -> error
function printTry(printer: Printer, node: Try): Doc {
  const { body, clauses, catchClauses, after } = node;
  const staysOnLine =
    mayShareLine(body, CLOSED) &&
    !printer.author.breaksLine(node.start, (body[0] as Expression).start);
  const head = ["try", printBody(printer, body, staysOnLine)];
  const parts: Doc[] = [
    group(clauses.length > 0 ? [head, beforeSection(printer, body, line), "of"] : head),
  ];
  if (clauses.length > 0) parts.push(printClauses(printer, clauses));
  let before: Span[] = clauses.length > 0 ? clauses : body;
  if (catchClauses.length > 0) {
    parts.push(beforeSection(printer, before), "catch");
    parts.push(printClauses(printer, catchClauses, after.length === 0 ? node.end : undefined));
    before = catchClauses;
  }
  if (after.length > 0)
    parts.push(beforeSection(printer, before), "after", printBody(printer, after, false, node.end));
  return parts;
}

function printMaybe(printer: Printer, { body, elseClauses, end }: Maybe): Doc {
  if (elseClauses.length === 0) return ["maybe", printBody(printer, body, false, end)];
  const upToElse = ["maybe", printBody(printer, body, false), beforeSection(printer, body), "else"];
  return [upToElse, printClauses(printer, elseClauses, end)];
}

// A fun with one clause has its head beside `fun`. Several clauses make a block under it:
//     fun(Number) ->
//       double(Number)
function printFun(printer: Printer, node: Fun, tail: Tail): Doc {
  const { name, clauses } = node;
  const [first] = clauses;
  if (clauses.length === 1 && first?.kind === "functionClause") {
    return [
      name ? ["fun ", printer.expression(name, CLOSED)] : "fun",
      printFunctionHead(printer, first, false),
      printBody(printer, first.body, mayShareLine(first.body, tail), node.end),
    ];
  }
  const hasHeader =
    name?.kind === "variable" &&
    clauses.every((clause) => clause.kind === "macro" || clause.name?.kind !== "macro");
  const block = printNamelessClauses(printer, clauses, node.end, name !== null && !hasHeader);
  return [hasHeader ? `fun ${name.text}` : "fun", block];
}
