import type { Comment, Span } from "../../../grammar/tree.js";
import type { AuthorLayout } from "./author-layout.js";
import { breakParent, hardline, lineSuffix, type Doc } from "./builders.js";

const IGNORE = /^%+\s*prettier-ignore\s*$/;

/**
 * The comments that are still to be printed. The printer goes through the source in order, and at
 * each place where a line may break, it takes all that it has passed. So no comment is lost or
 * reordered, and one from between two tokens that stay together moves to the next such place.
 */
export class Comments {
  /** The latest break ended in `% prettier-ignore`. */
  ignoresNext = false;
  private index = 0;
  /** A comment ends the current line, so the next needs a line of its own. */
  private lineIsTaken = true;
  private holds = 0;

  constructor(
    private readonly all: Comment[],
    private readonly author: AuthorLayout,
  ) {}

  anyBefore(offset: number): boolean {
    return this.index < this.all.length && (this.all[this.index] as Comment).start < offset;
  }

  /** The break before the code at `offset`: `plain`, unless comments force a new line. */
  breakBefore(offset: number, plain: Doc): Doc {
    this.ignoresNext = false;
    const doc = this.anyBefore(offset)
      ? [this.print(this.countBefore(offset), false), hardline]
      : plain;
    this.lineIsTaken = false;
    return doc;
  }

  /** The same before an item of a block, where a blank line is kept unless it is the first. */
  breakBeforeItem(item: Span, plain: Doc, keepsBlank: boolean): Doc {
    const count = this.countBefore(item.start);
    const paragraph = this.paragraphAfter(item, count);
    if (paragraph > 0) {
      const above = this.breakWith(count, item.start, keepsBlank);
      this.ignoresNext = false;
      return [above, this.take(paragraph).map((comment) => [textOf(comment), hardline])];
    }
    const isPlain = count === 0 && !(keepsBlank && this.author.followsBlankLine(item.start));
    return isPlain
      ? this.breakBefore(item.start, plain)
      : this.breakWith(count, item.start, keepsBlank);
  }

  /**
   * The comments that end a block: those inside its owner, and those below it that are indented as
   * deep as its items. One that only trails the last line is left, so that it breaks nothing here.
   */
  endOfBlock(first: Span, last: Span, ownerEnd: number): Doc {
    if (this.holds > 0) return "";
    const count = this.countBelow(last.end, ownerEnd, () => this.author.blockColumn(first.start));
    return count === 0 ? "" : this.print(count, true);
  }

  /** All the comments before a closer that gets a line of its own. */
  beforeCloser(offset: number): Doc {
    const comments = this.anyBefore(offset) ? this.print(this.countBefore(offset), true) : "";
    this.lineIsTaken = false;
    return comments;
  }

  /** Prints something that a mark will follow, so that no comment may come last in it. */
  hold(print: () => Doc): Doc {
    this.holds++;
    const doc = print();
    this.holds--;
    return doc;
  }

  /** Drops the comments of an item that is copied as it stands. Returns where the copy ends. */
  skipItem(item: Span): number {
    const count = this.countBelow(
      item.end,
      item.end,
      () => this.author.blockColumn(item.start) + 1,
    );
    const end = this.take(Math.max(count, this.countBefore(item.end))).at(-1)?.end ?? 0;
    this.lineIsTaken = end > item.end;
    return Math.max(end, item.end);
  }

  skipBefore(offset: number): void {
    this.index += this.countBefore(offset);
  }

  private countBefore(offset: number): number {
    let end = this.index;
    while (end < this.all.length && (this.all[end] as Comment).start < offset) end++;
    return end - this.index;
  }

  private countBelow(from: number, ownerEnd: number, column: () => number): number {
    const { all, author } = this;
    let count = 0;
    let passed = this.index > 0 ? Math.max(from, (all[this.index - 1] as Comment).end) : from;
    for (let at = this.index; at < all.length; at++) {
      const { start, end } = all[at] as Comment;
      const isInside = start < ownerEnd;
      if (!isInside && !author.holdsOnly(",", passed, start)) break;
      if (author.startsLine(start)) {
        if (!isInside && author.columnOf(start) < column()) break;
        count = at + 1 - this.index;
      } else if (at > this.index && isInside) count = at + 1 - this.index;
      passed = Math.max(passed, end);
    }
    return count;
  }

  /** A comment that starts beside a one-line item and goes on below itself reads best above it. */
  private paragraphAfter(item: Span, skipped: number): number {
    const { all, author } = this;
    const from = this.index + skipped;
    if (from + 1 >= all.length) return 0;
    const first = all[from] as Comment;
    if (first.start < item.end || !author.holdsOnly(",;.", item.end, first.start)) return 0;
    if (author.breaksLine(item.start, first.start)) return 0;
    if (skipped > 0 && IGNORE.test((all[from - 1] as Comment).text)) return 0;
    const column = author.columnOf(first.start);
    let end = from + 1;
    for (; end < all.length; end++) {
      const { start } = all[end] as Comment;
      const isNextLine =
        author.holdsOnly("", (all[end - 1] as Comment).end, start) &&
        !author.followsBlankLine(start);
      if (!isNextLine || author.columnOf(start) !== column) break;
    }
    return end - from > 1 ? end - from : 0;
  }

  private breakWith(count: number, offset: number, keepsBlank: boolean): Doc[] {
    const last = count === 0 ? undefined : this.all[this.index + count - 1];
    const onlyTrails = count === 0 || (count === 1 && this.trails(last as Comment));
    const parts = this.print(count, keepsBlank);
    parts.push(hardline);
    if ((keepsBlank || !onlyTrails) && this.author.followsBlankLine(offset)) parts.push(hardline);
    this.lineIsTaken = false;
    this.ignoresNext = !onlyTrails && IGNORE.test(last?.text ?? "");
    return parts;
  }

  private trails(comment: Comment): boolean {
    return !this.lineIsTaken && !this.author.startsLine(comment.start);
  }

  private print(count: number, keepsFirstBlank: boolean): Doc[] {
    const parts: Doc[] = [];
    let keepsBlank = keepsFirstBlank;
    for (const comment of this.take(count)) {
      if (this.trails(comment)) parts.push(lineSuffix([" ", textOf(comment)]), breakParent);
      else {
        if (keepsBlank && this.author.followsBlankLine(comment.start)) parts.push(hardline);
        parts.push(hardline, textOf(comment));
        keepsBlank = true;
      }
      this.lineIsTaken = true;
    }
    return parts;
  }

  private take(count: number): Comment[] {
    return this.all.slice(this.index, (this.index += count));
  }
}

export function textOf({ text }: Comment): string {
  let end = text.length;
  while (end > 0 && " \t\r".includes(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}
