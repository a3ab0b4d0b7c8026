// Writes a clause or a form anew. It keeps the author's lines, adds a few breaks, and indents by the tree.
import { bracketStep, endOf, type Token } from "../../../grammar/lexer/token.js";
import * as T from "../../../grammar/lexer/tokens.js";
import type { Comment, Node } from "../../../grammar/tree/nodes.js";
import type { CommentWriter } from "./comment-writer.js";
import { marginAt, type ErlangWriter, type LinePosition } from "./erlang-writer.js";
import { bodiesOf, elementsOf, outlineOf, type Outline } from "./outline.js";
import type { Region } from "./regions.js";
import type { SourceLines } from "./source-lines.js";

const SECTIONS = new Set(["of", "catch", "after", "else"]);

export class RegionLayout {
  private readonly outline: Outline;
  /** Records where each node starts in the output. */
  private readonly positions = new Map<Node, LinePosition>();
  /** These nodes have started and not ended, innermost last. */
  private readonly open: Node[] = [];
  private started = 0;
  /** These comments are still to be written, and the next one is last. */
  private readonly comments: Comment[];
  /** Maps each closer or separator in the run that ends a line to the start of the next line's code. */
  private readonly closingFrom = new Map<Token, number>();

  /** The comments that follow the region may be taken into it, to stand before an `end`. */
  constructor(
    private readonly region: Region,
    following: Comment[],
    private readonly lines: SourceLines,
    private readonly writer: ErlangWriter,
    private readonly commentWriter: CommentWriter,
  ) {
    this.outline = outlineOf(region.node, lines);
    this.comments = [...region.comments, ...following].reverse();
    let next: Token | undefined;
    for (const token of region.tokens.toReversed()) {
      const endsLine = next === undefined || lines.breaksBetween(endOf(token), next.startOffset);
      const limit = endsLine
        ? (next?.startOffset ?? Infinity)
        : this.closingFrom.get(next as Token);
      if (limit !== undefined && (isCloser(token) || /^[,;.]$/.test(token.image)))
        this.closingFrom.set(token, limit);
      next = token;
    }
  }

  /** Writes the region, and gives the number of following comments that it did not take. */
  write(): number {
    const { open, outline, writer } = this;
    for (const [index, token] of this.region.tokens.entries()) {
      const at = token.startOffset;
      while ((open.at(-1)?.end ?? Infinity) <= at) open.pop();
      const next = outline.nodes[this.started];
      const before = this.region.tokens[index - 1];
      if (before) this.writeSpaceBetween(before, token, next?.start === at ? next : undefined);
      for (let node = next; node && node.start <= at; node = outline.nodes[++this.started]) {
        this.positions.set(node, writer.position);
        open.push(node);
      }
      writer.write(token.image);
    }
    return this.comments.length;
  }

  /** `node` is the outermost node that starts with the token. */
  private writeSpaceBetween(before: Token, token: Token, node: Node | undefined): void {
    const { lines, outline, writer } = this;
    const at = token.startOffset;
    const owner = this.open.at(-1);
    const isEdge = node === undefined && (isCloser(token) || SECTIONS.has(token.image));
    const startsLine = lines.startsLine(at);
    const needsLine = node
      ? outline.breakBefore.has(node)
      : isEdge && token.image !== "of" && owner !== undefined && outline.blocks.has(owner);
    // A comma that led its line to close the block above now goes right after the written closer.
    const followsCloser = token.tokenType === T.Comma && isCloser(before);
    if (followsCloser && (this.comments.at(-1)?.start ?? Infinity) > at) return;
    if (!startsLine && !needsLine) return writer.write(lines.spacesBefore(at));
    const indentation = owner ? this.indentationIn(owner, node, at, isEdge) : "";
    const inner = isEdge ? indentation + writer.style.step : indentation;
    const depth = lines.depthAt(isEdge && owner ? owner.start : at);
    const limit = startsLine ? at : (this.closingFrom.get(token) ?? at);
    for (let comment; (comment = this.comments.at(-1)) && comment.start < limit;) {
      // A comment after the closer was inside the block, if it is beside or below the block's lines.
      const isInside = !lines.startsLine(comment.start) || lines.depthAt(comment.start) > depth;
      if (comment.start > at && !isInside) break;
      this.commentWriter.write(comment, isInside ? inner : indentation, depth);
      this.comments.pop();
    }
    writer.newLine(startsLine ? lines.blankLinesBefore(at) : 0, indentation);
    if (startsLine) this.commentWriter.noteLine(at, indentation);
  }

  private indentationIn(owner: Node, node: Node | undefined, at: number, isEdge: boolean): string {
    const { lines, outline, positions } = this;
    const { step } = this.writer.style;
    const { indentation } = positions.get(owner) as LinePosition;
    const deeper = lines.depthAt(at) - lines.depthAt(owner.start);
    if (owner.kind === "verbatim") return lines.spacesBefore(at).slice(lines.depthAt(owner.start));
    if (isEdge) return indentation;
    const sibling = node && outline.firstOf.get(node);
    const first = sibling ?? (owner.kind === "signature" ? undefined : elementsOf(owner)[0]?.[0]);
    const position = first && positions.get(first);
    if (position) return marginAt(position);
    if (first) return indentation + step;
    // The rest of a clause's head stands apart from its body.
    if (owner.kind === "clause" || owner.kind === "functionClause")
      return indentation + step + step;
    const parent = this.open.at(-2);
    const isStatement = parent && bodiesOf(parent)[0]?.[0] === outline.firstOf.get(owner);
    const isLevel = deeper <= 0 && !(isStatement && outline.firstOf.has(owner));
    return isLevel ? indentation : indentation + step;
  }
}

function isCloser(token: Token): boolean {
  return token.tokenType === T.End || bracketStep(token) < 0;
}
