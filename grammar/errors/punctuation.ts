import type { TokenType } from "chevrotain";
import { spanOf, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import type { Problem } from "../text/problem.js";

function contradiction(mark: Token, message: string): Problem {
  return {
    code: "wrong-punctuation",
    ...spanOf(mark),
    message,
    hint: `Remove the \`${mark.image}\`: indentation says all that is needed.`,
    fix: { ...spanOf(mark), text: "" },
  };
}

/** `joiner` is what the layout puts where the mark stands. */
export function contradictedMark(mark: Token, joiner: TokenType): Problem {
  const next =
    joiner === T.Comma
      ? "another expression"
      : joiner === T.Semicolon
        ? "another clause"
        : "another form";
  return contradiction(
    mark,
    `this \`${mark.image}\` contradicts the layout, by which ${next} follows`,
  );
}

export function danglingMark(mark: Token): Problem {
  return contradiction(mark, `nothing follows this \`${mark.image}\``);
}

export function semicolonBetweenFunctions(mark: Token): Problem {
  return contradiction(mark, "this `;` joins two functions that differ in name or arity");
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
