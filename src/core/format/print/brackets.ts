import type { Expression } from "../../../../grammar/tree/nodes.js";
import { closing, commaAfter, continuation } from "./blocks.js";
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
import { CLOSED, OPEN, withTail, type Printer, type Tail } from "./context.js";
import { printHanging } from "./hanging.js";
import { hugsLast, type Brackets } from "./hugging.js";
import { keptEnds } from "./kept-ends.js";
import {
  canShareLine,
  endsInConstruct,
  endsInSpace,
  isFragment,
  isSmall,
  startsLikeContinuation,
} from "./shapes.js";
import { asItem } from "../doc/short-items.js";
import { printIgnored } from "./verbatim.js";

const COMMA: Doc = [ifBreak("", ","), line];
const WRITTEN_COMMA: Doc = [",", line];
/** From this many numbers on, a line for each is a generator's doing, not an author's. */
const LONG_COLUMN = 16;
const TINY = 16;

export function printBrackets(printer: Printer, brackets: Brackets, tail: Tail): Doc {
  const { open, close, items, style } = brackets;
  const [first] = items;
  if (first === undefined) return withTail(open + close, tail);
  const { author } = printer;
  const brokeOpen = author.breaksLine(brackets.start, first.start);
  const brokeItems = author.breaksBetween(items);
  const isColumn = brokeOpen && brokeItems;
  const isBroken =
    style === "arguments"
      ? isColumn && !printer.inPattern
      : brokeOpen ||
        (brokeItems && (!printer.inPattern || (open === "<<" && items.every(isSmall))));
  const hanging = brokeOpen ? undefined : printHanging(printer, brackets);
  if (hanging !== undefined) return withTail(hanging, tail);
  const tiny =
    isBroken || brokeOpen || printer.comments.anyBefore(brackets.end)
      ? undefined
      : tinyContent(brackets);
  if (tiny !== undefined) return withTail(open + tiny + close, tail);
  if (!isColumn && hugsLast(printer, brackets, tail)) return printHugging(printer, brackets, tail);
  // `<< <<1>> >>` is easier to read with its spaces.
  const pads = open === "<<" && (first.kind === "binary" || items.at(-1)?.kind === "binary");
  const opening = printer.comments.breakBeforeItem(first, pads ? line : softline, false);
  const fills =
    style !== "fields" &&
    items.length > 1 &&
    !brackets.rest &&
    !brackets.hugs &&
    items.every(isSmall);
  const content = fills
    ? printFilled(printer, items, isBroken && !isLongColumn(printer, items))
    : printItems(printer, brackets, brokeItems && (brokeOpen || isBroken), isBroken && brokeItems);
  const last = (brackets.rest ?? items.at(-1)) as Expression;
  const ending = [
    endsInSpace(last) ? ifBreak(",") : "",
    printer.comments.endOfBlock(first, last, brackets.end),
  ];
  return group(
    [
      open,
      indent([opening, content, ending]),
      closing(printer, brackets, close, tail, pads ? line : softline, pads ? ` ${close}` : close),
    ],
    { shouldBreak: isBroken },
  );
}

/** So little that a block would gain nothing. Most brackets are, and need no group. */
function tinyContent({ items, rest }: Brackets): string | undefined {
  let content = "";
  for (const item of rest ? [...items, rest] : items) {
    if (!("text" in item) || item.text.length > TINY || item.text.includes("\n")) return undefined;
    content += (content === "" ? "" : item === rest ? " | " : ", ") + item.text;
    if (content.length > TINY) return undefined;
  }
  return content;
}

/** All on one line, or each on its own. */
function printItems(
  printer: Printer,
  brackets: Brackets,
  isColumn: boolean,
  keepsBlanks: boolean,
): Doc {
  const { items, rest, style, hugs } = brackets;
  const parts = printSeparated(printer, items, keepsBlanks, brackets.isCall);
  if (rest) {
    const before = continuation(printer, items.at(-1) as Expression, rest.start);
    parts.push(before, "| ", printer.expression(rest, OPEN));
  }
  const mayShareLine =
    style !== "fields" && !hugs && !isColumn && parts.length > 1 && canShareLine(items);
  return mayShareLine ? group(parts) : parts;
}

/** The items with their separators, from just after the break before the first. */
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

/** As many to a line as fit. */
function printFilled(printer: Printer, items: Expression[], keepsRows: boolean): Doc {
  const rows: Doc[] = [];
  let row: Doc[] = [];
  items.forEach((item, index) => {
    const before = items[index - 1];
    if (before !== undefined) {
      const startsRow = keepsRows && printer.author.breaksLine(before.end, item.start);
      const comma = commaAfter(printer, before, item);
      const plain = startsRow ? hardline : comma ? line : COMMA;
      const doc = printer.comments.breakBeforeItem(item, plain, startsRow);
      if (comma) row.push([row.pop() ?? "", comma]);
      if (doc === plain && !startsRow) row.push(doc);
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

/** The last item opens the block, if the others fit before it. Otherwise each gets a line. */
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
