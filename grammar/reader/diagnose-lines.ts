// Looks at the lines around an error for a common mistake in layout, which makes a better message.
import type { TokenType } from "chevrotain";
import * as errors from "../errors/lines.js";
import type { Cursor } from "../layout/cursor.js";
import { findCloser, openBrackets } from "../lexer/brackets.js";
import { bracketStep, endOf, hasTrait, isImplied, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { indentationAt, lineStartOf } from "../text/columns.js";
import type { Problem } from "../text/problem.js";

interface Line {
  tokens: Token[];
  first: Token;
  last: Token;
  column: number;
}

/** The error and its surroundings. */
interface Context {
  text: string;
  problem: Problem;
  lines: Line[];
  /** The index of the problem's line in `lines`. */
  at: number;
  line: Line;
}

/** This many tokens past an error are enough to see what was meant. */
const LOOKAHEAD = 2000;

const CONSTRUCTS = new Set([T.Case, T.If, T.Receive, T.Try, T.Fun, T.Begin, T.Maybe]);

/** Gives a better account of a problem in the item that starts at token `first`, if there is one. */
export function diagnoseLines(
  cursor: Cursor,
  first: number,
  laidOut: Token[],
  problem: Problem,
): Problem | undefined {
  const { text } = cursor;
  const lines = linesOf(text, cursor.tokens.slice(first, cursor.index + LOOKAHEAD));
  const at = lines.findLastIndex((line) => line.first.startOffset <= problem.start);
  if (at < 0) return undefined;
  const context = { text, problem, lines, at, line: lines[at] as Line };
  return (
    sectionLeftOfTry(context) ??
    misalignedOf(context) ??
    catchInBody(context) ??
    sectionInBody(context) ??
    bodyTakesField(context, laidOut) ??
    barsInsideBlock(context) ??
    guardOverLines(context) ??
    bodyInParentheses(context, laidOut) ??
    bodyUnderOperator(context)
  );
}

/** Finds a section word, such as `catch`, that is indented less than the line of its `try`. */
function sectionLeftOfTry({ text, problem, lines, at, line }: Context): Problem | undefined {
  if (problem.code !== "incomplete-try") return undefined;
  const keyword = line.tokens.find(({ startOffset }) => startOffset === problem.start);
  const next = lines
    .slice(at + 1)
    .find(
      ({ column, first }) =>
        column < line.column || (column === line.column && first.tokenType !== T.Of),
    );
  if (!keyword || !next || next.column >= line.column || !hasTrait(next.first, T.Trait.Section))
    return undefined;
  return misalignedSection(text, next, keyword, line);
}

/** Finds an `of` that is not in the column of the line that ends in `case`. */
function misalignedOf({ text, problem, lines, at }: Context): Problem | undefined {
  const next = lines[at + 1];
  if (problem.code !== "missing-of" || next?.first.tokenType !== T.Of) return undefined;
  const owner = lines.slice(0, at + 1).findLast(({ last }) => last.tokenType === T.Case);
  return owner && misalignedSection(text, next, owner.last, owner);
}

/** In the column of a `try`'s body, `catch` is read as the operator, so its first clause is the error. */
function catchInBody({ text, problem, lines, at, line }: Context): Problem | undefined {
  const section = [line, lines[at - 1]].find((each) => each?.first.tokenType === T.Catch);
  if (problem.code !== "syntax" || !section || !has(line, T.Arrow)) return undefined;
  const owner = lines.slice(0, at).findLast(({ column }) => column < section.column);
  if (owner?.last.tokenType !== T.Try) return undefined;
  return misalignedSection(text, section, owner.last, owner);
}

const OWNER_OF_SECTION = new Map([
  ["else", "maybe"],
  ["after", "try"],
]);

/** Finds an `else` or an `after` in the column of the body that it should end. */
function sectionInBody({ text, lines, at, line }: Context): Problem | undefined {
  const section = [line, lines[at - 1]].find((each) =>
    OWNER_OF_SECTION.has(each?.first.image ?? ""),
  );
  if (!section) return undefined;
  const above = lines.slice(0, lines.indexOf(section));
  const owner = above.findLast(({ column }) => column < section.column);
  if (!owner || owner.last.image !== OWNER_OF_SECTION.get(section.first.image)) return undefined;
  // The word may be in its place, under a one-line construct of the body.
  const sibling = above.findLast(({ column }) => column <= section.column);
  const mayOwn = ({ image }: Token): boolean => /^(?:maybe|try|receive)$/.test(image);
  if (sibling !== owner && sibling?.tokens.some(mayOwn)) return undefined;
  return misalignedSection(text, section, owner.last, owner);
}

/** Finds a one-line body in a map's block that has taken the next key, and ends only at its `=>`. */
function bodyTakesField({ problem, line }: Context, tokens: Token[]): Problem | undefined {
  const arrow = line.tokens.find(({ startOffset }) => startOffset === problem.start);
  if (arrow?.image !== "=>" && arrow?.image !== ":=") return undefined;
  const before = tokens.slice(0, tokens.indexOf(arrow));
  const ends = before.slice(before.findLastIndex((token) => !isImplied(token)) + 1);
  if (ends.length === 0 || ends.some(({ tokenType }) => tokenType !== T.End)) return undefined;
  const head = line.tokens.slice(0, line.tokens.indexOf(arrow));
  let depth = 0;
  const comma = head.findLast((token) => {
    depth += bracketStep(token);
    return depth === 0 && token.tokenType === T.Comma;
  });
  const keyword =
    comma &&
    head.slice(0, head.indexOf(comma)).findLast(({ tokenType }) => CONSTRUCTS.has(tokenType));
  return keyword && errors.bodyTakesField(keyword, comma, ends.length);
}

function misalignedSection(text: string, section: Line, keyword: Token, owner: Line): Problem {
  const indentation = indentationAt(text, owner.first.startOffset);
  return errors.misalignedSection(text, section.first, keyword, indentation);
}

/** Finds a comprehension's `||` that is indented into the block of a construct before it. */
function barsInsideBlock({ text, problem, lines, at, line }: Context): Problem | undefined {
  const bars = line.first;
  if (bars.tokenType !== T.DoubleBar || problem.start !== bars.startOffset) return undefined;
  // The search goes through the enclosing lines, until one has the comprehension's bracket.
  let keyword: Token | undefined;
  let column = line.column;
  for (const outer of lines.slice(0, at).reverse()) {
    if (outer.column >= column) continue;
    column = outer.column;
    const bracket = openBrackets(outer.tokens).find(({ tokenType }) => tokenType !== T.LParen);
    const endsInBracket = bracket === outer.last;
    if (!endsInBracket)
      keyword = outer.tokens.find(({ tokenType }) => CONSTRUCTS.has(tokenType)) ?? keyword;
    if (bracket === undefined) continue;
    if (keyword === undefined) return undefined;
    const { startOffset } = endsInBracket ? keyword : outer.first;
    return errors.barsInsideBlock(text, bars, keyword, indentationAt(text, startOffset));
  }
  return undefined;
}

/** Finds a guard whose tests stand below one another, in one column. */
function guardOverLines({ text, problem, lines, at }: Context): Problem | undefined {
  if (!["wrong-punctuation", "missing-arrow", "stray-indent"].includes(problem.code))
    return undefined;
  const start = problem.code === "stray-indent" ? at - 1 : at;
  const line = lines[start];
  if (line === undefined || has(line, T.Arrow)) return undefined;
  const opener = lines.slice(0, start).findLast(({ column }) => column < line.column)
    ?.last.tokenType;
  const followsWhen = lines[start - 1]?.last.tokenType === T.When;
  const isGuard =
    followsWhen || (line.last.tokenType === T.Comma && (opener === T.If || has(line, T.When)));
  const end = lines.findIndex(
    (each, index) => index > start && (each.column !== line.column || has(each, T.Arrow)),
  );
  const last = lines[end];
  if (!isGuard || last?.column !== line.column) return undefined;
  const guard = lines.slice(start, end + 1);
  const ends = guard
    .slice(0, -1)
    .filter(
      ({ last }, index) =>
        !hasTrait(last, T.Trait.Awaits) &&
        last.tokenType !== T.Semicolon &&
        !hasTrait((guard[index + 1] as Line).first, T.Trait.Continues),
    );
  const hasOrelse = guard.some(({ tokens }) => tokens.some(({ image }) => image === "orelse"));
  return errors.guardOverLines(
    text,
    (guard[1] as Line).first,
    ends.map(({ last }) => last),
    hasOrelse,
  );
}

/** Finds several expressions in a block between parentheses, which only hold one. */
function bodyInParentheses({ text, problem }: Context, tokens: Token[]): Problem | undefined {
  const comma = tokens.findIndex(
    (token) =>
      token.tokenType === T.Comma && [token.startOffset, endOf(token)].includes(problem.start),
  );
  const opener = openBrackets(tokens.slice(0, Math.max(0, comma))).at(-1);
  const next = tokens[comma + 1];
  if (problem.code !== "syntax" || opener?.tokenType !== T.LParen || !next) return undefined;
  const index = tokens.indexOf(opener);
  const before = tokens[index - 1];
  const isCall = before !== undefined && hasTrait(before, T.Trait.Ends);
  if (isCall || tokens[index + 1]?.tokenType !== T.Indent) return undefined;
  const closer = findCloser(tokens, index);
  const writtenCloser = closer && !isImplied(closer) ? closer : undefined;
  return errors.bodyInParentheses(text, opener, next, writtenCloser);
}

/** Finds several expressions below a line that ends in `=`, `!` or `?=`, which takes only one. */
function bodyUnderOperator({ problem, lines, at, line }: Context): Problem | undefined {
  const { first, column } = line;
  const isIndentation = problem.code === "stray-indent" || problem.code === "bad-dedent";
  if (!isIndentation || problem.start !== first.startOffset || first.tokenType === T.Str)
    return undefined;
  const above = lines.slice(0, at).findLastIndex((each) => each.column < column);
  const operator = lines[above]?.last;
  const isUnder = lines[above + 1]?.column === column && above + 1 < at;
  return isUnder && operator && ["=", "!", "?="].includes(operator.image)
    ? errors.bodyUnderOperator(operator, first)
    : undefined;
}

function has({ tokens }: Line, type: TokenType): boolean {
  return tokens.some(({ tokenType }) => tokenType === type);
}

function linesOf(text: string, tokens: Token[]): Line[] {
  const lines: Line[] = [];
  for (const token of tokens) {
    const line = lines.at(-1);
    if (line && !text.slice(endOf(line.last), token.startOffset).includes("\n")) {
      line.tokens.push(token);
      line.last = token;
    } else {
      const column = token.startOffset - lineStartOf(text, token.startOffset);
      lines.push({ tokens: [token], first: token, last: token, column });
    }
  }
  return lines;
}
