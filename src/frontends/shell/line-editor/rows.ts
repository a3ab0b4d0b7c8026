/* eslint-disable no-control-regex -- it measures what a terminal does with them */
import { eastAsianWidth } from "get-east-asian-width";

/** Marks the cursor's place in a frame's text. */
export const CURSOR = "\0";

/** What is being typed, with its prompts. */
export interface Frame {
  text: string;
  /** Shown in columns under it, and never left on the screen. */
  notes?: string[];
}

export interface Row {
  text: string;
  width: number;
  /** The terminal goes on to the next row by itself. */
  wraps: boolean;
}

const CELL = /\x1b\[[ -?]*[@-~]|[^]/gu;
const TAB_STOP = 8;

/** Spells out control characters, as in `^A`. */
export function visible(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, (char) =>
    char < " " ? `^${String.fromCharCode(char.charCodeAt(0) + 64)}` : "^?",
  );
}

function widthOf(cell: string): number {
  if (cell >= " " && cell <= "~") return 1;
  if (/^[\p{Cc}\p{Mn}\p{Me}\p{Cf}]/u.test(cell)) return 0;
  return eastAsianWidth(cell.codePointAt(0) ?? 0);
}

/** The rows that a terminal breaks a text into. */
export function layOut(
  text: string,
  columns: number,
): { rows: Row[]; cursor: { row: number; column: number } } {
  let row: Row = { text: "", width: 0, wraps: false };
  const rows = [row];
  let cursor = { row: 0, column: 0 };
  const breakRow = (wraps: boolean): void => {
    row.wraps = wraps;
    rows.push((row = { text: "", width: 0, wraps: false }));
  };
  for (const [cell] of text.matchAll(CELL)) {
    const width = cell === "\t" ? 1 : widthOf(cell);
    if (cell === "\n") breakRow(false);
    else if (cell === "\r") row.width = 0;
    else if (row.width + (cell === CURSOR ? 1 : width) > columns) breakRow(true);
    if (cell === CURSOR) cursor = { row: rows.length - 1, column: row.width };
    else if (cell === "\t") {
      const spaces = Math.min(TAB_STOP - (row.width % TAB_STOP), columns - row.width);
      row.text += " ".repeat(spaces);
      row.width += spaces;
    } else if (cell !== "\n") {
      row.text += cell;
      row.width += width;
    }
  }
  return { rows, cursor };
}

/** In as many columns as fit, and at most `height` lines. */
export function inColumns(items: string[], columns: number, height: number): string[] {
  const width = items.reduce((widest, item) => Math.max(widest, item.length), 0) + 2;
  const perLine = Math.max(1, Math.floor(columns / width));
  const room = items.length > perLine * height ? perLine * (height - 1) : items.length;
  const lines: string[] = [];
  for (let at = 0; at < room; at += perLine) {
    const cells = items.slice(at, at + perLine).map((item) => visible(item).padEnd(width));
    lines.push(cells.join("").trimEnd());
  }
  return room < items.length ? [...lines, `and ${items.length - room} more`] : lines;
}
