import type { Span } from "../tree/nodes.js";
import { spacesStart } from "./columns.js";

/** Puts `text` in place of the span. */
export interface Replacement extends Span {
  text: string;
}

/** One difference between a neaterl text and its Erlang. No edit adds or removes a line break. */
export interface Edit extends Replacement {
  /** The edit goes before any other insertion at its offset. */
  first?: true;
  /** The edit is part of what a pipe becomes, and not punctuation that the author left out. */
  isOfPipe?: true;
  /** Part of the text is code that a pipe has moved here. */
  moved?: MovedCode;
}

/** A span of the source, with its own edits, gives the `length` characters from index `at` of another edit's text. */
export interface MovedCode extends Span {
  edits: Edit[];
  at: number;
  length: number;
}

/** Gives `text`, or one span of it, with the edits applied. They must be in order, and not overlap. */
export function applyEdits<Each extends Replacement>(
  text: string,
  edits: readonly Each[],
  { start, end }: Span = { start: 0, end: text.length },
  textOf = (edit: Each): string => edit.text,
): string {
  let output = "";
  let copied = start;
  for (const edit of edits) {
    output += text.slice(copied, edit.start) + textOf(edit);
    copied = edit.end;
  }
  return output + text.slice(copied, end);
}

/** Gives where the spaces before `offset` start, or `offset` if they are the line's indentation. */
export function beforeSpaces(text: string, offset: number, floor: number): number {
  const start = spacesStart(text, offset, floor);
  return text[start - 1] === "\n" ? offset : start;
}
