// Questions about the shape of an expression, on which its layout depends.
import { levelOf } from "../../../../grammar/parser/precedence.js";
import type { Expression, Operation } from "../../../../grammar/tree/nodes.js";
import { isConstruct } from "../../../../grammar/tree/walk.js";

const SMALL_LITERAL = 32;

/** The operand that `node` ends with, outside any bracket. */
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

/** On one line and with no `end`, it would take in what follows. */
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
  return (
    first.kind === "unary" &&
    (first.operator === "when" || isDoubleSign(first.operator, first.operand))
  );
}

export function firstOperand(node: Expression): Expression {
  if (node.kind === "operation") return firstOperand(node.operands[0] as Expression);
  return node.kind === "pair" ? firstOperand(node.left) : node;
}

/** The two signs need a space, or they would be `--` or `++`. */
export function isDoubleSign(operator: string, operand: Expression): boolean {
  return (
    (operator === "-" || operator === "+") &&
    operand.kind === "unary" &&
    operand.operator === operator
  );
}

/** A piece of a clause, guard or field, in a macro. */
export function isFragment(node: Expression): boolean {
  return (
    node.kind === "operation" &&
    levelOf(node.operators[0] ?? "") === 0 &&
    node.operators[0] !== "&&"
  );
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

/** Small items share a line. */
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
      return (
        isSmall(node.value) &&
        (node.size === null || isSmall(node.size)) &&
        node.types.every(isSmall)
      );
    case "operation":
      return (
        isTight(node) &&
        node.operands.every((operand) => operand.kind === "atom" || isSmall(operand))
      );
    default:
      return false;
  }
}

export function isMultilineLiteral(node: Expression): boolean {
  return (node.kind === "string" || node.kind === "sigil") && node.text.includes("\n");
}

/** Whether it has brackets or a body of its own to break in. */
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

/** In a block, an inline body runs to the end of its line, past any comma. */
export function canShareLine(items: Expression[]): boolean {
  return !items.some((item, index) => index < items.length - 1 && endsInConstruct(item));
}
