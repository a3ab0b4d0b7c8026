import { label } from "../errors/syntax.js";
import { spanOf, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { combined, replacement } from "../text/fixes.js";
import type { Fix, Problem } from "../text/problem.js";
import { warning } from "./warning.js";

// In a guard, `or` becomes `;`, which binds looser than a comma. Erlang's `or` binds tighter.
//   f(X) when is_integer(X), (X < 0) or (X > 9) ->
//     out_of_range
export function checkGuard(text: string, separators: Token[]): Problem | undefined {
  for (const [index, word] of separators.entries()) {
    if (word.tokenType !== T.Or) continue;
    const comma = commaBeside(separators, index, -1) ?? commaBeside(separators, index, 1);
    if (!comma) continue;
    const asErlang = respell(text, separators, { or: "orelse", and: "andalso" });
    return warning(
      "misleading-or",
      word,
      "this `or` is read as a `;`, which binds looser than the `,` beside it",
      label(spanOf(comma), "so this holds for one side of it only"),
      [
        ["For Erlang's reading, write `orelse`", asErlang],
        ["For two alternatives, write `;`", respell(text, separators, { or: ";" })],
      ],
    );
  }
  return undefined;
}

/** Gives the nearest separator in one direction if it is a comma, skipping each `and`. */
function commaBeside(separators: Token[], index: number, step: 1 | -1): Token | undefined {
  let at = index + step;
  while (separators[at]?.tokenType === T.And) at += step;
  return separators[at]?.tokenType === T.Comma ? separators[at] : undefined;
}

function respell(text: string, separators: Token[], spellings: Record<string, string>): Fix {
  const words = separators.filter(({ tokenType }) => tokenType === T.And || tokenType === T.Or);
  const fixes = words.map((word) => replacement(spanOf(word), spellings[word.image] ?? word.image));
  return combined(text, fixes);
}
