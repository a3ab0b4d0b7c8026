import { closerText, endOf, spanOf, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import type { Problem } from "../text/problem.js";

/** `last` is the token after which the closer is missing. */
export function unclosedBracket(opener: Token, last: Token): Problem {
  const closer = closerText(opener);
  const gap = { start: endOf(last), end: endOf(last) };
  const problem = {
    code: "unclosed-bracket",
    ...spanOf(opener),
    message: `this \`${opener.image}\` is never closed`,
  };
  if (last === opener)
    return { ...problem, hint: `Indent the elements below it, or close it with \`${closer}\`.` };
  return {
    ...problem,
    labels: [{ ...gap, message: `expected \`${closer}\` by here` }],
    hint: `Add the \`${closer}\`. Only a bracket that holds an indented block is closed for you.`,
    fix: { ...gap, text: closer },
  };
}

export function mismatchedCloser(opener: Token, closer: Token): Problem {
  const wanted = closerText(opener);
  return {
    code: "mismatched-bracket",
    ...spanOf(closer),
    message: `this \`${closer.image}\` does not match the open \`${opener.image}\``,
    labels: [{ ...spanOf(opener), message: "opened here" }],
    hint: `Close the \`${opener.image}\` with \`${wanted}\`.`,
    fix: { ...spanOf(closer), text: wanted },
  };
}

export function strayCloser(closer: Token): Problem {
  return {
    code: "stray-closer",
    ...spanOf(closer),
    message: `this \`${closer.image}\` has nothing to ${closer.tokenType === T.End ? "end" : "close"}`,
    hint: "Remove it. If it belongs to something above, indent it at least as far as the line that opens that.",
    fix: { ...spanOf(closer), text: "" },
  };
}

export function ambiguousLineBreak(last: Token, next: Token): Problem {
  const gap = { start: endOf(last), end: endOf(last) };
  return {
    code: "ambiguous-line",
    ...spanOf(next),
    message: "this line is ambiguous: it could be a new element, or more of the one before",
    labels: [{ ...gap, message: "a comma or `\\` here settles it" }],
    hint: "End the line before with `,` for a new element, or with `\\` to join the two lines.",
  };
}

export function commaEndsConstruct(keyword: Token, comma: Token): Problem {
  return {
    code: "ambiguous-comma",
    ...spanOf(comma),
    message: `inside a bracket this comma ends the \`${keyword.image}\`, yet more of it follows`,
    labels: [{ ...spanOf(keyword), message: "this has no `end`" }],
    hint: `Write the \`end\`, or put the parts of the \`${keyword.image}\` on indented lines.`,
  };
}
