import { spanOf, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import type { Problem } from "../text/problem.js";

/** `last` is the token that ends the line before. */
export function strayIndent(
  token: Token,
  indentation: string,
  columns: number[],
  last: Token,
): Problem {
  let otherwise = "To continue the line before, end that with `\\`.";
  if (token.tokenType === T.Str && last.tokenType === T.Str)
    otherwise = "To join the two strings, end the line before with `\\`.";
  else if (columns.length === 1 && last.tokenType === T.RParen)
    otherwise = "If the line before is a function's head, end it with `->`.";
  return {
    code: "stray-indent",
    ...spanOf(token),
    message: "this line is indented, but the line before opens no block",
    hint: `Move it from column ${indentation.length + 1} to column ${columns.at(-1)}. ${otherwise}`,
  };
}

export function dedentToNoBlock(token: Token, indentation: string, columns: number[]): Problem {
  const list =
    columns.length === 1
      ? `column ${columns[0]}`
      : `columns ${columns.slice(0, -1).join(", ")} and ${columns.at(-1)}`;
  return {
    code: "bad-dedent",
    ...spanOf(token),
    message: `this line's indentation, column ${indentation.length + 1}, matches no open block (open: ${list})`,
    hint: "Line it up with the block that it belongs to.",
  };
}

/** `ofLine` and `ofBlock` are the two indentations. */
export function mixedIndentation(token: Token, ofLine: string, ofBlock: string): Problem {
  return {
    code: "mixed-indentation",
    start: token.startOffset - ofLine.length,
    end: token.startOffset,
    message: `tabs against spaces: this line is indented with ${describeIndentation(ofLine)}, and its block with ${describeIndentation(ofBlock)}`,
    hint: "Start the line with the same tabs and spaces as the lines above it.",
  };
}

function describeIndentation(indentation: string): string {
  const runs = indentation.match(/ +|\t+/g) ?? [];
  if (runs.length > 3) return "a mix of both";
  const describe = (run: string): string =>
    `${run.length} ${run.startsWith(" ") ? "space" : "tab"}${run.length > 1 ? "s" : ""}`;
  return runs.map(describe).join(" then ");
}

export function emptyBlock(opener: Token): Problem {
  const isArrow = opener.tokenType === T.Arrow;
  return {
    code: "empty-body",
    ...spanOf(opener),
    message: isArrow
      ? "the body after this `->` is empty"
      : `the block after this \`${opener.image}\` is empty`,
    hint: isArrow
      ? "Write the body after the arrow, or indented on the next line. `ok` will do for none."
      : "Indent the lines that belong to it.",
  };
}

export function missingOperand(operator: Token): Problem {
  return {
    code: "missing-operand",
    ...spanOf(operator),
    message: `the operand after this \`${operator.image}\` is missing`,
    hint: "Finish the expression on this line, or on an indented line below it.",
  };
}

export function continuesNothing(token: Token): Problem {
  return {
    code: "bad-dedent",
    ...spanOf(token),
    message: `at this column there is no expression for \`${token.image}\` to continue`,
    hint: "Indent it at least as far as the line that it continues.",
  };
}
