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
    return lines
      .map((text, index) => this.fillerOn(firstLine + index, text, index === 0 && token > 0, token))
      .filter((filler) => filler !== undefined);
  }

  private fillerOn(
    line: number,
    whole: string,
    isRest: boolean,
    token: number,
  ): Filler | undefined {
    const text = whole.replace(/\r$/, "");
    if (/%|^#!/.test(text))
      return { line, text: isRest ? text : text.trimStart(), comment: this.nextComment++, isRest };
    const typed = this.comparison.now.sourceLines[line] ?? "";
    const filler = { line, text, comment: undefined, isRest };
    if (isRest) return text === "" || /\s$/.test(typed) ? filler : { ...filler, text: "" };
    if (typed.trim() === "-erlang" && this.tookBlankLine(token)) return { ...filler, text: "" };
    // A line that only translating left empty, such as a function's header, is no blank line.
    return typed.trim() === "" ? filler : undefined;
  }

  /** In a view, the first line of an `-erlang` block stands for a blank line, if the base had one to spare. */
  private tookBlankLine(token: number): boolean {
    const { base, counterparts, keepLines } = this.comparison;
    const old = counterparts[token] as number;
    return keepLines && (old < 0 || (old === 0 ? /^\s*\n/m : /\n\s*\n/).test(base.gapBefore(old)));
  }
}
