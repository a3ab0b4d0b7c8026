import type { Comment, Span } from "../../../../grammar/tree/nodes.js";
import { breakParent, hardline, lineSuffix, type Doc } from "../doc/builders.js";
import type { AuthorLayout } from "./author-layout.js";
import { IGNORE, markedParagraph, withParagraphs } from "./paragraphs.js";

/**
 * Queues the comments that are still to be printed. The printer goes through the source in order,
 * and wherever a line may break, it takes all the comments that it has passed. So none is lost or
 * reordered, and a comment between two tokens that stay together moves to the next break.
 */
export class Comments {
  /** The last comment before the current item is `% prettier-ignore`. */
  ignoresNext = false;
  private readonly all: Comment[];
  private index = 0;
  /** A comment ends the current line, so the next comment needs a line of its own. */
  private lineHasComment = true;
  /** Counts the enclosing items that will be followed by a `,`, `;` or `.`. */
  private pendingPunctuation = 0;
  private copiedUpTo = -1;
  /** The latest closing bracket or `end` that is printed stops at this offset. */
  private keptCloserEnd = Infinity;

  constructor(
    comments: Comment[],
    private readonly author: AuthorLayout,
    fromErlang: boolean,
  ) {
    this.all = withParagraphs(comments, author, fromErlang);
  }

  get punctuationFollows(): boolean {
    return this.pendingPunctuation > 0;
  }

  anyBefore(offset: number): boolean {
    return this.index < this.all.length && (this.all[this.index] as Comment).start < offset;
  }

  /** Gives the break before the code at `offset`: the `usual` one, unless comments force a new line. */
  breakBefore(offset: number, usual: Doc): Doc {
    this.ignoresNext = false;
    const doc = this.anyBefore(offset)
      ? [this.print(this.countBefore(offset), false, true), hardline]
      : usual;
    this.lineHasComment = false;
    return doc;
  }

  /** Gives the break before an item of a block. With `keepsBlank`, the author's blank line stays. */
  breakBeforeItem(item: Span, usual: Doc, keepsBlank: boolean): Doc {
    const count = this.countBefore(item.start);
    if (count === 0 && !(keepsBlank && this.author.followsBlankLine(item.start)))
      return this.breakBefore(item.start, usual);
    const last = count === 0 ? undefined : this.all[this.index + count - 1];
    const onlyTrails = !last || (count === 1 && this.trails(last) && !last.text.includes("\n"));
    const parts = [...this.print(count, keepsBlank), hardline];
    if ((keepsBlank || !onlyTrails) && this.author.followsBlankLine(item.start))
      parts.push(hardline);
    this.lineHasComment = false;
    this.ignoresNext = !onlyTrails && IGNORE.test(last.text);
    return parts;
  }

  /**
   * Prints the comments that end a block: those inside its owner, and those below it that are as
   * deep as its items. A comment beside the last line is left for later, so the block need not break.
   */
  endOfBlock(first: Span, last: Span, ownerEnd: number): Doc {
    if (this.punctuationFollows) return "";
    // In Erlang a function's clauses start in the first column, but a comment there is the next form's.
    const column = Math.max(1, this.author.blockColumn(first.start));
    const count = this.countBelow(last.end, ownerEnd, column);
    return count === 0 ? "" : this.print(count, true);
  }

  /** Prints all the comments before a closing bracket or `end` that gets a line of its own. */
  beforeCloser(offset: number): Doc {
    const comments = this.anyBefore(offset) ? this.print(this.countBefore(offset), true) : "";
    this.lineHasComment = false;
    this.keptCloserEnd = offset;
    return comments;
  }

  /** Prints an item that punctuation will follow. No comment may come last in it. */
  beforePunctuation(print: () => Doc): Doc {
    this.pendingPunctuation++;
    const doc = print();
    this.pendingPunctuation--;
    return doc;
  }

  /** Drops the comments of an item that is copied as it stands. Returns where the copy ends. */
  skipItem(item: Span): number {
    const count = this.countBelow(item.end, item.end, this.author.blockColumn(item.start) + 1);
    const end = this.take(Math.max(count, this.countBefore(item.end))).at(-1)?.end ?? 0;
    this.lineHasComment = end > item.end;
    return Math.max(end, item.end);
  }

  /** Drops the comments of an `-erlang` block, which is copied with its closing brackets. */
  skipBefore(offset: number): void {
    this.copiedUpTo = offset;
    this.index += this.countBefore(offset);
  }

  private countBefore(offset: number): number {
    let end = this.index;
    while (end < this.all.length && (this.all[end] as Comment).start < offset) end++;
    return end - this.index;
  }

  /** Counts the comments that belong to a block which ends at `from` and has its items in `column`. */
  private countBelow(from: number, ownerEnd: number, column: number): number {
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
        if (!isInside && author.columnOf(start) < column) break;
        count = at + 1 - this.index;
      } else if (at > this.index && isInside) count = at + 1 - this.index;
      passed = Math.max(passed, end);
    }
    return count;
  }

  /**
   * Tells whether a comment stays beside the code before it. A comment beside a dropped `end` or
   * bracket is about all that was closed there, so it gets a line of its own.
   */
  private trails({ start }: Comment, keepsClosers = false): boolean {
    if (this.lineHasComment || this.author.startsLine(start)) return false;
    return keepsClosers || !this.followsDroppedClosers(start);
  }

  private followsDroppedClosers(start: number): boolean {
    const { author, copiedUpTo, keptCloserEnd } = this;
    if (keptCloserEnd <= start && author.holdsOnly(",;", keptCloserEnd, start)) return false;
    return author.followsClosers(start) && (copiedUpTo < 0 || author.breaksLine(copiedUpTo, start));
  }

  private print(count: number, keepsFirstBlank: boolean, keepsClosers = false): Doc[] {
    const parts: Doc[] = [];
    let keepsBlank = keepsFirstBlank;
    for (const comment of this.take(count)) {
      const lines = comment.text.split("\n").map((text) => trimmedCommentText({ text }));
      if (this.trails(comment, keepsClosers))
        parts.push(lineSuffix([" ", markedParagraph(lines)]), breakParent);
      else {
        if (keepsBlank && this.author.followsBlankLine(comment.start)) parts.push(hardline);
        parts.push(...lines.flatMap((text) => [hardline, text]));
        keepsBlank = true;
      }
      this.lineHasComment = true;
    }
    return parts;
  }

  private take(count: number): Comment[] {
    this.index += count;
    return this.all.slice(this.index - count, this.index);
  }
}

/** Gives a comment's text without the white space at its end. */
export function trimmedCommentText({ text }: Pick<Comment, "text">): string {
  let end = text.length;
  while (end > 0 && " \t\r".includes(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}
