// A comma that belongs to something other than it seems to.
import type { Frame } from "../layout/frames.js";
import { endOf, isImplied, spanOf, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { combined, insertion, replacement } from "../text/fixes.js";
import type { Problem } from "../text/problem.js";
import type { Node, Span } from "../tree/nodes.js";
import { hasWrittenEnd, isConstruct, pathTo } from "../tree/walk.js";
import { signThatBodyGoesOn, SPAWNS } from "./body-goes-on.js";
import { label, misleading, type Line, type Reading } from "./misleading.js";
import { overrunOf, sharesVariable } from "./overrun.js";

/** For a construct with no `end`, whose last line has a comma in or after its body. */
export function checkBody(
  text: string,
  construct: Frame,
  output: Token[],
  items: Node[],
): Problem | undefined {
  return construct.firstComma >= 0
    ? checkEarlyEnd(construct, output, items)
    : checkOverrun(text, construct, output, items);
}

function checkOverrun(
  text: string,
  construct: Frame,
  output: Token[],
  items: Node[],
): Problem | undefined {
  const { opener } = construct;
  const overrun = overrunOf(text, construct, output);
  const found = overrun && locate(opener, items);
  if (!overrun || !found) return undefined;
  const { comma, depth } = overrun;
  return misleading(
    "misleading-comma",
    spanOf(comma),
    `on a line of a block, the body of this \`${opener.image}\` runs past the comma and takes what follows`,
    label(spanOf(opener), "this has no `end`"),
    [
      stopping("If further elements follow", comma, depth),
      goingOn(found.item, comma, found.node.end),
    ],
  );
}

const SIGNS = {
  begin: "so this is not in it",
  spawn: "so this is a second argument",
  variable: "so this variable of the fun is unbound here",
};

function checkEarlyEnd(construct: Frame, output: Token[], items: Node[]): Problem | undefined {
  const { opener, firstComma } = construct;
  const comma = output[firstComma];
  const found = mayGoOn(construct, output) && locate(opener, items);
  if (!comma || !found) return undefined;
  const { item, node } = found;
  const sign = signThatBodyGoesOn(item, node);
  if (!sign) return undefined;
  return misleading(
    "misleading-comma",
    spanOf(comma),
    `inside a bracket, this ${isImplied(comma) ? "line break" : "comma"} ends the \`${opener.image}\``,
    label(sign.place, SIGNS[sign.reason]),
    [goingOn(item, comma, sign.end), stopping("If it ends here", comma, unendedIn(item, node))],
  );
}

/** Rules out most constructs by their tokens, which is cheaper than finding them in the tree. */
function mayGoOn({ opener, partStart, firstComma, bracket }: Frame, output: Token[]): boolean {
  if (opener.tokenType !== T.Fun) return opener.tokenType === T.Begin;
  const openIndex = (bracket as Frame).partStart - 1;
  if (SPAWNS.has(output[openIndex - 1]?.image ?? "")) return true;
  const end = Math.min((bracket as Frame).end, firstComma + FURTHEST_USE);
  return sharesVariable(output.slice(partStart, firstComma), output.slice(firstComma, end));
}

/** In tokens. A body that was meant to go on is on one line. */
const FURTHEST_USE = 200;

/** The construct's node, and the top-level item that has it. */
function locate(opener: Token, items: Node[]): { item: Node; node: Node } | undefined {
  const item = items.findLast(({ start }) => start <= opener.startOffset);
  return item && { item, node: pathTo(item, spanOf(opener)).at(-1) ?? item };
}

function stopping(condition: string, comma: Token, depth: number): Reading {
  return writingEnds(condition, depth, "before the comma", comma.startOffset);
}

function goingOn(item: Node, comma: Token, end: number): Reading {
  const inner = unendedIn(item, { start: comma.startOffset, end });
  return writingEnds("If the body goes on", 1 + inner, "after it", end);
}

/** How many constructs with no `end` start in the span and stop where it does. */
function unendedIn(item: Node, { start, end }: Span): number {
  return pathTo(item, { start: end - 1, end }).filter(
    (node) => isConstruct(node) && node.start >= start && node.end === end && !hasWrittenEnd(node),
  ).length;
}

/** An `end` pairs with the innermost construct that is open, so each needs its own. */
function writingEnds(condition: string, count: number, place: string, offset: number): Reading {
  const ends = " end".repeat(count);
  return [`${condition}, write \`${ends.trim()}\` ${place}`, insertion(offset, ends)];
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
