import { spanOf, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { fail } from "../text/problem.js";
import { chainedOperator } from "../errors/syntax.js";
import type { Expression, Operation } from "../tree/nodes.js";
import { operation } from "./make-nodes.js";

/** Lists Erlang's infix operators and the pipe, loosest first. */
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

/** Gives an operator's precedence, which is higher if it binds tighter, and 0 for other text. */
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

/** Holds each operator's level, at its `tokenTypeIdx`. */
const TOKEN_LEVELS = new Uint8Array(T.traits.length);
for (const type of T.vocabulary)
  TOKEN_LEVELS[type.tokenTypeIdx ?? 0] = levelOf(RESPELLED.get(type) ?? type.LABEL ?? "");

/** Gives Erlang's spelling of an operator token. */
export function spellingOf(operator: Token): string {
  return RESPELLED.get(operator.tokenType) ?? operator.image;
}

export function isInfix(token: Token, inType: boolean, inMacro: boolean): boolean {
  const level = TOKEN_LEVELS[token.tokenTypeIdx] ?? 0;
  if (level === 0) return false;
  return inMacro || (inType ? level <= RANGE || level >= ADDITION : level > RANGE);
}

/** The last operand of an open operation may still grow. */
interface OpenOperation {
  level: number;
  node: Operation;
  outer: OpenOperation | undefined;
}

/** Does precedence climbing on a stack of its own, so that a chain may be of any length. */
export class OperatorChain {
  private top: OpenOperation | undefined = undefined;

  constructor(private operand: Expression) {}

  /** Adds an operator and its right operand. Gives the operation that they became part of. */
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
    const node = operation(left, spellingOf(operator), right);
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
