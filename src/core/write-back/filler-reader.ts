import type { Comparison } from "./comparison.js";
import type { Filler } from "./gaps.js";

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
