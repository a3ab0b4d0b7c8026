import { highlight, type Highlight } from "../../../core/assist/highlight.js";
import { CURSOR, visible } from "./rows.js";

/** The colours come from the terminal's own palette, so they suit a light or a dark theme. */
const COLOURS: Record<Highlight["kind"], number> = {
  keyword: 35,
  variable: 33,
  atom: 36,
  call: 34,
  macro: 35,
  number: 31,
  string: 32,
  comment: 90,
};

/** Colours the code around the cursor. `openString` is a string that earlier lines left open. */
export function coloured(
  before: string,
  after: string,
  openString: string,
  hasColour: boolean,
): string {
  const text = openString + before + after;
  const cursor = openString.length + before.length;
  let output = "";
  let at = openString.length;
  const appendUpTo = (end: number, colour?: number): void => {
    if (end <= at) return;
    const piece =
      at <= cursor && cursor < end
        ? visible(text.slice(at, cursor)) + CURSOR + visible(text.slice(cursor, end))
        : visible(text.slice(at, end));
    // Each line has its own colour codes, so that the prompts between the lines get no colour.
    output += colour ? piece.replace(/[^\n]+/g, `\x1b[${colour}m$&\x1b[39m`) : piece;
    at = end;
  };
  for (const { start, end, kind } of hasColour ? highlight(text) : []) {
    appendUpTo(start);
    appendUpTo(end, COLOURS[kind]);
  }
  appendUpTo(text.length);
  return after === "" ? output + CURSOR : output;
}
