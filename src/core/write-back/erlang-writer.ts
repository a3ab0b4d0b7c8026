// Writes the tokens out. A subclass says how lines are indented and spaced, which differs between a view and a formatted source.
import { columnAfter, indentationOf } from "../view/erlang-text.js";
import type { List } from "../view/outline.js";
import type { Comparison } from "./comparison.js";
import { firstLineInside } from "./file-style.js";
import type { Filler, Gap } from "./gaps.js";

export abstract class ErlangWriter {
  /** These have the column of each token that has been written, and the indentation of its line. */
  protected readonly columns: Int32Array;
  protected readonly indentations: Int32Array;
  protected column = 0;
  private output = "";
  private indentation = 0;
  /** This is the line of the base that the writing has reached, whose style new lines follow. */
  private baseLine = 0;
  private isAtStart = true;

  constructor(
    protected readonly comparison: Comparison,
    protected readonly gaps: (Gap | undefined)[],
  ) {
    this.columns = new Int32Array(gaps.length);
    this.indentations = new Int32Array(gaps.length);
  }

  /** Gives the indentation of a line that starts with this token. */
  protected abstract indentationOf(token: number): string;
  /** Gives a comment's indentation, on a line above this token. */
  protected abstract commentIndentation(filler: Filler, token: number): string;
  /** Gives the white space before a token within a line. */
  protected abstract spaceBefore(token: number): string;

  /** Gives all the text before a token, if it is taken from the base as a whole. */
  protected keptGap?(token: number): string | undefined;

  text(): string {
    const { now, base, counterparts } = this.comparison;
    for (let at = 0; at <= now.last; at++) {
      const [kept, gap] = [this.keptGap?.(at), this.gaps[at]];
      if (kept !== undefined) this.writeKept(kept);
      else if (gap) this.writeGap(gap, at);
      else this.write(this.spaceBefore(at));
      this.columns[at] = this.column;
      this.indentations[at] = this.indentation;
      const old = counterparts[at] as number;
      if (old >= 0) this.baseLine = base.line(old);
      this.write(now.image(at));
      this.isAtStart = false;
    }
    return this.output;
  }

  protected indent(column: number): string {
    return this.comparison.style.indent(column, this.baseLine);
  }

  /** Gives the indentation that a token has in the base, moved by some columns. */
  protected oldIndentation(old: number, shift = 0): string {
    const { base, style } = this.comparison;
    if (shift !== 0) return style.indent(Math.max(0, base.column(old) + shift), base.line(old));
    const gap = base.gapBefore(old);
    return gap.slice(gap.lastIndexOf("\n") + 1);
  }

  /** Indents a closer or section word by its construct: as the base did, or else as the file does. */
  protected edgeIndentation(token: number): string {
    const { now, counterparts, style } = this.comparison;
    const { owner, parent, opener } = now.outline.lists[token] as List;
    const shift = this.shiftOfEdge(token);
    if (shift !== undefined) return this.oldIndentation(counterparts[token] as number, shift);
    // An `end` stands under its `catch` or `after`.
    if (
      now.image(token) === "end" &&
      parent &&
      /^(?:catch|after|else)$/.test(now.image(opener)) &&
      this.gaps[opener]
    )
      return this.indent(this.columns[opener] as number);
    const isUnderKeyword =
      this.isIndentedPast(owner) && style.alignsEndWithKeyword(now.image(owner));
    return this.indent((isUnderKeyword ? this.columns : this.indentations)[owner] as number);
  }

  /** An old closer or section word moves with the lines inside its construct, unless those were laid out anew. */
  private shiftOfEdge(token: number): number | undefined {
    const { now, base, counterparts } = this.comparison;
    const { owner } = now.outline.lists[token] as List;
    const [old, oldOwner] = [counterparts[token] as number, counterparts[owner] as number];
    if (old < 0 || oldOwner < 0 || !base.startsLine(old)) return undefined;
    const ofKeyword = (this.columns[owner] as number) - base.column(oldOwner);
    const ofLine = (this.indentations[owner] as number) - base.column(base.firstOnLine(oldOwner));
    const [inner, oldInner] = [firstLineInside(now, owner), firstLineInside(base, oldOwner)];
    if (ofKeyword === ofLine || inner === undefined || inner > token || oldInner === undefined)
      return ofLine;
    const ofInner = (this.columns[inner] as number) - base.column(oldInner);
    if (ofInner === 0 || ofInner === ofLine) return ofInner;
    return ofInner === ofKeyword && base.column(old) >= base.column(oldOwner) ? ofInner : undefined;
  }

  /** Tells whether the lines inside a construct have been written deeper than its keyword. */
  private isIndentedPast(keyword: number): boolean {
    const { now } = this.comparison;
    if (!/^[a-z]/.test(now.image(keyword))) return false;
    const inner = firstLineInside(now, keyword);
    return (
      inner === undefined || (this.columns[inner] as number) > (this.columns[keyword] as number)
    );
  }

  /** Gives the column of a separator that leads a line, where its item stands in `itemColumn`. */
  protected leadingColumn(separator: number, itemColumn: number): number {
    const { now, base, counterparts } = this.comparison;
    const old = counterparts[separator] as number;
    const model =
      old >= 0
        ? old
        : (this.comparison.oldList(now.outline.lists[separator] as List)?.items[1] ?? 0) - 1;
    const isLeading = model >= 0 && base.startsLine(model) && !base.startsLine(model + 1);
    return Math.max(0, itemColumn - (isLeading ? base.column(model + 1) - base.column(model) : 2));
  }

  private writeGap({ startsLine, fillers }: Gap, token: number): void {
    const { comparison } = this;
    for (const filler of fillers) {
      if (!filler.isRest)
        this.startLine(filler.comment === undefined ? "" : this.commentIndentation(filler, token));
      this.baseLine = comparison.oldCommentLine(filler) ?? this.baseLine;
      this.write(filler.text);
    }
    if (startsLine) this.startLine(this.indentationOf(token));
  }

  private startLine(indentation: string): void {
    const { base, style } = this.comparison;
    if (!this.isAtStart) this.write(style.endingOf(base.text === "" ? undefined : this.baseLine++));
    this.isAtStart = false;
    this.write(indentation);
    this.indentation = this.column;
  }

  private writeKept(gap: string): void {
    this.write(gap);
    if (gap.includes("\n"))
      this.indentation = columnAfter(indentationOf(gap.slice(gap.lastIndexOf("\n") + 1)));
  }

  private write(text: string): void {
    if (text === "") return;
    this.output += text;
    this.column = columnAfter(text, this.column);
  }
}
