import { spanOf, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { fail } from "../text/problem.js";
import { chainedOperator } from "../errors/syntax.js";
import type { Expression, Operation } from "../tree/nodes.js";

/** Erlang's infix operators and the pipe, loosest first. */
const LEVELS = [
  ["::"],
  ["|"],
  [".."],
  ["=", "!"],
  ["orelse"],
  ["andalso"],
  ["==", "/=", "=<", "<", ">=", ">", "=:=", "=/="],
  ["|>"],
  ["++", "--"],
  ["+", "-", "bor", "bxor", "bsl", "bsr", "or", "xor"],
  ["*", "/", "div", "rem", "band", "and"],
];

const LEVEL_OF = new Map(
  LEVELS.flatMap((operators, index) => operators.map((text) => [text, index + 1] as const)),
);

/** 0 for what is not an operator. */
export function levelOf(operator: string): number {
  return LEVEL_OF.get(operator) ?? 0;
}

const RANGE = levelOf("..");
const COMPARISON = levelOf("==");
const ADDITION = levelOf("+");

const RESPELLED = new Map([
  [T.And, "andalso"],
  [T.Or, "orelse"],
  [T.StrictAnd, "and"],
  [T.StrictOr, "or"],
]);

/** Indexed by `tokenTypeIdx`. */
const SPELLINGS = Array.from(T.traits, () => "");
const TOKEN_LEVELS = new Uint8Array(T.traits.length);
for (const type of T.vocabulary.filter(({ CATEGORIES }) => CATEGORIES?.includes(T.Operator))) {
  const spelling = RESPELLED.get(type) ?? type.LABEL ?? "";
  SPELLINGS[type.tokenTypeIdx ?? 0] = spelling;
  TOKEN_LEVELS[type.tokenTypeIdx ?? 0] = levelOf(spelling);
}

/** How Erlang spells an operator token. */
export function spellingOf(operator: Token): string {
  return SPELLINGS[operator.tokenTypeIdx] ?? "";
}

export function isInfix(token: Token, inType: boolean, inMacro: boolean): boolean {
  const level = TOKEN_LEVELS[token.tokenTypeIdx] ?? 0;
  if (level === 0) return false;
  return inMacro || (inType ? level <= RANGE || level >= ADDITION : level > RANGE);
}

/** An operation whose last operand may yet grow. */
interface Open {
  level: number;
  node: Operation;
  outer: Open | undefined;
}

/** Precedence climbing on a stack of its own, so that a chain may be of any length. */
export class OperatorChain {
  private top: Open | undefined = undefined;

  constructor(private operand: Expression) {}

  /** Gives the operation that the operator joined. */
  add(operator: Token, right: Expression): Operation {
    const level = TOKEN_LEVELS[operator.tokenTypeIdx] ?? 0;
    const left = this.reduce(level);
    this.operand = right;
    const { top } = this;
    if (top?.level === level) {
      if (level === COMPARISON || level === RANGE)
        fail(chainedOperator(spanOf(operator), operator.image));
      top.node.operands.push(right);
      top.node.operators.push(spellingOf(operator));
      return top.node;
    }
    const node: Operation = {
      kind: "operation",
      start: left.start,
      end: right.end,
      operands: [left, right],
      operators: [spellingOf(operator)],
    };
    this.top = { level, node, outer: top };
    return node;
  }

  finish(): Expression {
    return this.reduce(0);
  }

  /** Completes the operations that bind tighter than `level`. Each becomes the last operand of the next. */
  private reduce(level: number): Expression {
    let { operand } = this;
    for (; this.top !== undefined && this.top.level >= level; this.top = this.top.outer) {
      const { node } = this.top;
      node.operands[node.operands.length - 1] = operand;
      node.end = operand.end;
      if (this.top.level === level) break;
      operand = node;
    }
    return operand;
  }
}
