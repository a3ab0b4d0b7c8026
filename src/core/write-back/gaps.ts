// Between two lines of code lie the rest of the first line, blank lines and comments. This file
// lists them, and shares them out around the `end`s and separators that the source leaves implied.
import type { Comparison } from "./comparison.js";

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

export function isBlank({ comment, isRest }: Filler): boolean {
  return comment === undefined && !isRest;
}

/** Reads the fillers of a translation, from its first gap to its last. */
export class FillerReader {
  private nextComment = 0;

  constructor(private readonly comparison: Comparison) {}

  before(token: number): Filler[] {
    const { now } = this.comparison;
    const lines = now.gapBefore(token).split("\n");
    const firstLine = now.line(token) - lines.length + 1;
    // The last line is the token's own, but a text may end in a comment.
    if (token < now.last || !lines.at(-1)?.includes("%")) lines.pop();
    return lines.flatMap((whole, index): Filler[] => {
      const line = firstLine + index;
      const isRest = index === 0 && token > 0;
      const text = whole.replace(/\r$/, "");
      const hasComment = /%|^#!/.test(text);
      if (hasComment)
        return [
          {
            line,
            text: isRest ? text : text.replace(/^[ \t]+/, ""),
            comment: this.nextComment++,
            isRest,
          },
        ];
      const typed = now.sourceLines[line] ?? "";
      if (isRest)
        return [{ line, text: /\s$/.test(typed) ? text : "", comment: undefined, isRest }];
      if (typed.trim() === "-erlang" && this.tookBlankLine(token))
        return [{ line, text: "", comment: undefined, isRest }];
      // A line that only translating left empty, such as a function's header, is no blank line.
      return typed.trim() === "" ? [{ line, text, comment: undefined, isRest }] : [];
    });
  }

  /** In a view, the first line of an `-erlang` block stands for a blank line, if the base had one to spare. */
  private tookBlankLine(token: number): boolean {
    const { base, counterparts, keepLines } = this.comparison;
    const old = counterparts[token] as number;
    return keepLines && (old < 0 || (old === 0 ? /^\s*\n/m : /\n\s*\n/).test(base.gapBefore(old)));
  }
}
