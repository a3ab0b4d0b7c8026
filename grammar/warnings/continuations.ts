// These checks find a line that continues something other than it seems to.
import { label } from "../errors/syntax.js";
import {
  constructOf,
  receiveTaking,
  type Block,
  type Bracket,
  type Construct,
  type Frame,
} from "../layout/frames.js";
import { endOf, spanOf, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { indentationAt, indentationBelow, linesUp } from "../text/columns.js";
import { insertion } from "../text/fixes.js";
import type { Fix, Problem } from "../text/problem.js";
import { warning } from "./warning.js";
import { moveLine, type WatchedLine } from "./watched-line.js";

// A leading operator seems to follow a one-line construct, but joins its last branch:
//   case X of true -> 1; false -> 2
//   + 10
export function checkBranchOperator(line: WatchedLine, construct: Construct): Problem | undefined {
  const { text, token, indentation, index } = line;
  const { opener, closer, contentStart, bodyStart, endingComma } = construct;
  const below = indentationBelow(text, opener.startOffset);
  const isLastBranch = Math.max(contentStart, bodyStart) <= index;
  // A comma before the line has ended the construct, so the operator is not in it.
  const hasEnded = endingComma >= 0 && endingComma < index;
  if (closer || hasEnded || !isLastBranch || indentation.length > below.length) return undefined;
  return warning(
    "captured-line",
    token,
    `this \`${token.image}\` joins the last branch of the \`${opener.image}\` above, and not the whole`,
    label(spanOf(opener), "this has no `end`"),
    [
      [`If it follows the \`${opener.image}\`, end that`, endBefore(line), "outward"],
      moveLine(line, "belongs to the branch", `${below}  `, "same"),
    ],
  );
}

// A leading operator stands in the column of the clauses, but joins the body of the one before:
//   case X of
//     true -> 1
//     + 10
export function checkClauseOperator(line: WatchedLine): Problem | undefined {
  const { token, indentation } = line;
  const construct = constructOf(line.frame);
  if (construct?.closer) return undefined;
  const remedies = [moveLine(line, "belongs to that clause", `${indentation}  `, "same")];
  if (construct) {
    const { opener, block } = construct;
    remedies.unshift(
      moveLine(line, `follows the \`${opener.image}\``, block.indentation, "outward"),
    );
  }
  return warning(
    "captured-line",
    token,
    `this \`${token.image}\` stands in the column of the clauses, but joins only the one before it`,
    label(spanOf(line.last), "it goes on from here"),
    remedies,
  );
}

/** Finds a frame around `inner`, in the same item, that could also take the `;` or section word. */
export function outerCandidate(
  inner: Construct,
  word: Token,
  indentation: string,
): Frame | undefined {
  const isSemicolon = word.tokenType === T.Semicolon;
  const type = word.image === "else" ? T.Else : word.tokenType;
  let frame = inner.parent;
  for (; frame.kind === "construct"; frame = frame.parent)
    if (isSemicolon ? !frame.holdsExpressions() : frame.takes(type)) return frame;
  if (frame.kind === "bracket") return undefined;
  const takes = isSemicolon ? takesClause(frame, indentation) : receiveTaking(type, frame);
  return takes ? frame : undefined;
}

function takesClause(block: Block, indentation: string): boolean {
  const isFunction = !block.parent && block.inBody && indentation === block.indentation;
  return block.separator === T.Semicolon || isFunction;
}

// A leading `;` or section word stands under the outer construct, but goes to the inner one:
//   receive a -> receive b -> ok
//   after 50 -> timeout
export function checkOwner(line: WatchedLine, inner: Construct, outer: Frame): Problem | undefined {
  const { text, token, indentation } = line;
  const below = indentationBelow(text, inner.opener.startOffset);
  // A section word belongs right below its keyword, and a `;` a little deeper.
  const own = token.tokenType === T.Semicolon ? `${below}  ` : below;
  const isUnderInner = indentation.length > below.length || indentation === own;
  const lineOfInner = indentationAt(text, inner.opener.startOffset);
  const isUnderItsLine =
    outer.kind === "construct" &&
    indentation === lineOfInner &&
    lineOfInner !== indentationAt(text, outer.opener.startOffset);
  if (inner.closer || isUnderInner || isUnderItsLine) return undefined;
  const message = `this \`${token.image}\` goes to the inner \`${inner.opener.image}\`, but stands under what is around it`;
  return takenByInner(line, message, inner, constructOf(outer) ?? outer, own);
}

// In a hanging bracket, a line lines up with one construct's clauses, but goes to an inner one:
//   {k, case Z of {b} -> fun {c} -> 2
//                 {a} -> 1}
export function checkAligned(
  line: WatchedLine,
  inner: Bracket | Construct,
  outer: Construct,
): Problem | undefined {
  const comma = inner.kind === "construct" && !inner.closer ? inner.endingComma : -1;
  if (outer.closer || (comma >= 0 && comma < line.index)) return undefined;
  const message = `this line goes to the inner \`${inner.opener.image}\`, but lines up with the \`${outer.opener.image}\` around it`;
  const own = `${indentationBelow(line.text, inner.opener.startOffset)}  `;
  return takenByInner(line, message, inner, outer, own);
}

/** `own` is the indentation at which the line would clearly belong to `inner`. */
function takenByInner(
  line: WatchedLine,
  message: string,
  inner: Frame,
  outer: Frame,
  own: string,
): Problem {
  const inside = label(spanOf(inner.opener), "this takes it");
  return warning("captured-line", line.token, message, inside, [
    [
      `If it is for the outer \`${outer.opener.image}\`, end the inner one`,
      endBefore(line),
      "outward",
    ],
    moveLine(line, "is for the inner one", own, "same"),
  ]);
}

// A leading operator misses a block's column by one, and so follows the whole block:
//   X = begin
//       1
//      + 2
export function checkColumn(line: WatchedLine): Problem | undefined {
  const { text, token, indentation, frame, closed } = line;
  const owner = closed?.parent;
  const around = frame.block.indentation;
  if (!closed || !owner || indentation === around) return undefined;
  const missesByOne = [closed.indentation, around].some(
    (column) => Math.abs(column.length - indentation.length) === 1,
  );
  if (!missesByOne || (owner.kind !== "block" && owner.closer)) return undefined;
  const start = owner.opener.startOffset;
  const isUnderLineOf = ({ opener }: Frame): boolean =>
    indentationAt(text, opener.startOffset) === indentation;
  const isUnderKeyword = owner.kind === "construct" && linesUp(text, start, indentation);
  if (isUnderKeyword || [owner, closed, frame].some(isUnderLineOf)) return undefined;
  return warning(
    "stray-column",
    token,
    `this line lines up with nothing, and its \`${token.image}\` is read as following the block above`,
    label(spanOf(closed.opener), "it leaves the block that starts here"),
    [
      moveLine(line, "belongs to that block", closed.indentation, "inward"),
      moveLine(line, "follows it", indentationAt(text, start), "same"),
    ],
  );
}

function endBefore({ last, implied }: WatchedLine): Fix {
  return insertion(endOf(last), `${implied} end`);
}
