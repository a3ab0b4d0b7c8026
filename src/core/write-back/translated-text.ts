import type { Edit } from "../../../grammar/text/edit.js";
import { replacementOf } from "../translate/stitch.js";
import { columnAfter, ErlangText, indentationOf } from "../view/erlang-text.js";

const IMPLIED = /^(?:[,;.)\]}]|>>| end)$/;

/** Holds the Erlang of a source, which has the same lines, and tells what of it the author wrote. */
export class TranslatedText extends ErlangText {
  readonly sourceLines: string[];
  /** These tokens are implied by layout, so the source does not say where they stand. */
  private readonly implied: Uint8Array;
  private readonly indentations: number[];

  constructor(source: string, edits: Edit[], erlang: string) {
    super(erlang);
    this.sourceLines = source.split("\n");
    this.indentations = this.sourceLines.map((line) => columnAfter(indentationOf(line)));
    this.implied = new Uint8Array(this.tokens.length);
    let [shift, token] = [0, 0];
    for (const edit of edits) {
      const { length } = replacementOf(source, edit);
      if (edit.start === edit.end && !edit.isOfPipe && IMPLIED.test(edit.text)) {
        while (this.token(token).startOffset < edit.start + shift) token++;
        this.implied[token] = 1;
      }
      shift += length - (edit.end - edit.start);
    }
  }

  isImplied(token: number): boolean {
    return this.implied[token] === 1;
  }

  /** Gives the column at which the author started a line. */
  indentation(line: number): number {
    return this.indentations[line] ?? 0;
  }
}
