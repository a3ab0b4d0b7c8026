// These checks find text that an open bracket takes in, although it does not look like part of it.
import { label } from "../errors/syntax.js";
import type { Block, Bracket, Construct } from "../layout/frames.js";
import {
  bracketStep,
  closerText,
  endOf,
  hasTrait,
  isImplied,
  spanOf,
  type Token,
} from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { indentationAt, indentationBelow, lineStartOf, linesUp } from "../text/columns.js";
import { combined, insertion, replacement } from "../text/fixes.js";
import type { Fix, Problem } from "../text/problem.js";
import { warning, type Remedy } from "./warning.js";
import { impliedBefore, moveLine, type WatchedLine } from "./watched-line.js";

/** Checks a line that became an element after `comma`. `next` is the indentation of the line below. */
export function checkElement(
  line: WatchedLine,
  bracket: Bracket,
  comma: Token,
  next: string | undefined,
): Problem | undefined {
  const { output, index, indentation, closed } = line;
  if (indentation === bracket.block.indentation)
    return isImplied(comma) || !bracket.closer ? takesStatement(line, bracket) : undefined;
  if (closed === undefined) return undefined;
  // The line may line up by chance, if it is one column off a block and reads like more of it.
  const isField = output[index]?.tokenType === T.Atom && output[index + 1]?.tokenType === T.Match;
  const isOneOff = closed.indentation.length === indentation.length + 1;
  const mayBeChance = !bracket.closer && isOneOff && (next === closed.indentation || isField);
  if (!mayBeChance && linesUpWithElement(line, bracket, closed)) return undefined;
  return leavesBlock(line, bracket, closed, comma);
}

// A leading operator seems to follow a bracket, but is inside it, because nobody closed it:
//   Total = max(A, B
//     + lists:sum([
//         C
export function checkOperand(line: WatchedLine, bracket: Bracket): Problem | undefined {
  const { text, output, token, indentation, closed, last, implied } = line;
  const { opener, closer } = bracket;
  const below = indentationBelow(text, opener.startOffset);
  if (closer || indentation.length > below.length) return undefined;
  const close = insertion(endOf(last), implied + closerText(opener));
  // If the line left a block, a deeper column would put it back in that block.
  const inside: Remedy[] = closed
    ? [
        moveLine(line, "belongs to the block above", closed.indentation, "inward"),
        [
          `If it belongs inside, close the \`${opener.image}\` after it`,
          writeCloser(output, bracket),
          "same",
        ],
      ]
    : [moveLine(line, "belongs inside", `${below}  `, "same")];
  return warning(
    "open-bracket",
    token,
    `this \`${token.image}\` is read inside the \`${opener.image}\` above, which is still open`,
    label(spanOf(opener), "opened here"),
    [[`If the \`${opener.image}\` ends before it, close that`, close, "outward"], ...inside],
  );
}

// A pattern lacks its closer, and the block on the right of the `=` lets layout close it too late:
//   f(X) ->
//     {A, B = case X of
//       _ -> {1, 2}
export function checkMatch(output: Token[], innermost: Bracket): Problem | undefined {
  let bracket = innermost;
  while (bracket.parent.kind === "bracket") bracket = bracket.parent;
  const { opener, closer } = bracket;
  if (closer || opener.tokenType === T.LParen || !startsStatement(output, bracket))
    return undefined;
  const match = findMatch(output, bracket);
  if (match === undefined) return undefined;
  const closePattern = insertion(endOf(output[match - 1] as Token), closerText(opener));
  const closeAfter = writeCloser(output, bracket);
  return warning(
    "open-bracket",
    output[match] as Token,
    `this \`=\` is read inside the \`${opener.image}\`, which is still open`,
    label(spanOf(opener), "opened here"),
    [
      ["If that is the pattern, close it", closePattern, "outward"],
      [`If the match is an element, close the \`${opener.image}\` after it`, closeAfter, "same"],
    ],
  );
}

function startsStatement(output: Token[], { parent, contentStart }: Bracket): boolean {
  // The top level has no opener of its own, so that field holds the item's first token.
  const holdsElements = parent.parent !== undefined && hasTrait(parent.opener, T.Trait.Opens);
  if (parent.kind !== "block" || holdsElements) return false;
  const before = output[contentStart - 2];
  if (before === undefined) return true;
  return before.tokenType !== T.Hash && !hasTrait(before, T.Trait.Ends | T.Trait.Awaits);
}

/** Gives the position of a `=` in the bracket that only simple patterns come before. */
function findMatch(output: Token[], { contentStart, end }: Bracket): number | undefined {
  let depth = 0;
  for (let index = contentStart; index < end; index++) {
    const token = output[index] as Token;
    if (isImplied(token)) break;
    depth += bracketStep(token);
    if (depth !== 0) continue;
    const type = token.tokenType;
    if (type === T.Match) return index;
    if (!hasTrait(token, T.Trait.Ends) && type !== T.Bar && type !== T.Comma) break;
  }
  return undefined;
}

