// After an error: what the lines around it were meant to be.
import { indentationAt, lineStartOf } from "../text/columns.js";
import type { Cursor } from "../layout/cursor.js";
import { bracketStep, endOf, hasTrait, isImplied, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import * as problems from "../errors/lines.js";
import type { Problem } from "../text/problem.js";

interface Line {
  tokens: Token[];
  first: Token;
  last: Token;
  width: number;
}

/** So many tokens past an error are enough to see what was meant. */
const REACH = 2000;

/** A better account of the problem in the item that starts at `first`, if there is one. */
export function blameLines(
  cursor: Cursor,
  first: number,
  laidOut: Token[],
  problem: Problem,
): Problem | undefined {
  const { text } = cursor;
  const lines = linesOf(text, cursor.tokens.slice(first, cursor.index + REACH));
  const at = lines.findLastIndex((line) => line.first.startOffset <= problem.start);
  if (at < 0) return undefined;
  return (
    blameSection(text, lines, at, problem) ??
    blameBars(text, lines, at, problem) ??
    blameGuard(text, lines, at, problem) ??
    blameParentheses(text, laidOut, problem) ??
    blameOperator(lines, at, problem)
  );
}

function blameSection(
  text: string,
  lines: Line[],
  at: number,
  problem: Problem,
): Problem | undefined {
  const blame = (
    word: Line | undefined,
    owner: Line | undefined,
    keyword: Token | undefined,
  ): Problem | undefined =>
    word &&
    owner &&
    keyword &&
    problems.misalignedSection(
      text,
      word.first,
      keyword,
      indentationAt(text, owner.first.startOffset),
    );
  const line = lines[at] as Line;
  const isSection = ({ first }: Line): boolean => hasTrait(first, T.Trait.Section);
  if (problem.code === "incomplete-try") {
    const keyword = line.tokens.find(({ startOffset }) => startOffset === problem.start);
    const next = lines
      .slice(at + 1)
      .find(
        ({ width, first }) =>
          width < line.width || (width === line.width && first.tokenType !== T.Of),
      );
    return blame(
      next && isSection(next) && next.width < line.width ? next : undefined,
      line,
      keyword,
    );
  }
  const next = lines[at + 1];
  if (problem.code === "missing-of" && next?.first.tokenType === T.Of) {
    const owner = lines.slice(0, at + 1).findLast(({ last }) => last.tokenType === T.Case);
    return blame(next, owner, owner?.last);
  }
  // In the column of the body, a `catch` is the operator, and its first clause the error.
  const word = [line, lines[at - 1]].find((each) => each?.first.tokenType === T.Catch);
  if (
    problem.code !== "syntax" ||
    !word ||
    !line.tokens.some(({ tokenType }) => tokenType === T.Arrow)
  )
    return undefined;
  const owner = lines.slice(0, at).findLast(({ width }) => width < word.width);
  return owner?.last.tokenType === T.Try ? blame(word, owner, owner.last) : undefined;
}

function blameBars(text: string, lines: Line[], at: number, problem: Problem): Problem | undefined {
  const { first, width } = lines[at] as Line;
  if (first.tokenType !== T.DoubleBar || problem.start !== first.startOffset) return undefined;
  // Outwards, up to the line with the comprehension's bracket or the one below that.
  let keyword: Token | undefined;
  for (let [index, limit] = [at - 1, width]; index >= 0; index--) {
    const line = lines[index] as Line;
    if (line.width >= limit) continue;
    const bracket = unclosed(line.tokens).find(({ tokenType }) => tokenType !== T.LParen);
    const isBlock = bracket === line.last;
    if (!isBlock)
      keyword = line.tokens.find(({ tokenType }) => CONSTRUCTS.has(tokenType)) ?? keyword;
    const column = (isBlock ? keyword : line.first)?.startOffset ?? 0;
    if (bracket)
      return keyword && problems.barsInsideBlock(text, first, keyword, indentationAt(text, column));
    limit = line.width;
  }
  return undefined;
}

const CONSTRUCTS = new Set([T.Case, T.If, T.Receive, T.Try, T.Fun, T.Begin, T.Maybe]);

function blameGuard(
  text: string,
  lines: Line[],
  at: number,
  problem: Problem,
): Problem | undefined {
  if (!["wrong-punctuation", "missing-arrow", "stray-indent"].includes(problem.code))
    return undefined;
  const has = ({ tokens }: Line, type: unknown): boolean =>
    tokens.some(({ tokenType }) => tokenType === type);
  const start = problem.code === "stray-indent" ? at - 1 : at;
  const line = lines[start];
  if (line === undefined || has(line, T.Arrow)) return undefined;
  const opener = lines.slice(0, start).findLast(({ width }) => width < line.width)?.last.tokenType;
  const follows = lines[start - 1]?.last.tokenType === T.When;
  const isGuard =
    follows || (line.last.tokenType === T.Comma && (opener === T.If || has(line, T.When)));
  const end = lines.findIndex(
    (each, index) => index > start && (each.width !== line.width || has(each, T.Arrow)),
  );
  const last = lines[end];
  if (!isGuard || last?.width !== line.width) return undefined;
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
  return problems.guardOverLines(
    text,
    (guard[1] as Line).first,
    ends.map(({ last }) => last),
    hasOrelse,
  );
}

function blameParentheses(text: string, tokens: Token[], problem: Problem): Problem | undefined {
  const comma = tokens.findIndex(
    (token) =>
      token.tokenType === T.Comma && [token.startOffset, endOf(token)].includes(problem.start),
  );
  const opener = unclosed(tokens.slice(0, Math.max(0, comma))).at(-1);
  const [before, after] = [-1, 1].map((step) => tokens[tokens.indexOf(opener as Token) + step]);
  const isCall = before !== undefined && hasTrait(before, T.Trait.Ends);
  const next = tokens[comma + 1];
  if (
    opener?.tokenType !== T.LParen ||
    isCall ||
    after?.tokenType !== T.Indent ||
    !next ||
    problem.code !== "syntax"
  )
    return undefined;
  let depth = 1;
  const closer = tokens.slice(comma).find((token) => (depth += bracketStep(token)) === 0);
  return problems.bodyInParentheses(
    text,
    opener,
    next,
    closer && !isImplied(closer) ? closer : undefined,
  );
}

function blameOperator(lines: Line[], at: number, problem: Problem): Problem | undefined {
  const { first, width } = lines[at] as Line;
  const isIndentation = problem.code === "stray-indent" || problem.code === "bad-dedent";
  if (!isIndentation || problem.start !== first.startOffset || first.tokenType === T.Str)
    return undefined;
  const above = lines.slice(0, at).findLastIndex((line) => line.width < width);
  const operator = lines[above]?.last;
  const isUnder = lines[above + 1]?.width === width && above + 1 < at;
  return isUnder && operator && ["=", "!", "?="].includes(operator.image)
    ? problems.bodyUnderOperator(operator, first)
    : undefined;
}

function unclosed(tokens: Token[]): Token[] {
  const open: Token[] = [];
  for (const token of tokens) {
    if (bracketStep(token) > 0) open.push(token);
    else if (bracketStep(token) < 0) open.pop();
  }
  return open;
}

function linesOf(text: string, tokens: Token[]): Line[] {
  const lines: Line[] = [];
  for (const token of tokens) {
    const line = lines.at(-1);
    if (line && !text.slice(endOf(line.last), token.startOffset).includes("\n")) {
      line.tokens.push(token);
      line.last = token;
    } else {
      const width = token.startOffset - lineStartOf(text, token.startOffset);
      lines.push({ tokens: [token], first: token, last: token, width });
    }
  }
  return lines;
}
