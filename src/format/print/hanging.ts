// Plain data that the author hung from its opener, and that a block would only spread out.
import type { Expression } from "../../../grammar/tree.js";
import { group, indent, line, type Doc } from "./builders.js";
import { CLOSED, type Printer } from "./context.js";
import type { Brackets } from "./hugging.js";
import { endsInSpace, isMultilineLiteral, isSmall } from "./shapes.js";

/** For brackets whose first item is on the opener's line. Undefined if they take the usual layout. */
export function printHanging(printer: Printer, brackets: Brackets): Doc | undefined {
  const { open, close, items, end } = brackets;
  const { author, comments } = printer;
  const [first] = items as [Expression];
  if (comments.anyBefore(end)) return undefined;
  const closed = (item: Expression): Doc => printer.expression(item, CLOSED);
  if (open === "<<" && items.length === 1) {
    const text = first.kind === "segment" ? first.value : first;
    const isBroken = text.kind === "concatenation" && author.breaksBetween(text.parts);
    return isBroken ? [open, indent(closed(first)), close] : undefined;
  }
  const isTuple = open === "{" && brackets.style === "arguments";
  if (!isTuple || printer.inPattern || !author.breaksBetween(items) || !items.every(isData))
    return undefined;
  const head = closed(first);
  const rest = items.slice(1).map((item, index): Doc => {
    // One that has rows of its own cannot share a row.
    const startsRow = author.breaksLine((items[index] as Expression).end, item.end);
    return [",", startsRow ? line : " ", closed(item)];
  });
  return group([open, head, indent(rest), close]);
}

function isData(node: Expression): boolean {
  if (node.kind === "tuple") return node.items.every(isData);
  if (endsInSpace(node) || isMultilineLiteral(node)) return false;
  return "text" in node || isSmall(node);
}
