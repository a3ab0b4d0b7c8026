// Writes the pieces of a translation: as the base has them if it does, and otherwise anew.
import type { Comment } from "../../../grammar/tree/nodes.js";
import { CommentWriter } from "./comment-writer.js";
import { compare, type Compared } from "./compare.js";
import { habitsOf } from "./file-style.js";
import { PieceLayout } from "./lay-out-piece.js";
import { Page } from "./page.js";
import { isComment, terminatorOf, type Piece } from "./pieces.js";
import type { SourceLines } from "./source-lines.js";

export interface Base {
  text: string;
  pieces: Piece[];
}

export function assemble(pieces: Piece[], lines: SourceLines, base: Base): string {
  return new Assembly(compare(pieces, base.pieces), lines, base).text();
}

class Assembly {
  private readonly page: Page;
  private readonly commentWriter: CommentWriter;
  /** The index in the base of the last piece written, if it has one there. */
  private before: number | undefined = -1;
  /** The base's white space after that piece would do here too. */
  private endsAlike = true;

  constructor(
    private readonly all: Compared[],
    private readonly lines: SourceLines,
    private readonly base: Base,
  ) {
    this.page = new Page(habitsOf(base.text, base.pieces));
    this.commentWriter = new CommentWriter(lines, this.page);
  }

  text(): string {
    const { all, base, page } = this;
    let depth = 0;
    const depths = all
      .toReversed()
      .map(({ piece }) => (isComment(piece) ? depth : (depth = this.lines.depthAt(piece.start))))
      .reverse();
    for (let index = 0; index < all.length; index++) {
      const { piece, old } = all[index] as Compared;
      index += this.write(index, depths[index] ?? 0);
      const original = base.pieces[old ?? -1];
      this.before = old;
      this.endsAlike = original !== undefined && terminatorOf(original) === terminatorOf(piece);
    }
    if (this.before === base.pieces.length - 1)
      return page.text + this.spaceBefore(this.before + 1);
    return page.text === "" ? "" : page.text + page.habits.lineEnding;
  }

  /** Tells how many of the comments after the piece have been written with it. */
  private write(index: number, depth: number): number {
    const { all, base, lines, page } = this;
    const { piece, old, isSame } = all[index] as Compared;
    const original = base.pieces[old ?? -1];
    const space = this.keptSpace(piece, old);
    if (space === undefined && piece.node.kind === "comment") {
      this.commentWriter.write(piece.node, "", depth);
      return 0;
    }
    if (space !== undefined) page.writeSpace(space);
    else if (lines.startsLine(piece.start) || index === 0)
      page.newLine(lines.blankLinesBefore(piece.start), "");
    else page.write(" ");
    if (original && isSame) {
      const end = original.end - terminatorOf(original).length;
      page.write(base.text.slice(original.start, end) + terminatorOf(piece));
    } else if (isComment(piece)) page.write(lines.erlang.slice(piece.start, piece.end));
    else {
      const following: Comment[] = [];
      for (let next; (next = all[index + following.length + 1]) && !next.isSame;) {
        if (next.piece.node.kind !== "comment") break;
        following.push(next.piece.node);
      }
      this.commentWriter.noteLine(piece.start, "");
      const layout = new PieceLayout(piece, following, lines, page, this.commentWriter);
      return following.length - layout.write();
    }
    return 0;
  }

  /** The base's, between pieces that it has side by side, or where it parts them as the author now does. */
  private keptSpace(piece: Piece, old: number | undefined): string | undefined {
    const { before, lines } = this;
    if (old !== undefined && old - 1 === before && this.endsAlike) return this.spaceBefore(old);
    if (before === -1) return undefined;
    const wanted = lines.startsLine(piece.start) ? 1 + lines.blankLinesBefore(piece.start) : 0;
    const own = old === undefined || old === 0 ? undefined : this.spaceBefore(old);
    const other = before === undefined ? undefined : this.spaceBefore(before + 1);
    return [own, isComment(piece) ? undefined : other?.replace(/[ \t]+$/, "")].find((space) => {
      const breaks = (space?.split("\n").length ?? 0) - 1;
      return Math.min(breaks, 2) === Math.min(wanted, 2) && space !== "";
    });
  }

  private spaceBefore(index: number): string {
    const { text, pieces } = this.base;
    return text.slice(pieces[index - 1]?.end ?? 0, pieces[index]?.start);
  }
}
