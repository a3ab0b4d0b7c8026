import type { Span } from "../tree/nodes.js";

/** One difference between a neaterl text and its Erlang. None adds or removes a line break. */
export interface Edit extends Span {
  text: string;
  /** It goes before any other insertion at its place. */
  first?: true;
  /** It is part of what a pipe becomes, and no punctuation that the author left out. */
  isOfPipe?: true;
}

/** Where the spaces before `offset` start, unless they are the line's indentation. */
export function beforeSpaces(text: string, offset: number, floor: number): number {
  let start = offset;
  while (start > floor && (text[start - 1] === " " || text[start - 1] === "\t")) start--;
  return text[start - 1] === "\n" ? offset : start;
}
