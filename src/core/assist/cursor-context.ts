// Where the cursor stands, going by tokens and indentation, since the form being typed is rarely whole.
import { scan } from "../../../grammar/lexer/scan.js";
import { bracketStep, endOf, hasTrait, type Token } from "../../../grammar/lexer/token.js";
import * as T from "../../../grammar/lexer/tokens.js";
import { indentationAt, lineStartOf } from "../../../grammar/text/columns.js";
import { blockAt } from "./chunks.js";
import { openStringOf } from "./open-string.js";

export interface Typing {
  /** What has been typed of the word at the cursor. */
  word: string;
  isInComment: boolean;
  isInString: boolean;
  /** The form's name, if it is an attribute. */
  attribute: string | undefined;
  /** The tokens of the clause or attribute, before the word and after the cursor. */
  before: Token[];
  after: Token[];
  /** Those around the cursor, the innermost last. */
  brackets: OpenBracket[];
}

export interface OpenBracket {
  /** Of the opener, in `before`. */
  index: number;
  /** How many of its elements stand before the cursor's. */
  position: number;
  /** Whether the cursor is where one begins. */
  isAtElement: boolean;
}

export function typingAt(text: string, offset: number): Typing {
  const { start, end } = blockAt(text, offset);
  const word = /[\w@À-ÿ]*$/.exec(text.slice(Math.max(start, offset - 255), offset))?.[0] ?? "";
  const { tokens, comments } = scan(text, start, offset - word.length);
  // A block starts with a function's name, or with one of its later clauses.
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

/** Undefined unless the offset is the first thing on its line. */
function marginBefore(text: string, offset: number): number | undefined {
  const { length } = indentationAt(text, offset);
  const column = offset - lineStartOf(text, offset);
  return column <= length ? column : undefined;
}

function bracketsAround(text: string, tokens: Token[], cursor: number): OpenBracket[] {
  const open: (OpenBracket & { margin: number; column?: number })[] = [];
  const arrive = (offset: number, previous: Token | undefined, isCloser: boolean): void => {
    const margin = marginBefore(text, offset);
    const isBreak = margin !== undefined && previous && hasTrait(previous, T.Trait.Ends);
    // A line that is no deeper than a bracket's own closes it.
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
    arrive(token.startOffset, tokens[index - 1], step < 0);
    const { length: margin } = indentationAt(text, token.startOffset);
    if (step > 0) open.push({ index, position: 0, isAtElement: true, margin });
    else if (step < 0) open.pop();
  });
  arrive(cursor, tokens.at(-1), false);
  return open;
}
