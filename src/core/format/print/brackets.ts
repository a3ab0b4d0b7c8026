import type { Elements, Expression } from "../../../../grammar/tree/nodes.js";
import { printCloser, commaAfter, continuationBreak, printEndOfItems } from "./blocks.js";
import {
  fill,
  group,
  hardline,
  ifBreak,
  indent,
  indentIfBreak,
  line,
  softline,
  type Doc,
} from "../doc/builders.js";
import { printWithCloserLine } from "./closer-line.js";
import { CLOSED, OPEN, withTail, type Printer, type Tail } from "./context.js";
import { printHanging } from "./hanging.js";
import { bracketsOf, hugsCall, hugsLast, type Brackets } from "./hugging.js";
import { keptEnds } from "./kept-ends.js";
import {
  canShareLine,
  endsInConstruct,
  isFragment,
  isSmall,
  startsLikeContinuation,
} from "./shapes.js";
import { asItem } from "../doc/short-items.js";
import { printIgnored } from "./verbatim.js";

const COMMA: Doc = [ifBreak("", ","), line];
const WRITTEN_COMMA: Doc = [",", line];
/** A column of this many numbers was written by a program, so its lines are not kept. */
const LONG_COLUMN = 16;
/** Literals and names that take at most this many columns together never become a block. */
const TINY = 16;

export function printArguments(printer: Printer, list: Elements, tail: Tail): Doc {
  const call = bracketsOf(list, "(", ")", "arguments");
  call.isCall = true;
  return printBrackets(printer, call, tail);
}

// Items that do not fit, or that the author put on several lines, become a block:
//     Options = [
//       binary
export function printBrackets(printer: Printer, brackets: Brackets, tail: Tail): Doc {
  const { open, close, items, style } = brackets;
  const [first] = items;
  if (first === undefined) return withTail(open + close, tail);
  const { author } = printer;
  const brokeOpen = author.breaksLine(brackets.start, first.start);
  const brokeItems = author.breaksBetween(items);
  const isColumn = brokeOpen && brokeItems;
  const keepsItemBreaks = !printer.inPattern || (open === "<<" && items.every(isSmall));
  const isBroken =
    style === "arguments"
      ? isColumn && !printer.inPattern
      : brokeOpen || (brokeItems && keepsItemBreaks);
  const hanging = brokeOpen ? undefined : printHanging(printer, brackets);
  if (hanging !== undefined) return withTail(hanging, tail);
  const mayBeTiny = !isBroken && !brokeOpen && !printer.comments.anyBefore(brackets.end);
  const tiny = mayBeTiny ? tinyContent(brackets) : undefined;
  if (tiny !== undefined) return withTail(open + tiny + close, tail);
  const withCloserLine = printWithCloserLine(printer, brackets, tail);
  if (withCloserLine !== undefined) return withCloserLine;
  if ((!isColumn && hugsLast(printer, brackets, tail)) || hugsCall(printer, brackets, tail))
    return printHugging(printer, brackets, tail);
  // `<< <<1>> >>` is easier to read with its spaces.
  const pads = open === "<<" && (first.kind === "binary" || items.at(-1)?.kind === "binary");
  const edge = pads ? line : softline;
  const opening = printer.comments.breakBeforeItem(first, edge, false);
  const mayFill = style !== "fields" && !brackets.rest && !brackets.hugs;
  const fills = mayFill && items.length > 1 && items.every(isSmall);
  const content = fills
    ? printFilled(printer, items, isBroken && !isLongColumn(printer, items))
    : printItems(printer, brackets, brokeItems && (brokeOpen || isBroken), isBroken && brokeItems);
  const last = (brackets.rest ?? items.at(-1)) as Expression;
  const block = indent([opening, content, printEndOfItems(printer, first, last, brackets.end)]);
  const closer = printCloser(printer, brackets, close, tail, edge, pads ? ` ${close}` : close);
  return group([open, block, closer], { shouldBreak: isBroken });
}

/** Gives the text between brackets such as `{ok, State}`, where a block would gain nothing. */
function tinyContent({ items, rest }: Brackets): string | undefined {
  let content = "";
  for (const item of rest ? [...items, rest] : items) {
    if (!("text" in item) || item.text.length > TINY || item.text.includes("\n")) return undefined;
    if (content !== "") content += item === rest ? " | " : ", ";
    content += item.text;
    if (content.length > TINY) return undefined;
  }
  return content;
}

