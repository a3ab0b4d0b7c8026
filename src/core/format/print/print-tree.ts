import type { Expression, Node, Tree } from "../../../../grammar/tree/nodes.js";
import { AuthorLayout } from "../comments/author-layout.js";
import { printItem, statementsOf, type Block } from "./blocks.js";
import { hardline, type Doc } from "../doc/builders.js";
import { Comments } from "../comments/comments.js";
import type { Printer, Tail } from "./context.js";
import { printExpression } from "./expressions.js";
import { formsOf } from "./forms.js";

/** A doc for each top-level item. Each starts at a line's end, so they can be printed one by one. */
export function printTree(tree: Tree, text: string, fromErlang: boolean): Iterable<Doc> {
  const printer = new TreePrinter(tree, text, fromErlang);
  return tree.kind === "forms"
    ? printTopLevel(printer, formsOf(printer, tree.items))
    : printTopLevel(printer, statementsOf(printer, tree.items));
}

function* printTopLevel<Item extends Node>(printer: Printer, block: Block<Item>): Iterable<Doc> {
  const { comments } = printer;
  for (const [index, item] of block.items.entries()) {
    printer.item = item;
    const before = comments.breakBeforeItem(item, [hardline], index > 0);
    yield [index > 0 ? before : withoutFirstBreak(before), printItem(printer, block, index)];
  }
  if (block.items.length > 0) yield [comments.beforeCloser(Infinity), hardline];
  else if (comments.anyBefore(Infinity))
    yield [withoutFirstBreak(comments.beforeCloser(Infinity)), hardline];
}

/** The text has no line to end before its first. */
function withoutFirstBreak(doc: Doc): Doc {
  if (doc === hardline || !Array.isArray(doc)) return "";
  return [withoutFirstBreak(doc[0] ?? ""), doc.slice(1)];
}

class TreePrinter implements Printer {
  readonly author: AuthorLayout;
  readonly comments: Comments;
  inPattern = false;
  item: Node;

  constructor(
    tree: Tree,
    text: string,
    readonly fromErlang: boolean,
  ) {
    this.item = tree;
    this.author = new AuthorLayout(text);
    this.comments = new Comments(tree.comments, this.author, fromErlang);
  }

  expression(node: Expression, tail: Tail): Doc {
    return printExpression(this, node, tail);
  }

  pattern(print: () => Doc): Doc {
    const outer = this.inPattern;
    this.inPattern = true;
    const doc = print();
    this.inPattern = outer;
    return doc;
  }
}
