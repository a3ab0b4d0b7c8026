// A line that goes on with something other than it seems to.
import { indentationAt, indentationBelow, linesUp } from "../text/columns.js";
import type { Frame } from "../layout/frames.js";
import { endOf, spanOf } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { insertion, reindented } from "../text/fixes.js";
import type { Problem } from "../text/problem.js";
import { columnOf, label, misleading, type Line, type Reading } from "./misleading.js";

/** The line went into the last branch of a construct whose body is on its opener's line. */
export function checkBranchOperator(text: string, line: Line): Problem | undefined {
  const { frame, token, indentation, index } = line;
  const below = indentationBelow(text, frame.opener.startOffset);
  const isLastBranch = Math.max(frame.partStart, frame.bodyStart) <= index;
  if (frame.closer || !isLastBranch || indentation.length > below.length) return undefined;
  const keyword = frame.opener.image;
  return misleading(
    "captured-line",
    spanOf(token),
    `this \`${token.image}\` joins the last branch of the \`${keyword}\` above, and not the whole`,
    label(spanOf(frame.opener), "this has no `end`"),
    [
      [`If it follows the \`${keyword}\`, end that`, ending(line)],
      moving(text, line, "belongs to the branch", `${below}  `),
    ],
  );
}

/** The line stands in the column of the clauses, and went into the body of the one before. */
export function checkClauseOperator(text: string, line: Line): Problem | undefined {
  const { frame: clauses, token, indentation } = line;
  const { construct } = clauses;
  if (construct?.closer) return undefined;
  const whole = construct && (construct.parent as Frame).block.indentation;
  return misleading(
    "captured-line",
    spanOf(token),
    `this \`${token.image}\` stands in the column of the clauses, but joins only the one before it`,
    label(spanOf(line.last), "it goes on from here"),
    [
      ...(whole === undefined
        ? []
        : [moving(text, line, `follows the \`${construct?.opener.image}\``, whole)]),
      moving(text, line, "belongs to that clause", `${indentation}  `),
    ],
  );
}

/** Both `inner` and `outer` could take the line's `;` or section word, and `inner` did. */
export function checkTaker(
  text: string,
  line: Line,
  inner: Frame,
  outer: Frame,
): Problem | undefined {
  const { token, indentation } = line;
  const below = indentationBelow(text, inner.opener.startOffset);
  // A section word belongs right below its keyword.
  const own = token.tokenType === T.Semicolon ? `${below}  ` : below;
  const isUnderIt = indentation.length > below.length || indentation === own;
  const lineOfInner = indentationAt(text, inner.opener.startOffset);
  const isUnderItsLine =
    outer.kind === "construct" &&
    indentation === lineOfInner &&
    lineOfInner !== indentationAt(text, outer.opener.startOffset);
  if (inner.closer || isUnderIt || isUnderItsLine) return undefined;
  const message = `this \`${token.image}\` goes to the inner \`${inner.opener.image}\`, but stands under what is around it`;
  return takenByInner(text, line, message, [inner, outer.construct ?? outer], own);
}

/** In a hanging bracket, the line lines up with the one-line block of `outer`, but went further in. */
export function checkAligned(text: string, line: Line, outer: Frame): Problem | undefined {
  const { frame: inner, index } = line;
  const endsBefore = !inner.closer && inner.firstComma >= 0 && inner.firstComma < index;
  if (outer.closer || endsBefore) return undefined;
  const message = `this line goes to the inner \`${inner.opener.image}\`, but lines up with the \`${outer.opener.image}\` around it`;
  const own = `${indentationBelow(text, inner.opener.startOffset)}  `;
  return takenByInner(text, line, message, [inner, outer], own);
}

/** `own` is the indentation with which the line would plainly be the inner construct's. */
function takenByInner(
  text: string,
  line: Line,
  message: string,
  [inner, outer]: [Frame, Frame],
  own: string,
): Problem {
  return misleading(
    "captured-line",
    spanOf(line.token),
    message,
    label(spanOf(inner.opener), "this takes it"),
    [
      [`If it is for the outer \`${outer.opener.image}\`, end the inner one`, ending(line)],
      moving(text, line, "is for the inner one", own),
    ],
  );
}

/** The line left a block, for a column that nothing around it has. */
export function checkColumn(text: string, line: Line): Problem | undefined {
  const { token, indentation, frame } = line;
  const left = line.left as Frame;
  const around = frame.block.indentation;
  const missesByOne = [left.indentation, around].some(
    (column) => Math.abs(column.length - indentation.length) === 1,
  );
  if (!missesByOne || indentation === around) return undefined;
  const owner = left.parent as Frame;
  const start = owner.opener.startOffset;
  const isAligned =
    [owner, left, frame].some(
      ({ opener }) => indentationAt(text, opener.startOffset) === indentation,
    ) ||
    (owner.kind === "construct" && linesUp(text, start, indentation));
  if (isAligned || owner.closer) return undefined;
  return misleading(
    "stray-column",
    spanOf(token),
    `this line lines up with nothing, and its \`${token.image}\` is read as following the block above`,
    label(spanOf(left.opener), "it leaves the block that starts here"),
    [
      moving(text, line, "belongs to that block", left.indentation),
      moving(text, line, "follows it", indentationAt(text, start)),
    ],
  );
}

function moving(text: string, { token }: Line, purpose: string, to: string): Reading {
  return [`If it ${purpose}, move it to ${columnOf(to)}`, reindented(text, token.startOffset, to)];
}

function ending({ last, implied }: Line): Reading[1] {
  return insertion(endOf(last), `${implied} end`);
}
