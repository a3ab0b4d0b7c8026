// These functions test the shape of an expression, on which its layout depends.
import { levelOf } from "../../../../grammar/parser/precedence.js";
import type { Expression, Operation } from "../../../../grammar/tree/nodes.js";
import { isConstruct } from "../../../../grammar/tree/walk.js";

const SMALL_LITERAL = 32;

/** Gives the operand that `node` ends with, outside any bracket. */
export function lastOperand(node: Expression): Expression {
  switch (node.kind) {
    case "operation":
      // After a `,`, the last operand is in a block of its own.
      return node.operators.at(-1) === "," ? node : lastOperand(node.operands.at(-1) as Expression);
    case "pair":
      return lastOperand(node.right);
    case "unary":
      return lastOperand(node.operand);
    case "remote":
      return lastOperand(node.name);
    case "segment":
      return node.types.length > 0 ? node : lastOperand(node.size ?? node.value);
    default:
      return node;
  }
}

/** On one line and with no `end`, such an expression would swallow what follows it. */
export function endsInConstruct(node: Expression): boolean {
  return isConstruct(lastOperand(node));
}

/** `$ ` must not end a line, where Prettier and most editors would trim it. */
export function endsInSpace(node: Expression): boolean {
  const last = lastOperand(node);
  return last.kind === "char" && /[ \t\r]$/.test(last.text);
}

/** At the start of a line, `- -1` and a macro's `when` would continue the line before. */
export function startsLikeContinuation(node: Expression): boolean {
  const first = firstOperand(node);
  if (first.kind !== "unary") return false;
  return first.operator === "when" || isDoubleSign(first.operator, first.operand);
}

export function firstOperand(node: Expression): Expression {
  if (node.kind === "operation") return firstOperand(node.operands[0] as Expression);
  return node.kind === "pair" ? firstOperand(node.left) : node;
}

/** The two signs need a space, or they would be `--` or `++`. */
export function isDoubleSign(operator: string, operand: Expression): boolean {
  const isSign = operator === "-" || operator === "+";
  return isSign && operand.kind === "unary" && operand.operator === operator;
}

/** A fragment is a piece of a clause, guard or field, which only a macro can hold. */
export function isFragment(node: Expression): boolean {
  if (node.kind !== "operation") return false;
  return levelOf(node.operators[0] ?? "") === 0 && node.operators[0] !== "&&";
}

/** `name/1`, `unsigned-big` and `1..9` are written without spaces. */
export function isTight({ operators, operands }: Operation): boolean {
  if (operators[0] === "..") return operands.every(({ kind }) => kind !== "ellipsis");
  if (!operators.every((operator) => operator === "/" || operator === "-")) return false;
  // `maybe-x` would open a block.
  if (operands.some((node) => node.kind === "atom" && node.text === "maybe")) return false;
  const isWord = (node: Expression): boolean =>
    node.kind === "atom" ||
    (node.kind === "remote" && node.name.kind !== "call") ||
    (node.kind === "operation" && isTight(node));
  return (
    operands.some(isWord) &&
    operands.every((node) => isWord(node) || ["number", "variable", "macro"].includes(node.kind))
  );
}

/** Several small items may share a line of a block. */
export function isSmall(node: Expression): boolean {
  switch (node.kind) {
    case "atom":
    case "variable":
    case "number":
    case "char":
      return node.text.length <= SMALL_LITERAL && !node.text.includes("\n");
    case "string":
      return node.text.length <= SMALL_LITERAL / 3 && !node.text.includes("\n");
    case "macro":
      return node.arguments === null;
    case "unary":
      return node.operand.kind === "number";
    case "segment":
      return [node.value, node.size, ...node.types].every((part) => !part || isSmall(part));
    case "operation":
      return isTight(node) && node.operands.every((each) => each.kind === "atom" || isSmall(each));
    default:
      return false;
  }
}

export function isMultilineLiteral(node: Expression): boolean {
  return (node.kind === "string" || node.kind === "sigil") && node.text.includes("\n");
}

/** Tells whether the expression has brackets or a body of its own to break in. */
export function canOpenBlock(node: Expression): boolean {
  switch (node.kind) {
    case "tuple":
    case "list":
    case "binary":
      return node.items.length > 0;
    case "map":
    case "record":
      return node.fields.items.length > 0;
    case "call":
    case "macro":
      return (node.arguments?.items.length ?? 0) > 0;
    case "unary":
      return node.operator !== "when" && canOpenBlock(node.operand);
    case "comprehension":
    case "parentheses":
      return true;
    default:
      return isConstruct(node);
  }
}

/** In a block, an inline body runs past any comma, so only the last item on a line may have one. */
export function canShareLine(items: Expression[]): boolean {
  return !items.some((item, index) => index < items.length - 1 && endsInConstruct(item));
}
