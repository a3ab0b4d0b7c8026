import { label } from "../errors/syntax.js";
import { endOf, spanOf } from "../lexer/token.js";
import { insertion } from "../text/fixes.js";
import type { Problem } from "../text/problem.js";
import { warning } from "./warning.js";
import type { WatchedLine } from "./watched-line.js";

// Strings on two lines are two items, which misleads in a block that otherwise has its commas:
//   [
//     "no such "
//     "file",
export function separateStrings({ last, token }: WatchedLine): Problem {
  return warning(
    "misleading-strings",
    token,
    "this string is read as an item of its own, where Erlang would join it to the one above",
    label(spanOf(last), "no comma follows this one"),
    [
      ["To join them, end the line before with `\\`", insertion(endOf(last), " \\")],
      ["To keep them apart, end it with `,`", insertion(endOf(last), ",")],
    ],
  );
}
