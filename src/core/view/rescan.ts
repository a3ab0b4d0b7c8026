import { scanErlang, type Scan } from "../../../grammar/lexer/scan.js";
import { partitionPoint } from "../source/binary-search.js";
import type { ErlangText } from "./erlang-text.js";

/**
 * Scans an edited copy of a text. The forms that both start and end with are not scanned again, which
 * saves a fifth of the time of a write-back. The tokens and comments are right, but their offsets are not.
 */
export function rescan(old: ErlangText, text: string): Scan {
  // No token or comment runs across the start of a line that has code at the margin.
  const cuts = old.outline.forms.items.filter((at) => at > 0 && old.column(at) === 0);
  const offsetOf = (token: number): number => old.token(token).startOffset;
  const head = lastThatHolds(cuts, (at) => text.startsWith(old.text.slice(0, offsetOf(at)))) ?? 0;
  const from = head === 0 ? 0 : offsetOf(head);
  const rest = text.slice(from);
  const tail =
    lastThatHolds(cuts.filter((at) => at > head).reverse(), (at) =>
      rest.endsWith(old.text.slice(offsetOf(at) - 1)),
    ) ?? old.last;
  const to = offsetOf(tail);
  const middle = scanErlang(text.slice(from, text.length - (old.text.length - to)));
  return {
    ...middle,
    tokens: old.tokens.slice(0, head).concat(middle.tokens, old.tokens.slice(tail, -1)),
    comments: [
      ...old.comments.filter(({ start }) => start < from),
      ...middle.comments,
      ...old.comments.filter(({ start }) => start >= to),
    ],
  };
}

/** Searches a list whose items hold up to some point, and no further. */
function lastThatHolds(items: number[], holds: (item: number) => boolean): number | undefined {
  return items[partitionPoint(items.length, (index) => holds(items[index] as number)) - 1];
}
