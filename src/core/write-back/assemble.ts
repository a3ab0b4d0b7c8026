// Copies each unchanged region of a translation from the base, and lays out the others anew.
import type { Comment } from "../../../grammar/tree/nodes.js";
import { CommentWriter } from "./comment-writer.js";
import { ErlangWriter } from "./erlang-writer.js";
import { fileStyleOf } from "./file-style.js";
import { matchRegions, type RegionMatch } from "./match-regions.js";
import { RegionLayout } from "./region-layout.js";
import { isComment, terminatorOf, type Region } from "./regions.js";
import type { SourceLines } from "./source-lines.js";

export interface Base {
  text: string;
  regions: Region[];
}

export function assemble(regions: Region[], lines: SourceLines, base: Base): string {
  return new Assembly(matchRegions(regions, base.regions), lines, base).text();
}

class Assembly {
  private readonly writer: ErlangWriter;
  private readonly commentWriter: CommentWriter;
  /** This is the index in the base of the last region written, if it has one there. */
  private before: number | undefined = -1;
  /** The base's white space after that region would do here too. */
  private endsAlike = true;

  constructor(
    private readonly all: RegionMatch[],
    private readonly lines: SourceLines,
    private readonly base: Base,
  ) {
    this.writer = new ErlangWriter(fileStyleOf(base.text, base.regions));
    this.commentWriter = new CommentWriter(lines, this.writer);
  }

  text(): string {
    const { all, base, writer } = this;
    let depth = 0;
    const depths = all
      .toReversed()
      .map(({ region }) => (isComment(region) ? depth : (depth = this.lines.depthAt(region.start))))
      .reverse();
    for (let index = 0; index < all.length; index++) {
      const { region, old } = all[index] as RegionMatch;
      index += this.write(index, depths[index] ?? 0);
      const original = base.regions[old ?? -1];
      this.before = old;
      this.endsAlike = original !== undefined && terminatorOf(original) === terminatorOf(region);
    }
    if (this.before === base.regions.length - 1)
      return writer.text + this.spaceBefore(this.before + 1);
    return writer.text === "" ? "" : writer.text + writer.style.lineEnding;
  }

  /** Writes a region, and gives the number of following comments that were written with it. */
  private write(index: number, depth: number): number {
    const { all, base, lines, writer } = this;
    const { region, old, isSame } = all[index] as RegionMatch;
    const original = base.regions[old ?? -1];
    const space = this.keptSpace(region, old);
    if (space === undefined && region.node.kind === "comment") {
      this.commentWriter.write(region.node, "", depth);
      return 0;
    }
    if (space !== undefined) writer.writeSpace(space);
    else if (lines.startsLine(region.start) || index === 0)
      writer.newLine(lines.blankLinesBefore(region.start), "");
    else writer.write(" ");
    if (original && isSame) {
      const end = original.end - terminatorOf(original).length;
      writer.write(base.text.slice(original.start, end) + terminatorOf(region));
    } else if (isComment(region)) writer.write(lines.erlang.slice(region.start, region.end));
    else {
      const following: Comment[] = [];
      for (let next; (next = all[index + following.length + 1]) && !next.isSame;) {
        if (next.region.node.kind !== "comment") break;
        following.push(next.region.node);
      }
      this.commentWriter.noteLine(region.start, "");
      const layout = new RegionLayout(region, following, lines, writer, this.commentWriter);
      return following.length - layout.write();
    }
    return 0;
  }

  /** Gives the base's white space, if the regions were neighbours there or it has the author's breaks. */
  private keptSpace(region: Region, old: number | undefined): string | undefined {
    const { before, lines } = this;
    if (old !== undefined && old - 1 === before && this.endsAlike) return this.spaceBefore(old);
    if (before === -1) return undefined;
    const wanted = lines.startsLine(region.start) ? 1 + lines.blankLinesBefore(region.start) : 0;
    const own = old === undefined || old === 0 ? undefined : this.spaceBefore(old);
    const other = before === undefined ? undefined : this.spaceBefore(before + 1);
    return [own, isComment(region) ? undefined : other?.replace(/[ \t]+$/, "")].find((space) => {
      const breaks = (space?.split("\n").length ?? 0) - 1;
      return Math.min(breaks, 2) === Math.min(wanted, 2) && space !== "";
    });
  }

  private spaceBefore(index: number): string {
    const { text, regions } = this.base;
    return text.slice(regions[index - 1]?.end ?? 0, regions[index]?.start);
  }
}
