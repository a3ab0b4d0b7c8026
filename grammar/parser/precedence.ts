import { spanOf, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { fail } from "../problems/problem.js";
import { chainedOperator } from "../problems/syntax.js";
import type { Expression, Operation } from "../tree.js";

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

/** Precedence climbing on a stack of its own, so that a chain may be of any length. */
export class OperatorChain {
  private readonly open: { level: number; node: Operation }[] = [];

  constructor(private operand: Expression) {}

  /** Gives the operation that the operator joined. */
  add(operator: Token, right: Expression): Operation {
    const level = TOKEN_LEVELS[operator.tokenTypeIdx] ?? 0;
    const left = this.reduce(level);
    const top = this.open.at(-1);
    if (top?.level === level) {
      if (level === COMPARISON || level === RANGE)
        fail(chainedOperator(spanOf(operator), operator.image));
      top.node.operands.push(left);
      top.node.operators.push(spellingOf(operator));
    } else {
      this.open.push({
        level,
        node: {
          kind: "operation",
          start: left.start,
          end: left.end,
          operands: [left],
          operators: [spellingOf(operator)],
        },
      });
    }
    this.operand = right;
    return (this.open.at(-1) as { node: Operation }).node;
  }

  finish(): Expression {
    return this.reduce(0);
  }

  /** Completes the operations that bind tighter than `level`. */
  private reduce(level: number): Expression {
    let { operand } = this;
    for (let top = this.open.at(-1); top && top.level > level; top = this.open.at(-1)) {
      top.node.operands.push(operand);
      top.node.end = operand.end;
      operand = top.node;
      this.open.pop();
    }
    return operand;
  }
}
