// Finds what is around the cursor from tokens and indentation, since the form being typed rarely parses.
import { scan } from "../../../grammar/lexer/scan.js";
import { bracketStep, endOf, hasTrait, type Token } from "../../../grammar/lexer/token.js";
import * as T from "../../../grammar/lexer/tokens.js";
import { indentationAt, lineStartOf } from "../../../grammar/text/columns.js";
import { chunkAt } from "./chunks.js";
import { openStringOf } from "./open-string.js";

export interface CursorContext {
  /** The part of the word that is before the cursor. */
  word: string;
  isInComment: boolean;
  isInString: boolean;
  /** The form's name, if it is an attribute. */
  attribute: string | undefined;
  /** The tokens of the clause or attribute, before the word and after the cursor. */
  before: Token[];
  after: Token[];
  /** The brackets that are open at the cursor, the innermost last. */
  brackets: OpenBracket[];
}

interface OpenBracket {
  /** The opener's index in `before`. */
  index: number;
  /** The number of elements before the one that the cursor is in. */
  position: number;
  /** The cursor is at the start of an element. */
  isAtElement: boolean;
}

export function cursorContextAt(text: string, offset: number): CursorContext {
  const { start, end } = chunkAt(text, offset);
  const word = /[\w@À-ÿ]*$/.exec(text.slice(Math.max(start, offset - 255), offset))?.[0] ?? "";
  const { tokens, comments } = scan(text, start, offset - word.length);
  // A chunk starts with a function's name, or with one of its later clauses.
  const clauseMargin = tokens
    .slice(0, 2)
    .map((token) => marginBefore(text, token.startOffset))
    .find(Boolean);
  const startsClause = ({ startOffset }: Token): boolean =>
    [0, clauseMargin].includes(marginBefore(text, startOffset) ?? -1);
  const before = tokens.slice(Math.max(0, tokens.findLastIndex(startsClause)));
  const rest = scan(text, offset, end).tokens;
  const next = rest.findIndex(startsClause);
  return {
    word,
    isInComment: comments.at(-1)?.end === offset - word.length,
    isInString:
      tokens.at(-1)?.tokenType === T.Unterminated || openStringOf(text.slice(start, offset)) !== "",
    attribute: tokens[0]?.tokenType === T.Minus ? (tokens[1]?.image ?? "") : undefined,
    before,
    after: next < 0 ? rest : rest.slice(0, next),
    brackets: bracketsAround(text, before, offset - word.length),
  };
}

/** Gives the offset's column, if only indentation is before it on its line. */
function marginBefore(text: string, offset: number): number | undefined {
  const { length } = indentationAt(text, offset);
  const column = offset - lineStartOf(text, offset);
  return column <= length ? column : undefined;
}

/** Unlike `openBrackets`, this lets a dedent close a bracket, and counts the elements in each. */
function bracketsAround(text: string, tokens: Token[], cursor: number): OpenBracket[] {
  const open: (OpenBracket & { margin: number; column?: number })[] = [];
  const advanceTo = (offset: number, previous: Token | undefined, isCloser: boolean): void => {
    const margin = marginBefore(text, offset);
    const isBreak = margin !== undefined && previous && hasTrait(previous, T.Trait.Ends);
    // A line that is no deeper than the bracket's own line closes it, unless it starts with a closer.
    while (isBreak && margin + Number(isCloser) <= (open.at(-1)?.margin ?? -1)) open.pop();
    const inner = open.at(-1);
    if (inner === undefined) return;
    const isFirst = inner.column === undefined;
    inner.column ??= offset - lineStartOf(text, offset);
    const isAfterComma =
      previous?.tokenType === T.Comma &&
      indentationAt(text, endOf(previous)).length <= inner.column;
    inner.isAtElement = isFirst || isAfterComma || (isBreak === true && margin <= inner.column);
    if (inner.isAtElement && !isFirst) inner.position++;
  };
  tokens.forEach((token, index) => {
    const step = bracketStep(token);
    advanceTo(token.startOffset, tokens[index - 1], step < 0);
    const { length: margin } = indentationAt(text, token.startOffset);
    if (step > 0) open.push({ index, position: 0, isAtElement: true, margin });
    else if (step < 0) open.pop();
  });
  advanceTo(cursor, tokens.at(-1), false);
  return open;
}
