import type { Edit } from "../text/edit.js";
import type { Span } from "../tree/nodes.js";

/** In an edit's text, this marks where a move puts its code. */
export const MOVED_TEXT = "\0";

/** Takes a span of one line out of the text, with the edits inside it. */
export interface Move extends Span {
  /** The edit that receives the span's Erlang. It lies after the span. Without one, the span is dropped. */
  into?: Edit;
}

/** Turns the moves into ordinary edits. `render` gives the Erlang of a span from the edits inside it. */
export function applyMoves(
  edits: Edit[],
  moves: Move[],
  render: (edits: Edit[], span: Span) => string,
): Edit[] {
  if (moves.length === 0) return edits;
  const result: Edit[] = [];
  let next = 0;
  // In this order, a span has received all of its own code before it moves.
  for (const { start, end, into } of moves.sort((a, b) => a.end - b.end)) {
    while ((edits[next]?.start ?? end) < end) result.push(edits[next++] as Edit);
    const inside = result.splice(result.findLastIndex((edit) => edit.end <= start) + 1);
    if (into) {
      const text = render(inside, { start, end });
      into.moved = {
        start,
        end,
        edits: inside,
        at: into.text.indexOf(MOVED_TEXT),
        length: text.length,
      };
      into.text = into.text.replace(MOVED_TEXT, () => text);
    }
    result.push({ start, end, text: "" });
  }
  return result.concat(edits.slice(next));
}
