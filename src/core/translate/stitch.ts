import { applyEdits, type Edit } from "../../../grammar/text/edit.js";
import type { Span } from "../../../grammar/tree/nodes.js";

const WORD_CHARACTER = /[\w@À-ÿ]/y;

/** Gives what an edit puts in the output: its text, and a space if that would run into the next word. */
export function replacementOf(source: string, edit: Edit): string {
  if (edit.text.length < 2 || edit.first) return edit.text;
  WORD_CHARACTER.lastIndex = edit.end;
  return WORD_CHARACTER.test(source) && !edit.text.endsWith(" ") ? `${edit.text} ` : edit.text;
}

/** Applies a translation's edits to the source, or to one span of it, and keeps words apart. */
export function stitch(source: string, edits: Edit[], span?: Span): string {
  const spaced = edits.map((edit) => {
    const text = replacementOf(source, edit);
    return text === edit.text ? edit : { ...edit, text };
  });
  return applyEdits(source, spaced, span);
}
