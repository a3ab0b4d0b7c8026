// Writes a clause or a form anew. It keeps the author's lines, adds a few breaks, and indents by the tree.
import { bracketStep, endOf, type Token } from "../../../grammar/lexer/token.js";
import * as T from "../../../grammar/lexer/tokens.js";
import type { Comment, Node } from "../../../grammar/tree/nodes.js";
import type { CommentWriter } from "./comment-writer.js";
import { bodiesOf, elementsOf, outlineOf, type Outline } from "./outline.js";
import { marginAt, type Page, type Spot } from "./page.js";
import type { Piece } from "./pieces.js";
import type { SourceLines } from "./source-lines.js";

const SECTIONS = new Set(["of", "catch", "after", "else"]);

export class PieceLayout {
  private readonly outline: Outline;
  /** Where each node starts on the page. */
  private readonly spots = new Map<Node, Spot>();
  /** The nodes that have started and not ended, innermost last. */
  private readonly open: Node[] = [];
  private started = 0;
  /** Last first. */
  private readonly comments: Comment[];
  /** From here on, the tokens only close what is open on their line. */
  private readonly closingFrom = new Map<Token, number>();

  /** The comments that follow the piece may be taken into it, to stand before an `end`. */
  constructor(
    private readonly piece: Piece,
    following: Comment[],
    private readonly lines: SourceLines,
    private readonly page: Page,
    private readonly commentWriter: CommentWriter,
  ) {
    this.outline = outlineOf(piece.node, lines);
    this.comments = [...piece.comments, ...following].reverse();
    let next: Token | undefined;
    for (const token of piece.tokens.toReversed()) {
      const endsLine = next === undefined || lines.breaksBetween(endOf(token), next.startOffset);
      const limit = endsLine
        ? (next?.startOffset ?? Infinity)
        : this.closingFrom.get(next as Token);
      if (limit !== undefined && (isCloser(token) || /^[,;.]$/.test(token.image)))
        this.closingFrom.set(token, limit);
      next = token;
    }
  }

  /** Tells how many of the following comments it has left. */
  write(): number {
    const { open, outline, page } = this;
    for (const [index, token] of this.piece.tokens.entries()) {
      const at = token.startOffset;
      while ((open.at(-1)?.end ?? Infinity) <= at) open.pop();
      const next = outline.nodes[this.started];
      const before = this.piece.tokens[index - 1];
      if (before) this.writeSpaceBetween(before, token, next?.start === at ? next : undefined);
      for (let node = next; node && node.start <= at; node = outline.nodes[++this.started]) {
        this.spots.set(node, page.spot);
        open.push(node);
      }
      page.write(token.image);
    }
    return this.comments.length;
  }

  /** `node` is the outermost that starts with the token. */
  private writeSpaceBetween(before: Token, token: Token, node: Node | undefined): void {
    const { lines, outline, page } = this;
    const at = token.startOffset;
    const owner = this.open.at(-1);
    const isEdge = node === undefined && (isCloser(token) || SECTIONS.has(token.image));
    const startsLine = lines.startsLine(at);
    const needsLine = node
      ? outline.breakBefore.has(node)
      : isEdge && token.image !== "of" && owner !== undefined && outline.blocks.has(owner);
    // A comma that leads a line, so as to close what is above it, need not any more.
    const followsCloser = token.tokenType === T.Comma && isCloser(before);
    if (followsCloser && (this.comments.at(-1)?.start ?? Infinity) > at) return;
    if (!startsLine && !needsLine) return page.write(lines.spacesBefore(at));
    const indentation = owner ? this.indentationIn(owner, node, at, isEdge) : "";
    const inner = isEdge ? indentation + page.habits.step : indentation;
    const depth = lines.depthAt(isEdge && owner ? owner.start : at);
    const limit = startsLine ? at : (this.closingFrom.get(token) ?? at);
    for (let comment; (comment = this.comments.at(-1)) && comment.start < limit;) {
      // A comment after the closer was inside the block, if it is beside or below the block's lines.
      const isInside = !lines.startsLine(comment.start) || lines.depthAt(comment.start) > depth;
      if (comment.start > at && !isInside) break;
      this.commentWriter.write(comment, isInside ? inner : indentation, depth);
      this.comments.pop();
    }
    page.newLine(startsLine ? lines.blankLinesBefore(at) : 0, indentation);
    if (startsLine) this.commentWriter.noteLine(at, indentation);
  }

  private indentationIn(owner: Node, node: Node | undefined, at: number, isEdge: boolean): string {
    const { lines, outline, spots } = this;
    const { step } = this.page.habits;
    const { indentation } = spots.get(owner) as Spot;
    const deeper = lines.depthAt(at) - lines.depthAt(owner.start);
    if (owner.kind === "verbatim") return lines.spacesBefore(at).slice(lines.depthAt(owner.start));
    if (isEdge) return indentation;
    const sibling = node && outline.firstOf.get(node);
    const first = sibling ?? (owner.kind === "signature" ? undefined : elementsOf(owner)[0]?.[0]);
    const spot = first && spots.get(first);
    if (spot) return marginAt(spot);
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
