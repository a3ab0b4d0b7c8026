import { scanErlang, type Scan } from "../../../grammar/lexer/scan.js";
import type { ErlangText } from "./erlang-text.js";

/**
 * Scans an edited copy of a text. The forms that both start and end with are not scanned again, which
 * saves a tenth of the time of a write-back. The tokens and comments are right, but their offsets are not.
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
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(items[middle] as number)) low = middle + 1;
    else high = middle;
  }
  return items[low - 1];
}
