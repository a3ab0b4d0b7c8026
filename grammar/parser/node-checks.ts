// These rules are easier to state, and to explain, on a finished node than in the grammar.
import { foreignOperator } from "../errors/foreign-syntax.js";
import { invalid } from "../errors/syntax.js";
import { spanOf, type Token } from "../lexer/token.js";
import type { Problem } from "../text/problem.js";
import type { Expression, Literal, Name } from "../tree/nodes.js";

export function checkGenerator(
  pattern: Expression,
  arrow: Token,
  inMacro: boolean,
): Problem | undefined {
  const takesBits = arrow.image.endsWith("=");
  if (inMacro || !takesBits || pattern.kind === "binary" || pattern.kind === "macro")
    return undefined;
  if (arrow.image === "<=") return foreignOperator("<=", spanOf(arrow));
  return invalid(
    pattern,
    "a bit string generator needs a `<<...>>` pattern",
    "To walk a list or a map, write `<:-`.",
  );
}

export function checkZip(operands: Expression[], text: string): Problem | undefined {
  if (operands.every(({ kind }) => kind === "pair" || kind === "macro")) return undefined;
  const start = text.indexOf("&&", operands[0]?.end);
  return foreignOperator("&&", { start, end: start + 2 });
}

export function checkRecordField(field: Name, inMacro: boolean): Problem | undefined {
  return field.kind === "variable" && !inMacro
    ? invalid(field, "a record's field is named by an atom")
    : undefined;
}

export function checkListType([, second, third]: Expression[]): Problem | undefined {
  const extra = second?.kind === "ellipsis" || second?.kind === "macro" ? third : second;
  return (
    extra && invalid(extra, "a list type has one element type", "Write a union, as in `[a | b]`.")
  );
}

const DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz";

/** Checks the digits after `Base#`, where the lexer takes any letters. */
export function checkBasedNumber(number: Literal): Problem | undefined {
  const [baseText = "", digits = ""] = number.text.replaceAll("_", "").toLowerCase().split("#");
  const base = Number(baseText);
  if (base < 2 || base > 36) return invalid(number, "a number's base is from 2 to 36");
  const wrong = [...digits].find((digit) => DIGITS.indexOf(digit) >= base);
  return wrong === undefined
    ? undefined
    : invalid(number, `\`${wrong}\` is not a digit in base ${base}`);
}