// The items of a block share one line if they fit, and otherwise get a line each:
//     connect(
//       host(Config), port(Config)
function printItems(
  printer: Printer,
  brackets: Brackets,
  isColumn: boolean,
  keepsBlanks: boolean,
): Doc {
  const { items, rest, style, hugs } = brackets;
  const parts = printSeparated(printer, items, keepsBlanks, brackets.isCall);
  if (rest) {
    const before = continuationBreak(printer, items.at(-1) as Expression, rest.start);
    parts.push(before, "| ", printer.expression(rest, OPEN));
  }
  const mayShareLine =
    style !== "fields" && !hugs && !isColumn && parts.length > 1 && canShareLine(items);
  return mayShareLine ? group(parts) : parts;
}

/** Prints the items with their separators. The caller prints the break before the first. */
export function printSeparated(
  printer: Printer,
  items: Expression[],
  keepsBlanks: boolean,
  isCall = false,
): Doc[] {
  // A fragment's `when` or `->` would be taken for another clause of an open fun before it.
  const lastFragment = items.findLastIndex(isFragment);
  const parts: Doc[] = [];
  items.forEach((item, index) => {
    if (index > 0)
      parts.push(separator(printer, items[index - 1] as Expression, item, keepsBlanks));
    const next = items[index + 1];
    const isFollowed =
      (index < lastFragment && endsInConstruct(item)) || (next && startsLikeContinuation(next));
    const tail = isFollowed ? CLOSED : OPEN;
    parts.push(printIgnored(printer, item) ?? asItem(printer.expression(item, tail)));
    if (next && !isFollowed && endsInConstruct(item))
      parts.push(ifBreak("", keptEnds(printer, item, next, isCall)));
  });
  return parts;
}

function separator(
  printer: Printer,
  before: Expression,
  item: Expression,
  keepsBlank: boolean,
): Doc {
  const comma = commaAfter(printer, before, item);
  const doc = printer.comments.breakBeforeItem(item, comma ? WRITTEN_COMMA : COMMA, keepsBlank);
  return comma && doc !== WRITTEN_COMMA ? [comma, doc] : doc;
}

// Small items fill their lines. With `keepsRows`, each of the author's lines starts a new one:
//     Primes = [
//       2, 3, 5, 7
function printFilled(printer: Printer, items: Expression[], keepsRows: boolean): Doc {
  const rows: Doc[] = [];
  let row: Doc[] = [];
  items.forEach((item, index) => {
    const before = items[index - 1];
    if (before !== undefined) {
      const startsRow = keepsRows && printer.author.breaksLine(before.end, item.start);
      const comma = commaAfter(printer, before, item);
      const withinRow = comma ? line : COMMA;
      const usual = startsRow ? hardline : withinRow;
      const doc = printer.comments.breakBeforeItem(item, usual, startsRow);
      if (comma) row.push([row.pop() ?? "", comma]);
      if (doc === usual && !startsRow) row.push(doc);
      else {
        rows.push(fill(row), doc);
        row = [];
      }
    }
    row.push(printer.expression(item, OPEN));
  });
  return [rows, fill(row)];
}

function isLongColumn({ author, comments }: Printer, items: Expression[]): boolean {
  return (
    items.length >= LONG_COLUMN &&
    !comments.anyBefore((items.at(-1) as Expression).end) &&
    items.every(
      (item, index) =>
        item.kind === "number" &&
        (index === 0 || (author.startsLine(item.start) && !author.followsBlankLine(item.start))),
    )
  );
}

/** Lets the last item open the block if the others fit before it. Otherwise each gets a line. */
function printHugging(printer: Printer, brackets: Brackets, tail: Tail): Doc {
  const { open, close, items } = brackets;
  const last = items.at(-1) as Expression;
  const others = items.slice(0, -1);
  if (tail === CLOSED) {
    const head = others.map((item) => [printer.expression(item, CLOSED), ", "]);
    return [open, head, printer.expression(last, CLOSED), close];
  }
  const id = Symbol("head");
  const head = [
    printer.comments.breakBeforeItem(items[0] as Expression, softline, false),
    printSeparated(printer, others, false),
    others.length > 0 ? separator(printer, others.at(-1) as Expression, last, false) : "",
  ];
  const closers = ifBreak("", [close, tail], { groupId: id });
  const hugged = printIgnored(printer, last) ?? printer.expression(last, closers);
  return [open, group(indent(head), { id }), indentIfBreak(hugged, { groupId: id })];
}
