import type { Span } from "../tree/nodes.js";
import type { Fix } from "./problem.js";

export function insertion(offset: number, text: string): Fix {
  return { start: offset, end: offset, text };
}

export function replacement({ start, end }: Span, text: string): Fix {
  return { start, end, text };
}

/** Several changes, in order, as one. */
export function combined(source: string, fixes: Fix[]): Fix {
  const start = fixes[0]?.start ?? 0;
  let [text, end] = ["", start];
  for (const fix of fixes) [text, end] = [text + source.slice(end, fix.start) + fix.text, fix.end];
  return { start, end, text };
}

/** Gives the line that starts at `offset` another indentation. */
export function reindented(source: string, offset: number, indentation: string): Fix {
  let start = offset;
  while (source[start - 1] === " " || source[start - 1] === "\t") start--;
  return { start, end: offset, text: indentation };
}