// A bracket with a forgotten closer takes in the statements below it:
//   Low = max(1, 2
//   High = min(8, 9))
function takesStatement(line: WatchedLine, bracket: Bracket): Problem {
  const { text, output, token, last } = line;
  const open = bracket.opener.image;
  const removals = openAt(line).flatMap(({ closer }) =>
    closer ? replacement(spanOf(closer), "") : [],
  );
  const close = combined(text, [insertion(endOf(last), closersBefore(line)), ...removals]);
  const punctuation: Fix[] = [];
  for (let index = line.index - 1; index < bracket.end; index++) {
    const comma = output[index] as Token;
    if (comma.tokenType !== T.Comma || !isImplied(comma)) continue;
    if (indentationAt(text, (output[index + 1] as Token).startOffset) === line.indentation)
      punctuation.push(insertion(comma.startOffset, ","));
  }
  if (!bracket.closer) punctuation.push(writeCloser(output, bracket));
  return warning(
    "open-bracket",
    token,
    `this line is read as an element of the \`${open}\` above, which is still open`,
    label(spanOf(bracket.opener), "opened here"),
    [
      [`If the \`${open}\` ends before this line, close it`, close, "outward"],
      [
        "If this line is an element, write the commas and the closer",
        combined(text, punctuation),
        "same",
      ],
    ],
  );
}

// A line leaves a block for a column of its own, and becomes an element of the bracket around it:
//   ets:new(t, [
//       named_table
//      public
function leavesBlock(line: WatchedLine, bracket: Bracket, closed: Block, comma: Token): Problem {
  const { token, indentation, last, implied } = line;
  const open = bracket.opener.image;
  const moves = [
    moveLine(line, "belongs to that block", closed.indentation, "inward"),
    moveLine(line, `follows the \`${open}\``, bracket.block.indentation, "outward"),
  ];
  const blockEnd = isImplied(comma) ? `${implied},` : implied;
  const distanceTo = (block: Block): number =>
    Math.abs(block.indentation.length - indentation.length);
  if (distanceTo(bracket.block) < distanceTo(closed)) moves.reverse();
  return warning(
    "stray-column",
    token,
    `this line stands in a column of its own, and is read as an element of the \`${open}\` above`,
    label(spanOf(closed.opener), "it leaves the block that starts here"),
    [
      // This remedy works only for a line that lines up with the one-line body around the bracket.
      [
        `If it follows the \`${open}\`, close that`,
        insertion(endOf(last), closersBefore(line)),
        "outward",
      ],
      ...moves,
      ["If it is an element, close the block by hand", insertion(endOf(last), blockEnd), "same"],
    ],
  );
}

/** Looks at the elements on the bracket's own line, and at the later line that opened `closed`. */
function linesUpWithElement(line: WatchedLine, bracket: Bracket, closed: Block): boolean {
  const { text, output, indentation } = line;
  const blockOpener = closed.opener.startOffset;
  const ownLine = lineStartOf(text, bracket.opener.startOffset);
  if (blockOpener > text.indexOf("\n", ownLine) && indentationAt(text, blockOpener) === indentation)
    return true;
  let depth = 0;
  for (let index = bracket.contentStart; index < line.index; index++) {
    const token = output[index] as Token;
    // A character takes at most two code units, so no later token can be in the line's column.
    if (token.startOffset - ownLine > 2 * indentation.length) break;
    const isElement = index === bracket.contentStart || output[index - 1]?.tokenType === T.Comma;
    if (depth === 0 && isElement && linesUp(text, token.startOffset, indentation)) return true;
    depth += bracketStep(token);
  }
  return false;
}

/** Gives the brackets and constructs that are open in the line's item, innermost first. */
function openAt(line: WatchedLine): (Bracket | Construct)[] {
  const open: (Bracket | Construct)[] = [];
  for (let frame = line.frame; frame.kind !== "block"; frame = frame.parent) open.push(frame);
  return open;
}

/** Gives the closers and `end`s that would end the line's item before the line. */
function closersBefore(line: WatchedLine): string {
  const closers = openAt(line).map(({ kind, opener }) =>
    kind === "bracket" ? closerText(opener) : " end",
  );
  return line.implied + closers.join("");
}

/** Writes the closer that layout implied, and the implied ones just before it. */
function writeCloser(output: Token[], { end }: Bracket): Fix {
  const { last, implied } = impliedBefore(output, end);
  return insertion(endOf(last), implied);
}
