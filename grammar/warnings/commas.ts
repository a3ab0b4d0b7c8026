// A comma that belongs to something other than it seems to.
import type { Frame } from "../layout/frames.js";
import { endOf, hasTrait, isImplied, spanOf, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { combined, insertion, replacement } from "../problems/fixes.js";
import type { Problem } from "../problems/problem.js";
import type { Node } from "../tree.js";
import { pathTo } from "../walk.js";
import { signThatBodyGoesOn, SPAWNS, type Sign } from "./body-goes-on.js";
import { label, misleading, type Line } from "./misleading.js";

/** For a construct with no `end`, whose last body is on one line and has a comma after it. */
export function checkBody(construct: Frame, output: Token[], items: Node[]): Problem | undefined {
  const endsAtComma = construct.bracket !== undefined;
  if (endsAtComma ? !mayGoOn(construct, output) : !holdsElements(construct.block, output))
    return undefined;
  const { opener } = construct;
  const comma = output[endsAtComma ? construct.firstComma : construct.bodyComma];
  const item = items.findLast(({ start }) => start <= opener.startOffset);
  const node = item && pathTo(item, spanOf(opener)).at(-1);
  if (comma === undefined || item === undefined || node === undefined) return undefined;
  if (endsAtComma) {
    const sign = signThatBodyGoesOn(item, node);
    return sign && endsEarly(opener, comma, sign);
  }
  return misleading(
    "misleading-comma",
    spanOf(comma),
    `on a line of a block, the body of this \`${opener.image}\` runs past the comma and takes what follows`,
    label(spanOf(opener), "this has no `end`"),
    [
      [
        "If further elements follow, write `end` before the comma",
        insertion(comma.startOffset, " end"),
      ],
      ["If the body goes on, write `end` after it", insertion(node.end, " end")],
    ],
  );
}

/** Parentheses around an expression hold none. */
function holdsElements({ opener, parent }: Frame, output: Token[]): boolean {
  if (opener.tokenType === T.DoubleBar) return true;
  if (parent?.opener !== opener || parent.kind !== "bracket") return false;
  const before = output[parent.partStart - 2];
  return opener.tokenType !== T.LParen || (before !== undefined && hasTrait(before, T.Trait.Ends));
}

/** Rules out most constructs by their tokens, which is cheaper than finding them in the tree. */
function mayGoOn({ opener, partStart, firstComma, bracket }: Frame, output: Token[]): boolean {
  if (opener.tokenType !== T.Fun) return opener.tokenType === T.Begin;
  const openIndex = (bracket as Frame).partStart - 1;
  if (SPAWNS.has(output[openIndex - 1]?.image ?? "")) return true;
  const own = output
    .slice(partStart, firstComma)
    .filter(({ tokenType }) => tokenType === T.Variable);
  const end = Math.min((bracket as Frame).end, firstComma + FURTHEST_USE);
  return output
    .slice(firstComma, end)
    .some(({ image }) => own.some((each) => each.image === image));
}

/** In tokens. A body that was meant to go on is on one line. */
const FURTHEST_USE = 200;

function endsEarly(keyword: Token, comma: Token, { reason, place, end }: Sign): Problem {
  const signs = {
    begin: "so this is not in it",
    spawn: "so this is a second argument",
    variable: "so this variable of the fun is unbound here",
  };
  return misleading(
    "misleading-comma",
    spanOf(comma),
    `inside a bracket, this ${isImplied(comma) ? "line break" : "comma"} ends the \`${keyword.image}\``,
    label(place, signs[reason]),
    [
      ["If the body goes on, write `end` after it", insertion(end, " end")],
      ["If it ends here, write `end` before the comma", insertion(comma.startOffset, " end")],
    ],
  );
}

/** Two strings on two lines of a block, in code that otherwise has its commas. */
export function joinedStrings({ last, token }: Line): Problem {
  return misleading(
    "misleading-strings",
    spanOf(token),
    "this string is read as an item of its own, where Erlang would join it to the one above",
    label(spanOf(last), "no comma follows this one"),
    [
      ["To join them, end the line before with `\\`", insertion(endOf(last), " \\")],
      ["To keep them apart, end it with `,`", insertion(endOf(last), ",")],
    ],
  );
}

/** `separators` are those of one guard, in order. */
export function checkGuard(text: string, separators: Token[]): Problem | undefined {
  const isWord = ({ tokenType }: Token): boolean => tokenType === T.And || tokenType === T.Or;
  const beside = (index: number, step: number): Token | undefined => {
    let at = index + step;
    while (separators[at]?.tokenType === T.And) at += step;
    return separators[at]?.tokenType === T.Comma ? separators[at] : undefined;
  };
  for (const [index, word] of separators.entries()) {
    const comma = word.tokenType === T.Or && (beside(index, -1) ?? beside(index, 1));
    if (!comma) continue;
    const respelled = (spellings: Record<string, string>): ReturnType<typeof combined> =>
      combined(
        text,
        separators
          .filter(isWord)
          .map((each) => replacement(spanOf(each), spellings[each.image] ?? each.image)),
      );
    return misleading(
      "misleading-or",
      spanOf(word),
      "this `or` is read as a `;`, which binds looser than the `,` beside it",
      label(spanOf(comma), "so this holds for one side of it only"),
      [
        ["For Erlang's reading, write `orelse`", respelled({ or: "orelse", and: "andalso" })],
        ["For two alternatives, write `;`", respelled({ or: ";" })],
      ],
    );
  }
  return undefined;
}
