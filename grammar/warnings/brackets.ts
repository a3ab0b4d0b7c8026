// A line that a hanging bracket takes in, although it does not look like part of it.
import { indentationAt, indentationBelow, lineStartOf, linesUp } from "../text/columns.js";
import type { Frame } from "../layout/frames.js";
import { bracketStep, endOf, hasTrait, isImplied, spanOf, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { combined, insertion, reindented, replacement } from "../text/fixes.js";
import type { Fix, Problem } from "../text/problem.js";
import {
  columnOf,
  impliedBefore,
  label,
  misleading,
  type Line,
  type Reading,
} from "./misleading.js";

/** `comma` stands before the line, and `next` is the indentation of the line after it. */
export function checkElement(
  text: string,
  output: Token[],
  line: Line,
  comma: Token,
  next: string | undefined,
): Problem | undefined {
  const bracket = line.frame.bracket as Frame;
  if (line.indentation === bracket.block.indentation)
    return isImplied(comma) || !bracket.closer ? takesStatement(text, output, line) : undefined;
  const { left } = line;
  if (left === undefined) return undefined;
  // It may line up by chance, if it is one column off and reads like the rest of the block.
  const isField =
    output[line.index]?.tokenType === T.Atom && output[line.index + 1]?.tokenType === T.Match;
  const interrupts =
    left.indentation.length === line.indentation.length + 1 &&
    (next === left.indentation || isField);
  const isInPlace = (bracket.closer || !interrupts) && linesUpWithElement(text, output, line);
  return isInPlace ? undefined : leavesBlock(text, line, comma);
}

/** Whether a line that goes on with an operator may be meant to follow the bracket. */
export function checkOperand(text: string, line: Line): Problem | undefined {
  const { frame: bracket, token, indentation, last } = line;
  const below = indentationBelow(text, bracket.opener.startOffset);
  if (bracket.closer || indentation.length > below.length) return undefined;
  const open = bracket.opener.image;
  return misleading(
    "open-bracket",
    spanOf(token),
    `this \`${token.image}\` is read inside the \`${open}\` above, which is still open`,
    label(spanOf(bracket.opener), "opened here"),
    [
      [
        `If the \`${open}\` ends before it, close that`,
        insertion(endOf(last), line.implied + closerOf(bracket)),
      ],
      [
        `If it belongs inside, move it to ${columnOf(`${below}  `)}`,
        reindented(text, token.startOffset, `${below}  `),
      ],
    ],
  );
}

/** For `{A, B = case X of` with a block below: `innermost` is the last bracket open on that line. */
export function checkMatch(output: Token[], innermost: Frame): Problem | undefined {
  let bracket = innermost;
  while (bracket.parent?.kind === "bracket") bracket = bracket.parent;
  const { opener, partStart, closer, parent } = bracket;
  const before = output[partStart - 2];
  const startsStatement = before === undefined || !hasTrait(before, T.Trait.Ends | T.Trait.Awaits);
  const inBody = parent?.kind === "block" && !hasTrait(parent.opener, T.Trait.Opens);
  if (
    closer ||
    !inBody ||
    !startsStatement ||
    before?.tokenType === T.Hash ||
    opener.tokenType === T.LParen
  )
    return undefined;
  let depth = 0;
  let match: number | undefined;
  for (let index = partStart; index < bracket.end && !isImplied(output[index] as Token); index++) {
    const token = output[index] as Token;
    depth += bracketStep(token);
    if (depth === 0 && token.tokenType === T.Match) match ??= index;
    else if (
      depth === 0 &&
      !hasTrait(token, T.Trait.Ends) &&
      token.tokenType !== T.Bar &&
      token.tokenType !== T.Comma
    )
      break;
  }
  if (match === undefined) return undefined;
  return misleading(
    "open-bracket",
    spanOf(output[match] as Token),
    `this \`=\` is read inside the \`${opener.image}\`, which is still open`,
    label(spanOf(opener), "opened here"),
    [
      [
        "If that is the pattern, close it",
        insertion(endOf(output[match - 1] as Token), closerOf(bracket)),
      ],
      [
        `If the match is an element, close the \`${opener.image}\` after it`,
        closing(output, bracket),
      ],
    ],
  );
}

function takesStatement(text: string, output: Token[], line: Line): Problem {
  const { token, last } = line;
  const bracket = line.frame.bracket as Frame;
  const open = bracket.opener.image;
  const removals = openAt(line).flatMap(({ closer }) =>
    closer ? replacement(spanOf(closer), "") : [],
  );
  const commas = output
    .slice(line.index - 1, bracket.end)
    .filter((each, at) => {
      const next = output[line.index + at] as Token;
      return (
        each.tokenType === T.Comma &&
        isImplied(each) &&
        indentationAt(text, next.startOffset) === line.indentation
      );
    })
    .map(({ startOffset }) => insertion(startOffset, ","));
  const written = [...commas, ...(bracket.closer ? [] : [closing(output, bracket)])];
  return misleading(
    "open-bracket",
    spanOf(token),
    `this line is read as an element of the \`${open}\` above, which is still open`,
    label(spanOf(bracket.opener), "opened here"),
    [
      [
        `If the \`${open}\` ends before this line, close it`,
        combined(text, [insertion(endOf(last), closersOf(line)), ...removals]),
      ],
      ["If this line is an element, write the commas and the closer", combined(text, written)],
    ],
  );
}

function leavesBlock(text: string, line: Line, comma: Token): Problem {
  const { token, indentation, last, implied } = line;
  const bracket = line.frame.bracket as Frame;
  const left = line.left as Frame;
  const move = (purpose: string, { indentation: to }: Frame): [number, Reading] => [
    Math.abs(to.length - indentation.length),
    [`If it ${purpose}, move it to ${columnOf(to)}`, reindented(text, token.startOffset, to)],
  ];
  const moves = [
    move("belongs to that block", left),
    move(`follows the \`${bracket.opener.image}\``, bracket.block),
  ].sort(([a], [b]) => a - b);
  return misleading(
    "stray-column",
    spanOf(token),
    `this line stands in a column of its own, and is read as an element of the \`${bracket.opener.image}\` above`,
    label(spanOf(left.opener), "it leaves the block that starts here"),
    [
      // This works only for a line that lines up with the one-line body around the bracket.
      [
        `If it follows the \`${bracket.opener.image}\`, close that`,
        insertion(endOf(last), closersOf(line)),
      ],
      ...moves.map(([, reading]) => reading),
      [
        "If it is an element, close the block by hand",
        insertion(endOf(last), `${implied}${isImplied(comma) ? "," : ""}`),
      ],
    ],
  );
}

/** With one on the bracket's own line, or with the line before it at that level. */
function linesUpWithElement(text: string, output: Token[], line: Line): boolean {
  const bracket = line.frame.bracket as Frame;
  const { indentation } = line;
  const leftLine = (line.left as Frame).opener.startOffset;
  const ownLine = lineStartOf(text, bracket.opener.startOffset);
  if (leftLine > text.indexOf("\n", ownLine) && indentationAt(text, leftLine) === indentation)
    return true;
  let depth = 0;
  for (let index = bracket.partStart; index < line.index; index++) {
    const { startOffset } = output[index] as Token;
    if (startOffset - ownLine > 2 * indentation.length) break;
    const startsElement = index === bracket.partStart || output[index - 1]?.tokenType === T.Comma;
    if (depth === 0 && startsElement && linesUp(text, startOffset, indentation)) return true;
    depth += bracketStep(output[index] as Token);
  }
  return false;
}

/** The brackets and constructs of its item that a line went into, innermost first. */
function openAt(line: Line): Frame[] {
  const open: Frame[] = [];
  for (let frame = line.frame; frame.kind !== "block"; frame = frame.parent as Frame)
    open.push(frame);
  return open;
}

/** What would end its item before the line. */
function closersOf(line: Line): string {
  return (
    line.implied +
    openAt(line)
      .map((frame) => (frame.kind === "bracket" ? closerOf(frame) : " end"))
      .join("")
  );
}

function closerOf({ opener }: Frame): string {
  return T.closerOf.get(opener.tokenType)?.LABEL ?? "";
}

/** Writes the closer that layout implied, and those just before it. */
function closing(output: Token[], { end }: Frame): Fix {
  const { last, implied } = impliedBefore(output, end);
  return insertion(endOf(last), implied);
}
