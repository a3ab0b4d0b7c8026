// Builds the kinds of node that several rules make.
import { endOf, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import type {
  Call,
  Comprehension,
  Elements,
  Expression,
  Literal,
  Operation,
  Pair,
  Remote,
  Unary,
} from "../tree/nodes.js";

export function literal(token: Token): Literal {
  return {
    kind: literalKind(token),
    start: token.startOffset,
    end: endOf(token),
    text: token.image,
  };
}

function literalKind({ tokenType }: Token): Literal["kind"] {
  if (tokenType === T.Variable) return "variable";
  if (tokenType === T.Numeral) return "number";
  if (tokenType === T.Str) return "string";
  if (tokenType === T.Char) return "char";
  if (tokenType === T.Sigil) return "sigil";
  return tokenType === T.Ellipsis ? "ellipsis" : "atom";
}

export function unary({ startOffset: start, image }: Token, operand: Expression): Unary {
  return { kind: "unary", start, end: operand.end, operator: image, operand };
}

export function operation(left: Expression, operator: string, right: Expression): Operation {
  const operands = [left, right];
  return { kind: "operation", start: left.start, end: right.end, operands, operators: [operator] };
}

export function pair(left: Expression, { image }: Token, right: Expression): Pair {
  return { kind: "pair", start: left.start, end: right.end, left, operator: image, right };
}

export function call(callee: Expression, list: Elements): Call {
  return { kind: "call", start: callee.start, end: list.end, callee, arguments: list };
}

export function remote(module: Expression, name: Expression): Remote {
  return { kind: "remote", start: module.start, end: name.end, module, name };
}

export function comprehension(
  of: Comprehension["of"],
  start: number,
  end: number,
  templates: Expression[],
  qualifiers: Expression[],
): Comprehension {
  return { kind: "comprehension", start, end, of, templates, qualifiers };
}
