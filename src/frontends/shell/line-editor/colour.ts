import { highlight, type Highlight } from "../../../core/assist/highlight.js";
import { CURSOR, visible } from "./rows.js";

/** From the terminal's own palette, so they suit a light or a dark one. */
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

/** The code around the cursor, as the screen shows it. `lead` is a string that earlier lines left open. */
export function coloured(before: string, after: string, lead: string, hasColour: boolean): string {
  const text = lead + before + after;
  const cursor = lead.length + before.length;
  let shown = "";
  let at = lead.length;
  const showUpTo = (end: number, colour?: number): void => {
    if (end <= at) return;
    const piece =
      at <= cursor && cursor < end
        ? visible(text.slice(at, cursor)) + CURSOR + visible(text.slice(cursor, end))
        : visible(text.slice(at, end));
    // Each line has its own colour codes, so that the prompts between them stay plain.
    shown += colour ? piece.replace(/[^\n]+/g, `\x1b[${colour}m$&\x1b[39m`) : piece;
    at = end;
  };
  for (const { start, end, kind } of hasColour ? highlight(text) : []) {
    showUpTo(start);
    showUpTo(end, COLOURS[kind]);
  }
  showUpTo(text.length);
  return after === "" ? shown + CURSOR : shown;
}
