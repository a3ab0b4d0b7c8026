import { tokenize } from "../../../../grammar/lexer/tokenize.js";
import { lineStartOf } from "../../../../grammar/text/columns.js";
import type { Span } from "../../../../grammar/tree/nodes.js";

const NEWLINE = 0x0a;
const SPACE = 0x20;
const TAB_STOP = 8;

/** Tells how the author laid out the source, for the rules that keep such choices. */
export class AuthorLayout {
  constructor(readonly text: string) {}

  breaksLine(from: number, to: number): boolean {
    for (let at = from; at < to; at++) if (this.text.charCodeAt(at) === NEWLINE) return true;
    return false;
  }

  breaksBetween(items: Span[]): boolean {
    return items.some(
      (item, index) => index > 0 && this.breaksLine((items[index - 1] as Span).end, item.start),
    );
  }

  /** Gives the width that the range would have on one line. */
  joinedWidth(from: number, to: number): number {
    return this.text.slice(from, to).replace(/\s+/g, " ").length;
  }

  /** Counts the line breaks in the white space before `offset`. The text's start counts as one. */
  private breaksBefore(offset: number): number {
    let count = 0;
    let at = offset - 1;
    for (; at >= 0 && this.text.charCodeAt(at) <= SPACE; at--)
      if (this.text.charCodeAt(at) === NEWLINE && !this.endsCharacter(at)) count++;
    return at < 0 ? 1 : count;
  }

  /** A line break straight after a `$` or `$\` is a character literal. */
  private endsCharacter(lineBreak: number): boolean {
    const before = this.text[lineBreak - 1];
    if (before !== "$" && (before !== "\\" || this.text[lineBreak - 2] !== "$")) return false;
    const { tokens } = tokenize(`${this.lineBefore(lineBreak)}\n`);
    return tokens.at(-1)?.image.endsWith("\n") === true;
  }

  startsLine(offset: number): boolean {
    return this.breaksBefore(offset) > 0;
  }

  /** Tells whether the line has only `end`s, closing brackets and punctuation before the offset. */
  followsClosers(offset: number): boolean {
    const before = this.lineBefore(offset);
    return /^[ \t]*(?:(?:end\b|[)\]}]|>>)[ \t]*)+[,;.]?[ \t]*$/.test(before);
  }

  followsBlankLine(offset: number): boolean {
    return this.breaksBefore(offset) > 1;
  }

  lineBefore(offset: number): string {
    return this.text.slice(lineStartOf(this.text, offset), offset);
  }

  columnOf(offset: number): number {
    let column = 0;
    for (const character of this.lineBefore(offset))
      column += character === "\t" ? TAB_STOP - (column % TAB_STOP) : 1;
    return column;
  }

  /** Gives the column of a block whose first item is at `offset`, or infinity for an inline block. */
  blockColumn(offset: number): number {
    return this.startsLine(offset) ? this.columnOf(offset) : Infinity;
  }

  /** Tells whether the range has only white space and the `allowed` characters. */
  holdsOnly(allowed: string, from: number, to: number): boolean {
    for (let at = from; at < to; at++)
      if (this.text.charCodeAt(at) > SPACE && !allowed.includes(this.text.charAt(at))) return false;
    return true;
  }

  /** Gives the start of the next token, skipping comments, commas and the `\` that joins lines. */
  nextToken(offset: number): number {
    const { text } = this;
    let at = offset;
    for (; at < text.length; at++) {
      if (text[at] === "%") at = (text.indexOf("\n", at) + 1 || text.length) - 1;
      else if (!this.holdsOnly(",\\", at, at + 1)) break;
    }
    return at;
  }
}
