import type { Comment } from "../../../grammar/tree/nodes.js";
import { trimmedCommentText } from "../format/comments/comments.js";
import { marginAt, type ErlangWriter } from "./erlang-writer.js";
import type { SourceLines } from "./source-lines.js";

/** Puts each comment beside its code, or at the indentation of the lines that the author put it with. */
export class CommentWriter {
  /** Maps each of the author's depths to the indentation that the latest such line got. */
  private readonly indentations = new Map<number, string>();
  /** This is the latest comment that stands beside code, or is lined up under one that does. */
  private aside: { comment: Comment; margin: string } | undefined;

  constructor(
    private readonly lines: SourceLines,
    private readonly writer: ErlangWriter,
  ) {}

  noteLine(offset: number, indentation: string): void {
    this.indentations.set(this.lines.depthAt(offset), indentation);
  }

  /** `depth` is how far the author indented the code that comes next. */
  write(comment: Comment, indentation: string, depth: number): void {
    const { aside, lines, writer } = this;
    const goesOn =
      aside !== undefined &&
      /^\n[ \t]*$/.test(lines.erlang.slice(aside.comment.end, comment.start)) &&
      lines.columnOf(aside.comment) === lines.columnOf(comment);
    const own = lines.depthAt(comment.start);
    this.aside = undefined;
    if (!lines.startsLine(comment.start)) {
      writer.write(lines.spacesBefore(comment.start) || " ");
      this.aside = { comment, margin: marginAt(writer.position) };
    } else if (goesOn) {
      writer.newLine(0, aside.margin);
      this.aside = { ...aside, comment };
    } else {
      const above = own > depth ? this.indentations.get(own) : undefined;
      writer.newLine(lines.blankLinesBefore(comment.start), above ?? indentation);
    }
    writer.write(trimmedCommentText(comment));
  }
}
