import { endOf, type Token } from "../../../grammar/lexer/token.js";
import { readErlang } from "../../../grammar/reader/read-erlang.js";
import type { Problem } from "../../../grammar/text/problem.js";
import type { Comment, Node, Span } from "../../../grammar/tree/nodes.js";

/** What is kept or written anew as a whole: a function's clause, another form, or a comment between those. */
export interface Piece extends Span {
  node: Node;
  /** With the `;` or `.` that ends it. A comment has none. */
  tokens: Token[];
  comments: Comment[];
}

/** All of an Erlang text but the white space between its pieces. */
export function piecesOf(erlang: string): { pieces: Piece[]; errors: Problem[] } {
  const { tree, tokens, errors } = readErlang(erlang);
  const nodes = tree.items.flatMap((item): Node[] =>
    item.kind === "function" ? item.clauses : [item],
  );
  const code = nodes.map((node): Piece => ({ ...spanOfNode(node), tokens: [], comments: [] }));
  let index = 0;
  for (const token of tokens) {
    while (token.startOffset >= (code[index + 1]?.start ?? Infinity)) index++;
    const piece = code[index];
    if (piece === undefined) continue;
    piece.tokens.push(token);
    piece.end = endOf(token);
  }
  const between: Piece[] = [];
  index = 0;
  for (const comment of tree.comments) {
    while (comment.start >= (code[index]?.end ?? Infinity)) index++;
    const piece = code[index];
    if (piece && piece.start < comment.start) piece.comments.push(comment);
    else between.push({ ...spanOfNode(comment), tokens: [], comments: [comment] });
  }
  return { pieces: [...code, ...between].sort((a, b) => a.start - b.start), errors };
}

export function isComment({ node }: Piece): boolean {
  return node.kind === "comment";
}

/** The `;` or `.` at its end, which depends on what follows. A form that no grammar reads may lack one. */
export function terminatorOf({ tokens }: Piece): string {
  const last = tokens.at(-1)?.image;
  return last === ";" || last === "." ? last : "";
}

/** The CR of a line ending is no part of a comment. */
function spanOfNode(node: Node): Span & { node: Node } {
  const hasReturn = node.kind === "comment" && node.text.endsWith("\r");
  return { node, start: node.start, end: node.end - Number(hasReturn) };
}
