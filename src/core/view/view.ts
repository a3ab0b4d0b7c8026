// The view shows Erlang as neaterl, line for line. It is planned, rendered, and then checked by translating it.
import { scanErlang } from "../../../grammar/lexer/scan.js";
import { findScanError } from "../../../grammar/reader/verbatim.js";
import { LIMITS } from "../../../grammar/text/limits.js";
import type { Problem } from "../../../grammar/text/problem.js";
import { LineIndex } from "../source/line-index.js";
import { runPipeline } from "../translate/pipeline.js";
import { columnAfter, ErlangText } from "./erlang-text.js";
import { PlannedPieces, type Piece } from "./pieces.js";
import { normalizeGap } from "./render.js";

/** The view is of no use if there are errors. */
export interface View {
  text: string;
  errors: Problem[];
  warnings: Problem[];
}

/** The lines of an `-erlang` block are indented by this. */
const VERBATIM_INDENTATION = "  ";

export function viewOf(text: string): View {
  const erlang = new ErlangText(text);
  const error = erlang.limitError ?? findScanError(text, erlang.tokens);
  return error ? { text: "", errors: [error], warnings: [] } : new Viewer(erlang).view();
}

class Viewer {
  private readonly planned: PlannedPieces;
  private readonly warnings: Problem[] = [];

  constructor(private readonly erlang: ErlangText) {
    this.planned = new PlannedPieces(erlang);
    this.planned.plan.plan(0, erlang.last);
  }

  view(): View {
    let text = this.assemble();
    const suspects = this.findSuspects(text);
    if (suspects.length === 0) return { text, errors: [], warnings: [] };
    for (const piece of suspects) this.planned.repair(piece);
    text = this.assemble();
    if (this.findSuspects(text).length === 0) return { text, errors: [], warnings: this.warnings };
    // Pieces that are right alone can be wrong together, as when two spellings of a name meet.
    for (const piece of this.planned.pieces) this.planned.keepPunctuation(piece);
    text = this.assemble();
    return {
      text,
      errors: this.findSuspects(text)
        .slice(0, 1)
        .map((piece) => this.refusal(piece)),
      warnings: this.warnings,
    };
  }

  /** Translates the whole view, and gives the pieces that have a diagnostic or other tokens than the Erlang. */
  private findSuspects(view: string): Piece[] {
    const { erlang } = this;
    const { pieces } = this.planned;
    const translation = runPipeline({ text: view });
    const { tokens, comments } = scanErlang(translation.erlang);
    const problems = [...translation.errors, ...translation.warnings];
    const isSame =
      tokens.length === erlang.last &&
      comments.length === erlang.comments.length &&
      tokens.every(({ image }, at) => image === erlang.image(at));
    if (isSame && problems.length === 0) return [];
    const [viewLines, lines] = [new LineIndex(view), new LineIndex(translation.erlang)];
    const faultyLines = problems.map(({ start }) => viewLines.lineOf(start) - 1);
    let next = 0;
    const suspects = pieces.filter(({ from, to }) => {
      const [firstLine, endLine] = [
        erlang.line(from),
        to === erlang.last ? Infinity : erlang.line(to),
      ];
      const [first, end] = [next, lines.startOf(endLine + 1)];
      while ((tokens[next]?.startOffset ?? end) < end) next++;
      return (
        next - first !== to - from ||
        tokens.slice(first, next).some(({ image }, at) => image !== erlang.image(from + at)) ||
        faultyLines.some((line) => line >= firstLine && line < endLine)
      );
    });
    // Only so many warnings are reported, so any piece may have one more.
    return suspects.length === 0 || translation.warnings.length >= LIMITS.errors
      ? pieces
      : suspects;
  }

  private assemble(): string {
    const { erlang, planned } = this;
    const forms: Piece[] = [];
    for (const piece of planned.pieces) {
      // A function goes in an `-erlang` block with all its clauses.
      const earlier = erlang.image(piece.from - 1) === "." ? undefined : forms.pop();
      const text = (earlier?.text ?? "") + planned.textOf(piece);
      forms.push({ ...earlier, ...piece, from: (earlier ?? piece).from, text });
    }
    // A block starts at the nearest blank line above, and takes in the forms between.
    let spare = -1;
    for (const [index, { from, isUnreadable }] of forms.entries()) {
      if (this.spareLineIn(this.linesAbove(from), from) >= 0) spare = index;
      if (!isUnreadable || spare < 0) continue;
      for (; spare < index; spare++) (forms[spare] as Piece).isUnreadable = true;
    }
    this.warnings.length = 0;
    const texts = forms.map((form, index) =>
      form.isUnreadable ? this.verbatim(form, forms[index - 1]?.isUnreadable === true) : form.text,
    );
    return texts.join("") + planned.renderer.renderEnd();
  }

  private linesAbove(token: number): string[] {
    return normalizeGap(this.erlang.gapBefore(token)).split("\n").slice(0, -1);
  }

  /** Finds the last blank one among the lines above a token. The first of them belongs to the token before. */
  private spareLineIn(lines: string[], token: number): number {
    return lines.findLastIndex((line, index) => line.trim() === "" && (index > 0 || token === 0));
  }

  /** Copies a form into an `-erlang` block, whose first line takes the place of a blank line above it. */
  private verbatim({ from, to }: Piece, isAfterVerbatim: boolean): string {
    const { erlang } = this;
    this.planned.plan.isDropped.fill(0, from, to);
    let code = VERBATIM_INDENTATION + " ".repeat(erlang.column(from)) + erlang.image(from);
    for (let at = from + 1; at < to; at++)
      code +=
        normalizeGap(erlang.gapBefore(at)).replace(/(?<=\n)[ \t]*(?=%|$)/g, indentVerbatim) +
        erlang.image(at);
    const above = this.linesAbove(from);
    const blank = this.spareLineIn(above, from);
    if (blank >= 0) above[blank] = "-erlang";
    else if (!isAfterVerbatim) {
      above.push("-erlang");
      const start = erlang.token(from).startOffset;
      const message =
        "this form needs an `-erlang` block, and no blank line stands above it, so the lines from here on are one lower in the view";
      this.warnings.push({ code: "kept-as-erlang", start, end: start + 1, message });
    }
    return [...above, code].join("\n");
  }

  private refusal({ from }: Piece): Problem {
    const start = this.erlang.token(from).startOffset;
    return {
      code: "changed-program",
      start,
      end: start,
      message: "nothing was written, as the view would be another program",
      hint: "This is a fault in neaterl, so please report it. Writing this code another way may avoid it.",
    };
  }
}

function indentVerbatim(indentation: string): string {
  return VERBATIM_INDENTATION + " ".repeat(columnAfter(indentation));
}
