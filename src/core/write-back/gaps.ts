// Between two lines of code lie the rest of the first line, blank lines and comments.

/** A filler is a line with no code, or the rest of a line after its code. */
export interface Filler {
  line: number;
  /** For a line of its own, the text has no indentation, unless the line is blank. */
  text: string;
  /** This is the index of its comment, if it has one. */
  comment: number | undefined;
  /** It follows code on its line. */
  isRest: boolean;
}

/** This says what stands before a token. */
export interface Gap {
  startsLine: boolean;
  fillers: Filler[];
}

export function isBlankLine({ comment, isRest }: Filler): boolean {
  return comment === undefined && !isRest;
}
