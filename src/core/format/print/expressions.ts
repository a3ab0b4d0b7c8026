import type {
  Concatenation,
  Expression,
  FunType,
  Parentheses,
  Segment,
} from "../../../../grammar/tree/nodes.js";
import { closing } from "./blocks.js";
import { printBrackets } from "./brackets.js";
import type { Brackets } from "./hugging.js";
import {
  group,
  hardline,
  ifBreak,
  indent,
  join,
  line,
  softline,
  type Doc,
} from "../doc/builders.js";
import { printArguments } from "./clauses.js";
import { printComprehension } from "./comprehension.js";
import { printConstruct } from "./constructs.js";
import { CLOSED, OPEN, withTail, type Printer, type Tail } from "./context.js";
import { printOperand, printOperation, printPair, printUnary } from "./operators.js";
import { canOpenBlock, endsInSpace } from "./shapes.js";
import { printToken } from "./verbatim.js";

export function printExpression(printer: Printer, node: Expression, tail: Tail): Doc {
  const closed = (child: Expression): Doc => printer.expression(child, CLOSED);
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
      const name = concat(node.stringified ? "??" : "?", closed(node.name));
      return node.arguments
        ? [name, printArguments(printer, node.arguments, tail)]
        : withTail(name, tail);
    }
    case "call":
      return concat(closed(node.callee), printArguments(printer, node.arguments, tail));
    case "remote":
      return concat(concat(closed(node.module), ":"), printer.expression(node.name, tail));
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
      return concat(node.hash ? "#" : "", printer.expression(node.name, tail));
    case "recordField":
      return [
        printBase(printer, node.base),
        closed(node.record),
        ".",
        printer.expression(node.field, tail),
      ];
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
      return [
        closed(node.class),
        ":",
        closed(node.reason),
        node.stack ? [":", closed(node.stack)] : "",
      ];
    case "funReference":
      return ["fun ", closed(node.target), "/", printer.expression(node.arity, tail)];
    case "funType":
      return printFunType(printer, node, tail);
    default:
      return printConstruct(printer, node, tail);
  }
}

/** Fewer docs print faster. */
function concat(left: Doc, right: Doc): Doc {
  return typeof left === "string" && typeof right === "string" ? left + right : [left, right];
}

export function bracketsOf(
  { start, end, items }: Pick<Brackets, "start" | "end" | "items">,
  open: string,
  close: string,
  style: Brackets["style"],
  rest: Expression | null = null,
): Brackets {
  return { start, end, items, open, close, style, rest };
}

/** A `#` that touches a number would be read as its base. */
function printBase(printer: Printer, base: Expression | null): Doc {
  if (base === null) return "";
  const last =
    base.kind === "remote" ? base.name : base.kind === "funReference" ? base.arity : base;
  return concat(printer.expression(base, CLOSED), last.kind === "number" ? " " : "");
}

function printSegment(printer: Printer, { value, size, types }: Segment, tail: Tail): Doc {
  const closed = (child: Expression): Doc => printer.expression(child, CLOSED);
  const factors = size?.kind === "operation" ? size.operands : size ? [size] : [];
  const parts = [closed(value), size ? ":" : "", join("*", factors.map(closed))];
  if (types.length > 0) parts.push("/", join("-", types.map(closed)));
  return withTail(parts, tail);
}

/** The parts keep the author's lines, which a `\` must join. */
function printConcatenation(printer: Printer, { parts }: Concatenation, tail: Tail): Doc {
  return parts.map((part, index): Doc => {
    const before = parts[index - 1];
    const breaks =
      before !== undefined &&
      (printer.author.breaksLine(before.end, part.start) || printer.comments.anyBefore(part.start));
    const joiner = breaks
      ? [" \\", printer.comments.breakBefore(part.start, hardline)]
      : before
        ? " "
        : "";
    return [joiner, printer.expression(part, index === parts.length - 1 ? tail : CLOSED)];
  });
}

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
    endsInSpace(inner) ? ifBreak(",") : "",
    comments.endOfBlock(inner, inner, node.end),
  ];
  return group(["(", indent(content), closing(printer, node, ")", tail, softline)]);
}

function printFunType(printer: Printer, { parameters, result }: FunType, tail: Tail): Doc {
  if (parameters === null || result === null) return withTail("fun()", tail);
  const head = printArguments(printer, parameters, CLOSED);
  const before = printer.comments.breakBefore(result.start, line);
  const body = printOperand(printer, result, tail === CLOSED ? CLOSED : [")", tail], {
    isFlush: true,
  });
  return ["fun(", head, " ->", group(indent([before, body, tail === CLOSED ? ")" : ""]))];
}
