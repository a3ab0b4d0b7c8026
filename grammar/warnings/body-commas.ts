// These checks find a comma that seems to end a body and does not, or the other way round.
import { label } from "../errors/syntax.js";
import type { Construct } from "../layout/frames.js";
import { isImplied, spanOf, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { insertion } from "../text/fixes.js";
import type { Effect, Fix, Problem } from "../text/problem.js";
import type { Node } from "../tree/nodes.js";
import { pathTo, unendedAt } from "../tree/walk.js";
import { evidenceThatBodyContinues, SPAWNS } from "./body-continues.js";
import { findOverrun, sharesVariable } from "./overrun.js";
import { warning, type Remedy } from "./warning.js";

// On a line of a block, a body runs past a comma and takes what look like further elements:
//   lists:foldl(
//     fun(X, Sum) -> X + Sum, 0, Numbers)
export function checkOverrun(
  text: string,
  construct: Construct,
  output: Token[],
  items: Node[],
): Problem | undefined {
  const { opener } = construct;
  const overrun = findOverrun(text, construct, output);
  const found = overrun && locate(opener, items);
  if (!overrun || !found) return undefined;
  const { comma, depth } = overrun;
  return warning(
    "misleading-comma",
    comma,
    `on a line of a block, the body of this \`${opener.image}\` runs past the comma and takes what follows`,
    label(spanOf(opener), "this has no `end`"),
    [
      endBeforeComma("If further elements follow", comma, depth, "outward"),
      endAfterBody(found.item, comma, found.node.end, "same"),
    ],
  );
}

const EVIDENCE_LABELS = {
  begin: "so this is not in it",
  spawn: "so this is a second argument",
  variable: "so this variable of the fun is unbound here",
};

// In a hanging bracket, a comma ends a body that seems to continue after it:
//   lists:foreach(fun(P) -> unlink(P), exit(P, kill),
//                 Pids)
export function checkEarlyEnd(
  construct: Construct,
  output: Token[],
  items: Node[],
): Problem | undefined {
  const { opener, endingComma } = construct;
  const comma = output[endingComma];
  const found = mayContinue(construct, output) && locate(opener, items);
  if (!comma || !found) return undefined;
  const { item, node } = found;
  const evidence = evidenceThatBodyContinues(item, node);
  if (!evidence) return undefined;
  return warning(
    "misleading-comma",
    comma,
    `inside a bracket, this ${isImplied(comma) ? "line break" : "comma"} ends the \`${opener.image}\``,
    label(evidence.node, EVIDENCE_LABELS[evidence.reason]),
    [
      endAfterBody(item, comma, evidence.end, "inward"),
      endBeforeComma("If it ends here", comma, unendedAt(item, node).length, "same"),
    ],
  );
}

/** A body that was meant to continue is on one line, so this many tokens after its comma are enough. */
const FURTHEST_USE = 200;

/** Rules out most constructs by their tokens. Finding each in the tree is quadratic in a long list. */
function mayContinue(construct: Construct, output: Token[]): boolean {
  const { opener, contentStart, endingComma, bracket } = construct;
  if (opener.tokenType !== T.Fun || !bracket) return opener.tokenType === T.Begin;
  if (SPAWNS.has(output[bracket.contentStart - 2]?.image ?? "")) return true;
  const end = Math.min(bracket.end, endingComma + FURTHEST_USE);
  return sharesVariable(output.slice(contentStart, endingComma), output.slice(endingComma, end));
}

/** Finds the construct's node, and the top-level item that holds it. */
function locate(opener: Token, items: Node[]): { item: Node; node: Node } | undefined {
  const item = items.findLast(({ start }) => start <= opener.startOffset);
  return item && { item, node: pathTo(item, spanOf(opener)).at(-1) ?? item };
}

function endBeforeComma(condition: string, comma: Token, count: number, effect: Effect): Remedy {
  return [...writeEnds(condition, count, "before the comma", comma.startOffset), effect];
}

function endAfterBody(item: Node, comma: Token, end: number, effect: Effect): Remedy {
  const inner = unendedAt(item, { start: comma.startOffset, end }).length;
  return [...writeEnds("If the body goes on", 1 + inner, "after it", end), effect];
}

/** An `end` pairs with the innermost open construct, so each construct needs its own. */
function writeEnds(condition: string, count: number, where: string, offset: number): [string, Fix] {
  const ends = " end".repeat(count);
  return [`${condition}, write \`${ends.trim()}\` ${where}`, insertion(offset, ends)];
}
