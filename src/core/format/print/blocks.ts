import type { Expression, Span } from "../../../../grammar/tree/nodes.js";
import { breakParent, hardline, ifBreak, indent, line, type Doc } from "../doc/builders.js";
import { CLOSED, OPEN, type Printer, type Tail } from "./context.js";
import { endsInSpace, firstOperand, lastOperand, startsLikeContinuation } from "./shapes.js";
import { asItem } from "../doc/short-items.js";
import { printIgnored } from "./verbatim.js";

export interface Block<Item> {
  items: Item[];
  print: (item: Item) => Doc;
  /** The punctuation that an item needs after it, in the rare case that layout cannot imply it. */
  mark?: (item: Item, next: Item | undefined) => string;
  /** A lone item may stay on its opener's line. */
  mayShareLine?: boolean;
  /** The block takes the comments up to here. */
  ownerEnd?: number;
}

/** What follows an opener: the items on deeper lines, with their comments. */
export function printBlock<Item extends Span>(printer: Printer, block: Block<Item>): Doc {
  const { items, mayShareLine, ownerEnd } = block;
  const parts: Doc[] = [];
  const plain = mayShareLine && items.length === 1 ? line : hardline;
  items.forEach((item, index) => {
    parts.push(printer.comments.breakBeforeItem(item, plain, index > 0));
    parts.push(printItem(printer, block, index));
  });
  const last = items.at(-1) as Item;
  parts.push(printer.comments.endOfBlock(items[0] as Item, last, ownerEnd ?? last.end));
  return indent(parts);
}

export function printItem<Item extends Span>(
  printer: Printer,
  block: Block<Item>,
  index: number,
): Doc {
  const item = block.items[index] as Item;
  const mark = block.mark?.(item, block.items[index + 1]) ?? "";
  if (mark === "") return printIgnored(printer, item) ?? asItem(block.print(item));
  const doc = printer.comments.hold(() => printIgnored(printer, item) ?? block.print(item));
  return [doc, mark, breakParent];
}

export function statementsOf(printer: Printer, items: Expression[]): Block<Expression> {
  return {
    items,
    print: (item) => printer.expression(item, OPEN),
    mark: (item, next) => commaAfter(printer, item, next),
  };
}

export function commaAfter(
  { comments }: Printer,
  item: Expression,
  next: Expression | undefined,
): string {
  if (endsInSpace(item)) return ",";
  if (next === undefined) return "";
  // With a mark after them, two strings would look like Erlang's, which join.
  const seemsJoined =
    comments.isHeld && isString(lastOperand(item)) && isString(firstOperand(next));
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
  const { print, mark } = statementsOf(printer, items);
  return printBlock(printer, { items, print, mark, mayShareLine, ownerEnd });
}

/** The break before a word or operator at `offset` that continues the line after `before`. */
export function continuation(
  printer: Printer,
  before: Expression,
  offset: number,
  plain: Doc = line,
): Doc {
  const doc = printer.comments.breakBefore(offset, plain);
  return endsInSpace(before) ? [ifBreak(" \\"), doc] : doc;
}

/** Ends a group that opens a block if it breaks. `closer` is needed only if it does not, or code follows. */
export function closing(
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
