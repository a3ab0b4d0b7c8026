import type { Expression, Span } from "../../../../grammar/tree/nodes.js";
import { breakParent, hardline, ifBreak, indent, line, type Doc } from "../doc/builders.js";
import { asItem } from "../doc/short-items.js";
import { CLOSED, OPEN, type Printer, type Tail } from "./context.js";
import { endsInSpace, firstOperand, lastOperand, startsLikeContinuation } from "./shapes.js";
import { printIgnored } from "./verbatim.js";

export interface BlockItems<Item> {
  items: Item[];
  print: (item: Item) => Doc;
  /** Gives the punctuation after an item, in the rare case that layout cannot imply it. */
  punctuation?: (item: Item, next: Item | undefined) => string;
  /** A lone item may stay on its opener's line. */
  mayShareLine?: boolean;
  /** The block takes the comments up to this offset. */
  ownerEnd?: number;
}

// A block's items go on deeper lines after its opener, with their comments:
//     start() ->
//       prepare()
export function printBlock<Item extends Span>(printer: Printer, block: BlockItems<Item>): Doc {
  const { items, mayShareLine, ownerEnd } = block;
  const usual = mayShareLine && items.length === 1 ? line : hardline;
  const parts = items.map((item, index): Doc => [
    printer.comments.breakBeforeItem(item, usual, index > 0),
    printItem(printer, block, index),
  ]);
  const last = items.at(-1) as Item;
  parts.push(printer.comments.endOfBlock(items[0] as Item, last, ownerEnd ?? last.end));
  return indent(parts);
}

export function printItem<Item extends Span>(
  printer: Printer,
  block: BlockItems<Item>,
  index: number,
): Doc {
  const item = block.items[index] as Item;
  const punctuation = block.punctuation?.(item, block.items[index + 1]) ?? "";
  if (punctuation === "") return printIgnored(printer, item) ?? asItem(block.print(item));
  const print = (): Doc => printIgnored(printer, item) ?? block.print(item);
  return [printer.comments.beforePunctuation(print), punctuation, breakParent];
}

export function statementsOf(printer: Printer, items: Expression[]): BlockItems<Expression> {
  return {
    items,
    print: (item) => printer.expression(item, OPEN),
    punctuation: (item, next) => commaAfter(printer, item, next),
  };
}

// A comma stays where the next line would otherwise continue this one:
//     First,
//     - -Second
export function commaAfter({ comments }: Printer, item: Expression, next?: Expression): string {
  if (endsInSpace(item)) return ",";
  if (next === undefined) return "";
  // With punctuation after them, two strings would look like Erlang's adjacent strings, which join.
  const seemsJoined =
    comments.punctuationFollows && isString(lastOperand(item)) && isString(firstOperand(next));
  return seemsJoined || startsLikeContinuation(next) ? "," : "";
}

function isString({ kind }: Expression): boolean {
  return kind === "string" || kind === "concatenation";
}

export function printBody(
  printer: Printer,
  items: Expression[],
  mayShareLine: boolean,
  ownerEnd?: number,
): Doc {
  const { print, punctuation } = statementsOf(printer, items);
  return printBlock(printer, { items, print, punctuation, mayShareLine, ownerEnd });
}

/** Ends the items of a bracket with their last comments, and a comma if a `$ ` would end the line. */
export function printEndOfItems(printer: Printer, first: Span, last: Expression, end: number): Doc {
  return [endsInSpace(last) ? ifBreak(",") : "", printer.comments.endOfBlock(first, last, end)];
}

/** Gives the break before a keyword or operator at `offset` that continues the line of `before`. */
export function continuationBreak(
  printer: Printer,
  before: Expression,
  offset: number,
  usual: Doc = line,
): Doc {
  const doc = printer.comments.breakBefore(offset, usual);
  return endsInSpace(before) ? [ifBreak(" \\"), doc] : doc;
}

// A group that breaks becomes a block, and writes its bracket or `end` only if more code follows:
//     length([
//       first_element
//     ]) + 1
export function printCloser(
  printer: Printer,
  owner: Span,
  closer: string,
  tail: Tail,
  beforeCloser: Doc,
  flat: Doc = closer,
): Doc {
  if (tail !== CLOSED) return ifBreak("", [flat, tail]);
  return [indent(printer.comments.beforeCloser(owner.end)), beforeCloser, closer];
}
