// The arguments after a fun's or a record's block may follow its `end` or `}` on one line:
//     lists:foldl(fun(Order, Sum) ->
//       Sum + price(Order)
//     end, 0, Orders)
import type { Expression } from "../../../../grammar/tree/nodes.js";
import { hasWrittenEnd, isConstruct, walk } from "../../../../grammar/tree/walk.js";
import { asBroken, join, type Doc } from "../doc/builders.js";
import { CLOSED, withTail, type Printer, type Tail } from "./context.js";
import type { Brackets } from "./hugging.js";
import { endsInConstruct, isFragment } from "./shapes.js";

/** The layout is chosen before the indentation is known, so this share of a line is left for that. */
const INDENTATION_SHARE = 0.16;

/** Gives undefined if the brackets do not take this layout. */
export function printWithCloserLine(
  printer: Printer,
  brackets: Brackets,
  tail: Tail,
): Doc | undefined {
  const { open, close, items, style } = brackets;
  if (style !== "arguments" || printer.asFormat2) return undefined;
  const isBlock = printer.fromErlang ? suitsCloserLine : hasCloserLine;
  const blocks = items.filter(
    (item, index) =>
      index < items.length - 1 && mayBeBlock(printer, item) && isBlock(printer, brackets, index),
  );
  if (blocks.length === 0 || items.some(isFragment) || hasLooseComment(printer, brackets))
    return undefined;
  const parts = items.map((item, index): Doc => {
    if (index === items.length - 1 && tail !== CLOSED)
      return printer.expression(item, withTail(close, tail));
    const doc = printer.expression(item, CLOSED);
    return blocks.includes(item) ? asBroken(doc) : doc;
  });
  return [open, join(", ", parts), tail === CLOSED ? close : ""];
}

/** Accepts a fun, and a record or map that stays broken as its author wrote it. */
function mayBeBlock({ author, inPattern }: Printer, item: Expression): boolean {
  if (item.kind !== "record" && item.kind !== "map") return item.kind === "fun";
  const { start, items } = item.fields;
  const [first] = items;
  if (first === undefined) return false;
  return author.breaksLine(start, first.start) || (!inPattern && author.breaksBetween(items));
}

/** Tells whether the item's `end` or `}` starts a line, on which the next item starts too. */
function hasCloserLine({ author }: Printer, { items }: Brackets, index: number): boolean {
  const [item, next] = items.slice(index, index + 2) as [Expression, Expression];
  if (item.kind === "fun" && !hasWrittenEnd(item)) return false;
  const closer = item.kind === "fun" ? "end" : "}";
  return author.startsLine(item.end - closer.length) && !author.breaksLine(item.end, next.start);
}

/** Tells whether an item of Erlang needs a block, and the other items fit before and after that. */
function suitsCloserLine(printer: Printer, brackets: Brackets, index: number): boolean {
  const { author, printWidth } = printer;
  const { items, start, end } = brackets;
  const item = items[index] as Expression;
  const isPlain = (other: Expression): boolean =>
    other === item || !(author.breaksLine(other.start, other.end) || endsInConstruct(other));
  if (!author.breaksLine(start, end) || !items.every(isPlain)) return false;
  const fits = (before: string, from: number, to: number): boolean =>
    before.length + author.joinedWidth(from, to) <= printWidth * (1 - INDENTATION_SHARE);
  const opening = author.lineBefore(start).trimStart();
  if (!fits(opening, start, blockStart(item)) || !fits("end", item.end, end)) return false;
  return item.kind !== "fun" || !fits(opening, start, end) || alwaysBreaks(printer, item);
}

/** Gives the offset at which the text leaves the opener's line. */
function blockStart(item: Expression): number {
  if (item.kind === "record" || item.kind === "map") return item.fields.start;
  const [clause, second] = item.kind === "fun" ? item.clauses : [];
  if (clause?.kind !== "functionClause" || second) return item.start;
  return (clause.guard ?? clause.parameters).end;
}

function alwaysBreaks({ comments }: Printer, fun: Expression): boolean {
  let breaks = comments.anyBefore(fun.end);
  walk(fun, (node) => {
    if (node.kind === "fun") breaks ||= node.clauses.length > 1;
    else breaks ||= isConstruct(node) || (node.kind === "functionClause" && node.body.length > 1);
  });
  return breaks;
}

/** A comment between the items needs a line break there. */
function hasLooseComment({ author, comments }: Printer, { items, end, close }: Brackets): boolean {
  return (
    comments.anyBefore((items[0] as Expression).start) ||
    items.some(
      (item, index) => !author.holdsOnly(`,${close}`, item.end, items[index + 1]?.start ?? end),
    )
  );
}
