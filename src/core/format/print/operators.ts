import { levelOf } from "../../../../grammar/parser/precedence.js";
import type { Expression, Operation, Pair, Unary } from "../../../../grammar/tree/nodes.js";
import { isPipe } from "../../../../grammar/tree/pipe-contexts.js";
import { isConstruct } from "../../../../grammar/tree/walk.js";
import {
  fill,
  group,
  hardline,
  indent,
  indentIfBreak,
  line,
  printDocToString,
  willBreak,
  type Doc,
} from "../doc/builders.js";
import { continuationBreak, printBody } from "./blocks.js";
import { CLOSED, OPEN, withTail, type Printer, type Tail } from "./context.js";
import { isHuggable } from "./hugging.js";
import {
  canOpenBlock,
  endsInSpace,
  isDoubleSign,
  isFragment,
  isMultilineLiteral,
  isSmall,
  isTight,
} from "./shapes.js";

const SPELLINGS = new Map([
  ["andalso", "and"],
  ["orelse", "or"],
  ["and", "and!"],
  ["or", "or!"],
]);
/** At a guard's top level `and` and `or` would be a `,` and a `;`. */
const GUARD_SPELLINGS = new Map([...SPELLINGS].filter(([, spelling]) => spelling.endsWith("!")));

interface OperandOptions {
  /** The operand has lines of its own, so its operators need no further indentation. */
  isFlush?: boolean;
  inGuard?: boolean;
}

export function printOperand(
  printer: Printer,
  node: Expression,
  tail: Tail,
  options: OperandOptions,
): Doc {
  return node.kind === "operation"
    ? printOperation(printer, node, tail, options)
    : printer.expression(node, tail);
}

export function printOperation(
  printer: Printer,
  node: Operation,
  tail: Tail,
  options: OperandOptions = {},
): Doc {
  if (isFragment(node)) return printFragment(printer, node, tail);
  if (levelOf(node.operators[0] ?? "") === levelOf("=") || node.operators[0] === "::")
    return printBinding(printer, node, tail, options.inGuard);
  if (isTight(node) || isMacroArity(printer, node)) {
    return node.operands.map((operand, index) => [
      printer.expression(operand, index < node.operators.length ? CLOSED : tail),
      node.operators[index] ?? "",
    ]);
  }
  return printChain(printer, node, tail, options);
}

/** Only the author's spacing tells `?NAME/1` from a division. */
function isMacroArity({ author }: Printer, { operands: [name, arity, more] }: Operation): boolean {
  return (
    name?.kind === "macro" &&
    arity?.kind === "number" &&
    !more &&
    author.text.slice(name.end, arity.start) === "/"
  );
}

// Operators start their lines. A pipe or a union keeps the author's lines:
//     first_amount
//       + second_amount
function printChain(printer: Printer, node: Operation, tail: Tail, options: OperandOptions): Doc {
  const { isFlush, inGuard } = options;
  const { author } = printer;
  const spellings = inGuard ? GUARD_SPELLINGS : SPELLINGS;
  const [first, second] = node.operands as [Expression, Expression];
  const isPiped = isPipe(node);
  const calls = printer.requiredCalls?.get(node);
  const joinedStages = calls && calls.obstacle !== "lines" ? calls.stages : 0;
  const fills =
    node.operators[0] === "|" &&
    node.operands.every((operand) => isSmall(operand) && !endsInSpace(operand));
  const hugs =
    !isPiped &&
    node.operands.length === 2 &&
    !author.breaksLine(first.end, second.start) &&
    (isHuggable(printer, second) || isConstruct(second));
  const head =
    joinedStages > 0
      ? printOnOneLine(printer, first, CLOSED)
      : printOperand(printer, first, CLOSED, { inGuard });
  const keepsLines =
    ((isPiped || node.operators[0] === "|") && author.breaksBetween(node.operands)) ||
    (calls?.obstacle === "lines" && !willBreak(head));
  const parts: Doc[] = [];
  node.operators.forEach((operator, index) => {
    const before = node.operands[index] as Expression;
    const operand = node.operands[index + 1] as Expression;
    const operandTail = index === node.operators.length - 1 ? tail : CLOSED;
    if (index < joinedStages) {
      parts.push(" |> ", printOnOneLine(printer, operand, operandTail));
      return;
    }
    const breaks = keepsLines && (!fills || author.breaksLine(before.end, operand.start));
    parts.push(continuationBreak(printer, before, operand.start, breaks ? hardline : line), [
      `${spellings.get(operator) ?? operator} `,
      printOperand(printer, operand, operandTail, { inGuard }),
    ]);
  });
  if (hugs) return [head, hug(parts[0] as Doc, parts[1] as Doc, isFlush)];
  const rest = fills ? fill(["", ...parts]) : parts;
  return [head, group(isFlush || isPiped ? rest : indent(rest))];
}

