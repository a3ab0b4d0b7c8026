/* eslint-disable no-control-regex -- it measures what a terminal does with them */
import { displayWidth } from "../../../core/source/display-width.js";

/** This character marks the cursor's position in a rendering's text. */
export const CURSOR = "\0";

/** A rendering is the text that is being typed, with its prompts and colours. */
export interface Rendering {
  text: string;
  /** Notes appear in columns under the text, and are erased once the line is entered. */
  notes?: string[];
}

export interface Row {
  text: string;
  width: number;
  /** The row is full, so the terminal moves to the next one without a line break. */
  wraps: boolean;
}

/** A cell is one character, or one escape sequence. */
const CELL = /\x1b\[[ -?]*[@-~]|[^]/gu;
const TAB_STOP = 8;

/** Spells out control characters, as in `^A`. */
export function visible(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, (char) =>
    char < " " ? `^${String.fromCharCode(char.charCodeAt(0) + 64)}` : "^?",
  );
}

/** Breaks a text into rows as a terminal does, and finds the cursor among them. */
export function wrapRows(
  text: string,
  columns: number,
): { rows: Row[]; cursor: { row: number; column: number } } {
  let row: Row = { text: "", width: 0, wraps: false };
  const rows = [row];
  let cursor = { row: 0, column: 0 };
  const breakRow = (wraps: boolean): void => {
    row.wraps = wraps;
    row = { text: "", width: 0, wraps: false };
    rows.push(row);
  };
  for (const [cell] of text.matchAll(CELL)) {
    const width = cell.startsWith("\x1b") ? 0 : displayWidth(cell);
    // The cursor and a tab each need at least one free column.
    const needed = cell === CURSOR || cell === "\t" ? 1 : width;
    if (cell === "\n") breakRow(false);
    else if (cell === "\r") row.width = 0;
    else if (row.width + needed > columns) breakRow(true);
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

/** Arranges the items in as many columns as fit, on at most `height` lines. */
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
