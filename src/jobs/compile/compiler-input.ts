import { tokenize } from "../../../grammar/lexer/tokenize.js";
import type { Edit } from "../../../grammar/text/edit.js";
import type { Problem } from "../../../grammar/text/problem.js";
import { LineIndex } from "../../core/source/line-index.js";
import type { SourceText } from "../../core/source/source-text.js";
import { stitch, stretchesOf } from "../../core/translate/stitch.js";

/** Holds the Erlang that the compiler reads for a source, and maps positions back to that source. */
export class CompilerInput {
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

  /** Puts a compiler's message on the token that it means. Its position may lack a column or a line. */
  problemAt([line = 1, column]: number[], message: string): Problem {
    const { text, lines } = this.source;
    const start =
      column === undefined
        ? lines.startOf(line) + Math.max(0, lines.lineText(line).search(/\S/))
        : this.sourceOffset(line, column + (line === 1 ? this.attributeLength : 0));
    const rest = text.slice(start, start + 200).split("\n")[0] ?? "";
    const [token] = tokenize(rest).tokens;
    const end = start + (token?.startOffset === 0 ? token.image.length : 0);
    return { code: "compiler", start, end, message };
  }

  private sourceOffset(line: number, column: number): number {
    this.lines ??= new LineIndex(this.erlang);
    let rest = this.lines.offsetOf({ line, column });
    for (const { text, origin, isCopy } of stretchesOf(this.source.text, this.edits)) {
      if (rest < text.length) return isCopy ? origin + rest : origin;
      rest -= text.length;
    }
    return this.source.text.length;
  }
}
