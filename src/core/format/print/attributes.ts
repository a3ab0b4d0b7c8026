import type { Attribute, Expression, Signature, Spec } from "../../../../grammar/tree/nodes.js";
import { continuationBreak, printBlock, printEndOfItems } from "./blocks.js";
import { printArguments, printBrackets, printSeparated } from "./brackets.js";
import { breakParent, group, ifBreak, indent, join, line, type Doc } from "../doc/builders.js";
import { CLOSED, OPEN, type Printer, type Tail } from "./context.js";
import { bracketsOf } from "./hugging.js";
import { printOperand } from "./operators.js";
import { canOpenBlock } from "./shapes.js";

// The last argument of a `-define`, `-record` or `-import` opens the block:
//     -record(state, {
//       socket = undefined
export function printAttribute(printer: Printer, node: Attribute): Doc {
  const { name, arguments: list } = node;
  const head = ["-", printer.expression(name, CLOSED)];
  if (list === null) return head;
  const items = name.text === "record" ? list.items.map(asFields) : list.items;
  if (!node.parenthesized || items.at(-1)?.kind === "nothing") {
    const print = (item: Expression, index: number): Doc =>
      printer.expression(item, index === items.length - 1 && !node.parenthesized ? OPEN : CLOSED);
    const values = join(", ", items.map(print));
    if (node.parenthesized) return [head, "(", values, ")"];
    return [head, " ", items[0]?.kind === "concatenation" ? indent(values) : values];
  }
  const brackets = { ...bracketsOf(list, "(", ")", "arguments"), items };
  if (items.length > 1 && ["define", "record", "import"].includes(name.text))
    brackets.hugs = (last) => items.length === 2 && canOpenBlock(last);
  return [head, printBrackets(printer, brackets, OPEN)];
}

/** A record's declaration holds a tuple, which is laid out as the record itself is. */
function asFields(item: Expression): Expression {
  if (item.kind !== "tuple") return item;
  const { start, end, items } = item;
  const name = { kind: "atom", start, end: start, text: "" } as const;
  const record = { kind: "recordName", start, end: start, hash: false, name } as const;
  const fields = { kind: "elements", start, end, items } as const;
  return { kind: "record", start, end, base: null, record, fields };
}

// Several signatures make a block under the name:
//     -spec size
//       (list()) -> integer()
//       (map()) -> integer()
export function printSpec(printer: Printer, node: Spec): Doc {
  const { attribute, parenthesized, clauses } = node;
  const keyword = `-${attribute.text}${parenthesized ? "(" : " "}`;
  const head = [keyword, printer.expression(node.name, CLOSED)];
  const [first] = clauses as [Signature];
  if (clauses.length === 1)
    return [head, printSignature(printer, first, parenthesized ? ")" : OPEN)];
  const print = (signature: Signature): Doc => printSignature(printer, signature, OPEN);
  return [head, printBlock(printer, { items: clauses, print })];
}

function printSignature(printer: Printer, signature: Signature, tail: Doc): Doc {
  const { author, comments } = printer;
  const { parameters, result, constraints } = signature;
  const head = [printer.pattern(() => printArguments(printer, parameters, CLOSED)), " ->"];
  const printResult = (resultTail: Tail): Doc =>
    indent([
      comments.breakBefore(result.start, line),
      printOperand(printer, result, resultTail, { isFlush: true }),
    ]);
  if (constraints.length === 0) return [head, group(printResult(tail))];
  // The author's break before `when` stays, if the spec does not fit on a line:
  //     -spec first([T]) -> T
  //       when T :: term()
  const isUnder = author.startsLine(author.nextToken(result.end));
  if (isUnder && !(printer.fromErlang && author.breaksBetween(constraints))) {
    const upToWhen = [head, group(printResult(CLOSED))];
    const when = continuationBreak(printer, result, author.nextToken(result.end));
    const under = printConstraints(printer, constraints, tail);
    return group([upToWhen, indent([when, "when", group(under)])]);
  }
  // A result on its own line is indented twice, to stand apart from the constraints:
  //     -spec first([Element]) ->
  //         {ok, Element} when
  //       Element :: term()
  const before = [head, group(indent(printResult(CLOSED))), " when"];
  return group([before, printConstraints(printer, constraints, tail)]);
}

// Constraints get a line each if they do not fit, or if the author gave them several lines:
//     -spec first([T]) -> T when
//       T :: term()
function printConstraints(printer: Printer, constraints: Expression[], tail: Doc): Doc {
  const { author, comments } = printer;
  const [first, last] = [constraints[0] as Expression, constraints.at(-1) as Expression];
  const block = [
    comments.breakBeforeItem(first, line, false),
    printSeparated(printer, constraints, true),
    printEndOfItems(printer, first, last, last.end),
  ];
  return [indent(block), ifBreak("", tail), author.breaksBetween(constraints) ? breakParent : ""];
}
