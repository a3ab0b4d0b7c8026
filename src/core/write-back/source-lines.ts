import type { Comment, Span } from "../../../grammar/tree/nodes.js";
import { DEFAULT_STYLE } from "../format/options.js";
import { LineIndex } from "../source/line-index.js";

/** Tells how the author laid out the source, given offsets in its translation, which has the same lines. */
export class SourceLines {
  private readonly lines: LineIndex;

  constructor(
    private readonly source: LineIndex,
    readonly erlang: string,
  ) {
    this.lines = new LineIndex(erlang);
  }

  breaksBetween(from: number, to: number): boolean {
    return this.lines.lineOf(from) !== this.lines.lineOf(to);
  }

  startsLine(offset: number): boolean {
    let at = offset;
    while (at > 0 && " \t\r\f".includes(this.erlang.charAt(at - 1))) at--;
    return at === 0 || this.erlang[at - 1] === "\n";
  }

  /** Tells whether the span starts a line, and would be too long for one at twice the author's depth. */
  fillsLine({ start, end }: Span): boolean {
    return (
      this.startsLine(start) && 2 * this.depthAt(start) + end - start > DEFAULT_STYLE.printWidth
    );
  }

  /** A line that only translating left empty, such as a function's header, does not count. */
  blankLinesBefore(offset: number): number {
    let count = 0;
    for (let line = this.lines.lineOf(offset) - 1; line > 0 && isBlank(this.lines, line); line--)
      if (isBlank(this.source, line)) count++;
    return count;
  }

  /** Tells how far the author indented the line. */
  depthAt(offset: number): number {
    return this.source.lineText(this.lines.lineOf(offset)).search(/[^ \t]|$/);
  }

  /** Gives the column that the author gave a comment. */
  columnOf({ start, text }: Comment): number {
    return this.source.lineText(this.lines.lineOf(start)).length - text.length;
  }

  spacesBefore(offset: number): string {
    let at = offset;
    while (this.erlang[at - 1] === " " || this.erlang[at - 1] === "\t") at--;
    return this.erlang.slice(at, offset);
  }
}

function isBlank(lines: LineIndex, line: number): boolean {
  return !/\S/.test(lines.lineText(line));
}
