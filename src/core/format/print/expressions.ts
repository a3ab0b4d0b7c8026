import type {
  Concatenation,
  Expression,
  FunType,
  Parentheses,
  Segment,
} from "../../../../grammar/tree/nodes.js";
import { group, hardline, indent, join, line, softline, type Doc } from "../doc/builders.js";
import { printCloser, printEndOfItems } from "./blocks.js";
import { printArguments, printBrackets } from "./brackets.js";
import { printComprehension } from "./comprehension.js";
import { printConstruct } from "./constructs.js";
import { CLOSED, OPEN, withTail, type Printer, type Tail } from "./context.js";
import { bracketsOf } from "./hugging.js";
import { printOperand, printOperation, printPair, printUnary } from "./operators.js";
import { canOpenBlock } from "./shapes.js";
import { printToken } from "./verbatim.js";

export function printExpression(printer: Printer, node: Expression, tail: Tail): Doc {
  const closed = (child: Expression): Doc => printer.expression(child, CLOSED);
  const last = (child: Expression): Doc => printer.expression(child, tail);
  switch (node.kind) {
    case "atom":
    case "variable":
    case "number":
    case "char":
    case "string":
    case "sigil":
    case "ellipsis":
      return withTail(printToken(node.text), tail);
    case "nothing":
      return withTail("", tail);
    case "macro": {
      const name = [node.stringified ? "??" : "?", closed(node.name)];
      return node.arguments
        ? [name, printArguments(printer, node.arguments, tail)]
        : withTail(name, tail);
    }
    case "call":
      return [closed(node.callee), printArguments(printer, node.arguments, tail)];
    case "remote":
      return [closed(node.module), ":", last(node.name)];
    case "tuple":
      return printBrackets(printer, bracketsOf(node, "{", "}", "arguments"), tail);
    case "list":
      return printBrackets(printer, bracketsOf(node, "[", "]", "elements", node.tail), tail);
    case "binary":
      return printBrackets(printer, bracketsOf(node, "<<", ">>", "elements"), tail);
    case "map":
      return [
        printBase(printer, node.base),
        printBrackets(printer, bracketsOf(node.fields, "#{", "}", "fields"), tail),
      ];
    case "record":
      return [
        printBase(printer, node.base),
        closed(node.record),
        printBrackets(printer, bracketsOf(node.fields, "{", "}", "fields"), tail),
      ];
    case "recordName":
      return [node.hash ? "#" : "", last(node.name)];
    case "recordField":
      return [printBase(printer, node.base), closed(node.record), ".", last(node.field)];
    case "segment":
      return printSegment(printer, node, tail);
    case "comprehension":
      return printComprehension(printer, node, tail);
    case "concatenation":
      return printConcatenation(printer, node, tail);
    case "parentheses":
      return printParentheses(printer, node, tail);
    case "unary":
      return printUnary(printer, node, tail);
    case "operation":
      return printOperation(printer, node, tail);
    case "pair":
      return printPair(printer, node, tail);
    case "catchPattern":
      return join(":", [node.class, node.reason, ...(node.stack ? [node.stack] : [])].map(closed));
    case "funReference":
      return ["fun ", closed(node.target), "/", last(node.arity)];
    case "funType":
      return printFunType(printer, node, tail);
    default:
      return printConstruct(printer, node, tail);
  }
}

/** A `#` that touches a number would be read as its base. */
function printBase(printer: Printer, base: Expression | null): Doc {
  if (base === null) return "";
  const last = base.kind === "funReference" ? base.arity : base;
  const endsInNumber = (last.kind === "remote" ? last.name : last).kind === "number";
  return [printer.expression(base, CLOSED), endsInNumber ? " " : ""];
}

function printSegment(printer: Printer, { value, size, types }: Segment, tail: Tail): Doc {
  const closed = (child: Expression): Doc => printer.expression(child, CLOSED);
  const parts = [closed(value)];
  if (size)
    parts.push(":", join("*", (size.kind === "operation" ? size.operands : [size]).map(closed)));
  if (types.length > 0) parts.push("/", join("-", types.map(closed)));
  return withTail(parts, tail);
}

// Adjacent strings keep the author's lines, which a `\` must join:
//     "first line\n" \
//     "second line\n"
function printConcatenation(printer: Printer, { parts }: Concatenation, tail: Tail): Doc {
  const { author, comments } = printer;
  return parts.map((part, index): Doc => {
    const before = parts[index - 1];
    const print = (): Doc => printer.expression(part, index === parts.length - 1 ? tail : CLOSED);
    if (before === undefined) return print();
    const breaks = author.breaksLine(before.end, part.start) || comments.anyBefore(part.start);
    return [breaks ? [" \\", comments.breakBefore(part.start, hardline)] : " ", print()];
  });
}

// Parentheses open a block only if their content cannot open its own:
//     Total = (
//       first_amount + second_amount
function printParentheses(printer: Printer, node: Parentheses, tail: Tail): Doc {
  const { inner } = node;
  const { comments } = printer;
  if (canOpenBlock(inner) && !comments.anyBefore(inner.start)) {
    if (tail === CLOSED) return ["(", printer.expression(inner, CLOSED), ")"];
    return ["(", printer.expression(inner, [")", tail])];
  }
  const content = [
    comments.breakBefore(inner.start, softline),
    printOperand(printer, inner, OPEN, { isFlush: true }),
    printEndOfItems(printer, inner, inner, node.end),
  ];
  return group(["(", indent(content), printCloser(printer, node, ")", tail, softline)]);
}

function printFunType(printer: Printer, { parameters, result }: FunType, tail: Tail): Doc {
  if (parameters === null || result === null) return withTail("fun()", tail);
  const head = printArguments(printer, parameters, CLOSED);
  const before = printer.comments.breakBefore(result.start, line);
  const resultTail = tail === CLOSED ? CLOSED : [")", tail];
  const body = printOperand(printer, result, resultTail, { isFlush: true });
  return ["fun(", head, " ->", group(indent([before, body, tail === CLOSED ? ")" : ""]))];
}