/** Prints code that the author wrote on one line. If the formatter would give it a block, it stays as written. */
function printOnOneLine(printer: Printer, node: Expression, tail: Tail): Doc {
  const doc = group(printer.expression(node, tail === CLOSED ? CLOSED : OPEN));
  const { formatted } = printDocToString(doc, { printWidth: Infinity, tabWidth: 2 });
  const written = printer.author.text.slice(node.start, node.end);
  return withTail(formatted.includes("\n") ? written : formatted, tail);
}

// The `content` stays on the line if it fits up to its own first break:
//     Result = case Reply of
//       ok -> done
function hug(before: Doc, content: Doc, isFlush = false): Doc {
  if (isFlush) return [group(before), content];
  const id = Symbol("hug");
  return [group(indent(before), { id }), indentIfBreak(content, { groupId: id })];
}

// The operators `=`, `!` and `::` end their lines:
//     Total =
//       first_amount + second_amount
function printBinding(printer: Printer, node: Operation, tail: Tail, inGuard?: boolean): Doc {
  const parts = node.operators.map((operator, index): Doc => {
    const print = (): Doc =>
      printOperand(printer, node.operands[index] as Expression, CLOSED, { inGuard });
    const operand = operator === "=" ? printer.pattern(print) : print();
    return [index > 0 ? " " : "", operand, ` ${operator}`];
  });
  const [left, right] = node.operands.slice(-2) as [Expression, Expression];
  return [parts, printRightSide(printer, left, right, tail, inGuard)];
}

export function printPair(printer: Printer, { left, operator, right }: Pair, tail: Tail): Doc {
  const print = (): Doc => printer.expression(left, CLOSED);
  const isPattern = operator.startsWith("<") || operator === "?=";
  const head = isPattern ? printer.pattern(print) : print();
  return [head, ` ${operator}`, printRightSide(printer, left, right, tail)];
}

function printRightSide(
  printer: Printer,
  left: Expression,
  right: Expression,
  tail: Tail,
  inGuard?: boolean,
): Doc {
  const before = printer.comments.breakBefore(right.start, line);
  if (before === line && right.kind === "variable") return [" ", printer.expression(right, tail)];
  // A call that the author put on a line of its own may fit there whole.
  const isMovedCall =
    (right.kind === "call" || right.kind === "macro") &&
    printer.author.breaksLine(left.end, right.start);
  if ((canOpenBlock(right) && !isMovedCall) || isMultilineLiteral(right))
    return hug(before, printer.expression(right, tail));
  return group(indent([before, printOperand(printer, right, tail, { isFlush: true, inGuard })]));
}

/** Prints a macro's piece of a clause or guard, which breaks only in a body of several expressions. */
function printFragment(printer: Printer, { operands, operators }: Operation, tail: Tail): Doc {
  const parts: Doc[] = [];
  for (let index = 0; index < operands.length; index++) {
    const operator = operators[index - 1];
    if (operator !== undefined) parts.push(operator === ";" ? ";" : ` ${operator}`);
    if (operator === "->" && operators[index] === ",") {
      const first = index;
      while (operators[index] === ",") index++;
      const isLast = index === operators.length;
      const print = (): Doc => printBody(printer, operands.slice(first, index + 1), false);
      parts.push(isLast ? print() : [printer.comments.beforePunctuation(print), hardline]);
    } else {
      const operandTail = index === operators.length ? tail : CLOSED;
      if (index > 0) parts.push(" ");
      parts.push(printer.expression(operands[index] as Expression, operandTail));
    }
  }
  return parts;
}

export function printUnary(printer: Printer, { operator, operand }: Unary, tail: Tail): Doc {
  const isSpaced = operator.length > 1 || isDoubleSign(operator, operand);
  return [isSpaced ? `${operator} ` : operator, printer.expression(operand, tail)];
}
