import type { Comment, Span } from "../../../../grammar/tree/nodes.js";
import type { AuthorLayout } from "./author-layout.js";
import { breakParent, hardline, lineSuffix, type Doc } from "../doc/builders.js";
import { IGNORE, markedParagraph, withParagraphs } from "./paragraphs.js";

/**
 * The comments that are still to be printed. The printer goes through the source in order, and at
 * each place where a line may break, it takes all that it has passed. So no comment is lost or
 * reordered, and one from between two tokens that stay together moves to the next such place.
 */
export class Comments {
  /** The latest break ended in `% prettier-ignore`. */
  ignoresNext = false;
  private readonly all: Comment[];
  private index = 0;
  /** A comment ends the current line, so the next needs a line of its own. */
  private lineIsTaken = true;
  private holds = 0;
  private copiedUpTo = -1;

  constructor(
    comments: Comment[],
    private readonly author: AuthorLayout,
    fromErlang: boolean,
  ) {
    this.all = withParagraphs(comments, author, fromErlang);
  }

  /** A mark will follow what is being printed. */
  get isHeld(): boolean {
    return this.holds > 0;
  }

  anyBefore(offset: number): boolean {
    return this.index < this.all.length && (this.all[this.index] as Comment).start < offset;
  }

  /** The break before the code at `offset`: `plain`, unless comments force a new line. */
  breakBefore(offset: number, plain: Doc): Doc {
    this.ignoresNext = false;
    const doc = this.anyBefore(offset)
      ? [this.print(this.countBefore(offset), false, true), hardline]
      : plain;
    this.lineIsTaken = false;
    return doc;
  }

  /** The same before an item of a block, where a blank line is kept unless it is the first. */
  breakBeforeItem(item: Span, plain: Doc, keepsBlank: boolean): Doc {
    const count = this.countBefore(item.start);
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
    if (this.isHeld) return "";
    // In Erlang a function's clauses start in the first column, but a comment there is the next form's.
    const column = (): number => Math.max(1, this.author.blockColumn(first.start));
    const count = this.countBelow(last.end, ownerEnd, column);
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

  /** For code that is copied, closers and all. */
  skipBefore(offset: number): void {
    this.copiedUpTo = offset;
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
      const isNext = author.holdsOnly(",;", passed, start) || author.holdsOnly(".", passed, start);
      if (!isInside && !isNext) break;
      if (this.followsDroppedClosers(start)) count = at + 1 - this.index;
      else if (author.startsLine(start)) {
        if (!isInside && author.columnOf(start) < column()) break;
        count = at + 1 - this.index;
      } else if (at > this.index && isInside) count = at + 1 - this.index;
      passed = Math.max(passed, end);
    }
    return count;
  }

  private breakWith(count: number, offset: number, keepsBlank: boolean): Doc[] {
    const last = count === 0 ? undefined : this.all[this.index + count - 1];
    const onlyTrails =
      count === 0 || (count === 1 && this.trails(last as Comment) && !last?.text.includes("\n"));
    const parts = this.print(count, keepsBlank);
    parts.push(hardline);
    if ((keepsBlank || !onlyTrails) && this.author.followsBlankLine(offset)) parts.push(hardline);
    this.lineIsTaken = false;
    this.ignoresNext = !onlyTrails && IGNORE.test(last?.text ?? "");
    return parts;
  }

  /** A comment beside closers is about all that they close, not the line that it would join without them. */
  private trails({ start }: Comment, keepsClosers = false): boolean {
    const { author } = this;
    return (
      !this.lineIsTaken &&
      !author.startsLine(start) &&
      (keepsClosers || !this.followsDroppedClosers(start))
    );
  }

  private followsDroppedClosers(start: number): boolean {
    const { author, copiedUpTo } = this;
    return author.followsClosers(start) && (copiedUpTo < 0 || author.breaksLine(copiedUpTo, start));
  }

  private print(count: number, keepsFirstBlank: boolean, keepsClosers = false): Doc[] {
    const parts: Doc[] = [];
    let keepsBlank = keepsFirstBlank;
    for (const comment of this.take(count)) {
      const lines = comment.text.split("\n").map((text) => textOf({ text }));
      if (this.trails(comment, keepsClosers))
        parts.push(lineSuffix([" ", markedParagraph(lines)]), breakParent);
      else {
        if (keepsBlank && this.author.followsBlankLine(comment.start)) parts.push(hardline);
        parts.push(...lines.flatMap((text) => [hardline, text]));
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

export function textOf({ text }: Pick<Comment, "text">): string {
  let end = text.length;
  while (end > 0 && " \t\r".includes(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}
