import type { Edit } from "../../../grammar/text/edit.js";

const WORD_CHARACTER = /[\w@À-ÿ]/y;

/** What an edit puts in the output: its text, and a space if that would run into the next word. */
export function replacementOf(source: string, edit: Edit): string {
  if (edit.text.length < 2 || edit.first) return edit.text;
  WORD_CHARACTER.lastIndex = edit.end;
  return WORD_CHARACTER.test(source) && !edit.text.endsWith(" ") ? `${edit.text} ` : edit.text;
}

/** Copies the source, and applies the edits on the way. */
export function stitch(source: string, edits: Edit[]): string {
  let output = "";
  let copied = 0;
  for (const edit of edits) {
    output += source.slice(copied, edit.start) + replacementOf(source, edit);
    copied = edit.end;
  }
  return output + source.slice(copied);
}
