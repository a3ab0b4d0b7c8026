import type { TokenType } from "chevrotain";
import { spanOf, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import type { Problem } from "../text/problem.js";

const ITEM_AFTER = new Map([
  [T.Comma, "expression"],
  [T.Semicolon, "clause"],
]);

function contradiction(separator: Token, message: string): Problem {
  return {
    code: "wrong-punctuation",
    ...spanOf(separator),
    message,
    hint: `Remove the \`${separator.image}\`: indentation says all that is needed.`,
    fix: { ...spanOf(separator), text: "" },
  };
}

/** `implied` is the separator that layout puts where the written one stands. */
export function contradictedSeparator(separator: Token, implied: TokenType): Problem {
  const next = ITEM_AFTER.get(implied) ?? "form";
  return contradiction(
    separator,
    `this \`${separator.image}\` contradicts the layout, by which another ${next} follows`,
  );
}

export function danglingSeparator(separator: Token): Problem {
  return contradiction(separator, `nothing follows this \`${separator.image}\``);
}

export function semicolonBetweenFunctions(separator: Token): Problem {
  return contradiction(separator, "this `;` joins two functions that differ in name or arity");
}

export function earlyFullStop(stop: Token, next: Token): Problem {
  const problem = contradiction(stop, "this `.` contradicts the layout, by which more follows");
  return { ...problem, labels: [{ ...spanOf(next), message: "this belongs with it" }] };
}

export function strayBackslash(token: Token): Problem {
  return {
    code: "stray-backslash",
    ...spanOf(token),
    message: "a `\\` joins two lines, so it must end one and another must follow",
    hint: "Remove it, or move what comes after it to the next line.",
  };
}

export function missingFullStop(last: Token): Problem {
  return {
    code: "missing-full-stop",
    ...spanOf(last),
    message: "the text ends without a `.`",
    hint: "End the last form with `.`.",
  };
}
