// A tuple of simple values, or a binary of adjacent strings, that starts beside its bracket keeps
// the author's rows, which a block would only spread out:
//     {address, "example.org",
//       8080, inet6}
import type { Expression } from "../../../../grammar/tree/nodes.js";
import { group, indent, line, type Doc } from "../doc/builders.js";
import { CLOSED, type Printer } from "./context.js";
import type { Brackets } from "./hugging.js";
import { endsInSpace, isSmall } from "./shapes.js";

/** Takes brackets whose first item is on the opener's line. Gives undefined if they do not hang. */
export function printHanging(printer: Printer, brackets: Brackets): Doc | undefined {
  const { open, close, items, end } = brackets;
  const { author, comments } = printer;
  const [first] = items as [Expression];
  if (comments.anyBefore(end)) return undefined;
  if (open === "<<" && items.length === 1) {
    const text = first.kind === "segment" ? first.value : first;
    const isBroken = text.kind === "concatenation" && author.breaksBetween(text.parts);
    return isBroken ? [open, indent(printer.expression(first, CLOSED)), close] : undefined;
  }
  const isTuple = open === "{" && brackets.style === "arguments";
  const hangs = isTuple && !printer.inPattern && author.breaksBetween(items);
  if (!hangs || !items.every((item) => isData(printer, item))) return undefined;
  return printRows(printer, items);
}

/** The tuple breaks only where the author broke it, so formatting again gives the same rows. */
function printRows(printer: Printer, items: Expression[]): Doc {
  const [first = "", ...rest] = items.map((item, index): Doc => {
    const doc =
      item.kind === "tuple" ? printRows(printer, item.items) : printer.expression(item, CLOSED);
    const before = items[index - 1];
    if (before === undefined) return doc;
    // An item that has rows of its own starts a new row.
    return [",", printer.author.breaksLine(before.end, item.end) ? line : " ", doc];
  });
  return group(["{", first, indent(rest), "}"]);
}

function isData(printer: Printer, node: Expression): boolean {
  if (node.kind !== "tuple") {
    const isOneLine = !printer.author.breaksLine(node.start, node.end);
    return isOneLine && !endsInSpace(node) && ("text" in node || isSmall(node));
  }
  const [first] = node.items;
  const hasBreakOutsideRows =
    printer.author.breaksLine(node.start, first?.start ?? node.end) ||
    printer.author.breaksLine(node.items.at(-1)?.end ?? node.start, node.end);
  return !hasBreakOutsideRows && node.items.every((item) => isData(printer, item));
}
