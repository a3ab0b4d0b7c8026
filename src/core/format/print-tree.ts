import { findRequiredCalls } from "../../../grammar/pipes/required-calls.js";
import type { Node, Tree } from "../../../grammar/tree/nodes.js";
import { AuthorLayout } from "./comments/author-layout.js";
import { printItem, statementsOf, type BlockItems } from "./print/blocks.js";
import { hardline, type Doc } from "./doc/builders.js";
import { Comments } from "./comments/comments.js";
import type { Printer, PrintMode } from "./print/context.js";
import { printExpression } from "./print/expressions.js";
import { formsOf } from "./print/forms.js";

/** Gives a doc for each top-level item. Each starts with a line break, so they print one by one. */
export function printTree(
  tree: Tree,
  text: string,
  mode: PrintMode,
  printWidth: number,
): Iterable<Doc> {
  const author = new AuthorLayout(text);
  const printer: Printer = {
    author,
    comments: new Comments(tree.comments, author, mode.fromErlang),
    fromErlang: mode.fromErlang,
    asFormat2: mode.asFormat2 === true,
    printWidth,
    inPattern: false,
    requiredCalls: text.includes("|>") ? findRequiredCalls(text, tree) : undefined,
    item: tree,
    expression: (node, tail) => printExpression(printer, node, tail),
    pattern(print) {
      const outer = printer.inPattern;
      printer.inPattern = true;
      const doc = print();
      printer.inPattern = outer;
      return doc;
    },
  };
  return tree.kind === "forms"
    ? printTopLevel(printer, formsOf(printer, tree.items))
    : printTopLevel(printer, statementsOf(printer, tree.items));
}

function* printTopLevel<Item extends Node>(
  printer: Printer,
  block: BlockItems<Item>,
): Iterable<Doc> {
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

/** The first line of the text has no line break before it. */
function withoutFirstBreak(doc: Doc): Doc {
  if (doc === hardline || !Array.isArray(doc)) return "";
  return [withoutFirstBreak(doc[0] ?? ""), doc.slice(1)];
}
