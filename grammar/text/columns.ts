// Finds where an offset stands on its line.
import type { Span } from "../tree/nodes.js";

export function lineStartOf(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

/** Gives where the spaces and tabs before `offset` start, looking no further back than `floor`. */
export function spacesStart(text: string, offset: number, floor = 0): number {
  let start = offset;
  while (start > floor && (text[start - 1] === " " || text[start - 1] === "\t")) start--;
  return start;
}

/** Gives the indentation of the line that holds the offset. */
export function indentationAt(text: string, offset: number): string {
  const start = lineStartOf(text, offset);
  let end = start;
  while (text[end] === " " || text[end] === "\t") end++;
  return text.slice(start, end);
}

/** Gives the indentation with which another line would start right below the offset. */
export function indentationBelow(text: string, offset: number): string {
  const own = indentationAt(text, offset);
  const code = text.slice(lineStartOf(text, offset) + own.length, offset);
  return own + " ".repeat([...code].length);
}

/**
 * Tells whether a line with this indentation starts right below the offset. It looks back only as
 * far as the indentation is long, so that a very long line costs nothing.
 */
export function linesUp(text: string, offset: number, indentation: string): boolean {
  // A character takes at most two code units.
  const from = Math.max(0, offset - 2 * indentation.length - 1);
  const before = text.slice(from, offset);
  if (from > 0 && !before.includes("\n")) return false;
  return indentationBelow(before, before.length) === indentation;
}

export function spansOneLine(text: string, { start, end }: Span): boolean {
  return !text.slice(start, end).includes("\n");
}
