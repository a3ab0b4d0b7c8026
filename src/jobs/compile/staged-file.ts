import { tokenize } from "../../../grammar/lexer/tokenize.js";
import type { Edit } from "../../../grammar/text/edit.js";
import type { Problem } from "../../../grammar/text/problem.js";
import { LineIndex } from "../../core/source/line-index.js";
import type { SourceText } from "../../core/source/source-text.js";
import { replacementOf, stitch } from "../../core/translate/stitch.js";

/** A source, the Erlang that the compiler reads for it, and the way back. */
export class StagedFile {
  readonly erlang: string;
  private lines: LineIndex | undefined;

  constructor(
    readonly source: SourceText,
    private readonly edits: Edit[],
    readonly warnings: Problem[] = [],
    /** On line 1, the preprocessor counts columns from the end of a `-file` attribute. */
    private readonly attributeLength = 0,
  ) {
    this.erlang = stitch(source.text, edits);
  }

  /** Places a message of the compiler on the token that it means. It may give no column, or no line. */
  problemAt([line = 1, column]: number[], message: string): Problem {
    const { text, lines } = this.source;
    const start =
      column === undefined
        ? lines.startOf(line) + Math.max(0, lines.lineText(line).search(/\S/))
        : this.sourceOffset(
            (this.lines ??= new LineIndex(this.erlang)).offsetOf({
              line,
              column: column + (line === 1 ? this.attributeLength : 0),
            }),
          );
    const rest = text.slice(start, start + 200).split("\n")[0] ?? "";
    const [token] = tokenize(rest).tokens;
    const end = start + (token?.startOffset === 0 ? token.image.length : 0);
    return { code: "compiler", start, end, message };
  }

  private sourceOffset(offset: number): number {
    let shift = 0;
    for (const edit of this.edits) {
      if (offset < edit.start + shift) break;
      const { length } = replacementOf(this.source.text, edit);
      // An inserted name stands for its clause.
      if (offset < edit.start + shift + length) return edit.first ? edit.end : edit.start;
      shift += length - (edit.end - edit.start);
    }
    return Math.min(offset - shift, this.source.text.length);
  }
}
