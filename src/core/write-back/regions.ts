import { endOf, type Token } from "../../../grammar/lexer/token.js";
import { readErlang } from "../../../grammar/reader/read-erlang.js";
import type { Problem } from "../../../grammar/text/problem.js";
import type { Comment, Node, Span } from "../../../grammar/tree/nodes.js";

/** A region is kept or rewritten whole. It is a function's clause, another form, or a comment between them. */
export interface Region extends Span {
  node: Node;
  /** The tokens include the final `;` or `.`. A comment has no tokens. */
  tokens: Token[];
  comments: Comment[];
}

/** Splits an Erlang text into regions, which cover everything except the white space between them. */
export function regionsOf(erlang: string): { regions: Region[]; errors: Problem[] } {
  const { tree, tokens, errors } = readErlang(erlang);
  const nodes = tree.items.flatMap((item): Node[] =>
    item.kind === "function" ? item.clauses : [item],
  );
  const code = nodes.map((node): Region => ({ ...spanOfNode(node), tokens: [], comments: [] }));
  let index = 0;
  for (const token of tokens) {
    while (token.startOffset >= (code[index + 1]?.start ?? Infinity)) index++;
    const region = code[index];
    if (region === undefined) continue;
    region.tokens.push(token);
    region.end = endOf(token);
  }
  const between: Region[] = [];
  index = 0;
  for (const comment of tree.comments) {
    while (comment.start >= (code[index]?.end ?? Infinity)) index++;
    const region = code[index];
    if (region && region.start < comment.start) region.comments.push(comment);
    else between.push({ ...spanOfNode(comment), tokens: [], comments: [comment] });
  }
  return { regions: [...code, ...between].sort((a, b) => a.start - b.start), errors };
}

export function isComment({ node }: Region): boolean {
  return node.kind === "comment";
}

/** Gives the final `;` or `.`, which depends on what follows. A form that cannot be parsed may lack one. */
export function terminatorOf({ tokens }: Region): string {
  const last = tokens.at(-1)?.image;
  return last === ";" || last === "." ? last : "";
}

/** The CR of a line ending is no part of a comment. */
function spanOfNode(node: Node): Span & { node: Node } {
  const hasReturn = node.kind === "comment" && node.text.endsWith("\r");
  return { node, start: node.start, end: node.end - Number(hasReturn) };
}
