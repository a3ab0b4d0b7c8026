import type { Span } from "../tree/nodes.js";
import { spacesStart } from "./columns.js";
import { applyEdits } from "./edit.js";
import type { Fix } from "./problem.js";

export function insertion(offset: number, text: string): Fix {
  return { start: offset, end: offset, text };
}

export function replacement({ start, end }: Span, text: string): Fix {
  return { start, end, text };
}

/** Joins several fixes, which must be in order, into one. */
export function combined(source: string, fixes: Fix[]): Fix {
  const span = { start: fixes[0]?.start ?? 0, end: fixes.at(-1)?.end ?? 0 };
  return replacement(span, applyEdits(source, fixes, span));
}

/** Gives the line that starts at `offset` another indentation. */
export function reindented(source: string, offset: number, indentation: string): Fix {
  return { start: spacesStart(source, offset), end: offset, text: indentation };
}
