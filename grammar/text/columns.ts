// Where an offset stands on its line, for the few places that ask. Columns here count from 0.

export function lineStartOf(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

/** That of the line which has the offset. */
export function indentationAt(text: string, offset: number): string {
  const start = lineStartOf(text, offset);
  let end = start;
  while (text[end] === " " || text[end] === "\t") end++;
  return text.slice(start, end);
}

/** The indentation with which another line would start right below the offset. */
export function indentationBelow(text: string, offset: number): string {
  const own = indentationAt(text, offset);
  const code = text.slice(lineStartOf(text, offset) + own.length, offset);
  return own + " ".repeat([...code].length);
}

/** Whether a line with this indentation starts right below the offset. It looks no further back than that. */
export function linesUp(text: string, offset: number, indentation: string): boolean {
  // A character takes at most two code units.
  const from = Math.max(0, offset - 2 * indentation.length - 1);
  const before = text.slice(from, offset);
  if (from > 0 && !before.includes("\n")) return false;
  return indentationBelow(before, before.length) === indentation;
}
