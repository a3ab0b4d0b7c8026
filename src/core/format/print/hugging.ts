// A call or tuple hugs its last item when that item opens the block, in place of the bracket:
//     spawn(Node, fun() ->
//       serve(Socket)
import type { Expression, Span } from "../../../../grammar/tree/nodes.js";
import { CLOSED, type Printer, type Tail } from "./context.js";
import { canOpenBlock, canShareLine, isMultilineLiteral, isSmall } from "./shapes.js";

export interface Brackets extends Span {
  open: string;
  close: string;
  items: Expression[];
  /**
   * `arguments` are joined when they fit, and the last may be hugged. `elements` stay broken if the
   * author broke them. `fields` do too, and never share a line once they break.
   */
  style: "arguments" | "elements" | "fields";
  /** The items are a call's arguments. */
  isCall?: boolean;
  /** This is a list's tail, after the `|`. */
  rest?: Expression | null;
  /** Overrides the choice of what to hug, and gives the items a line each if none is hugged. */
  hugs?: (last: Expression) => boolean;
}

export function bracketsOf(
  { start, end, items }: Pick<Brackets, "start" | "end" | "items">,
  open: string,
  close: string,
  style: Brackets["style"],
  rest: Expression | null = null,
): Brackets {
  return { start, end, items, open, close, style, rest };
}

const SHORT_HEAD = 56;

export function hugsLast(printer: Printer, { items, style, hugs }: Brackets, tail: Tail): boolean {
  if (style !== "arguments" || !canShareLine(items)) return false;
  const last = items.at(-1) as Expression;
  const isAlone = items.length === 1 && (canOpenBlock(last) || isMultilineLiteral(last));
  const wanted = hugs ? hugs(last) : isAlone || isHuggable(printer, last);
  if (tail !== CLOSED) return wanted;
  // A hug that writes its closing bracket cannot break before the last item, so the rest must be short.
  return (
    (wanted || namesHuggable(printer, last, items.length === 1)) &&
    items.slice(0, -1).reduce((sum, item) => sum + widthIfShort(item) + 2, 0) <= SHORT_HEAD &&
    !printer.comments.anyBefore(last.start)
  );
}

// A tuple hugs a call after its tag or title. In neaterl, it does so only where the author did:
//     {"an empty list", ?_assertEqual(
//       [], parse("[]")
export function hugsCall(printer: Printer, brackets: Brackets, tail: Tail): boolean {
  const { author, comments, fromErlang, asFormat2, inPattern } = printer;
  const { open, style, items, start } = brackets;
  const last = items.at(-1) as Expression;
  const isTuple = open === "{" && style === "arguments";
  if (!isTuple || tail === CLOSED || inPattern || asFormat2) return false;
  const isCall = (last.kind === "call" || last.kind === "macro") && canOpenBlock(last);
  if (!isCall || !canShareLine(items) || comments.anyBefore(last.start)) return false;
  const isHugged = !author.breaksLine(start, last.start) && author.breaksLine(last.start, last.end);
  const isTag = (item: Expression): boolean => item.kind === "string" || isSmall(item);
  return isHugged || (fromErlang && items.length > 1 && items.slice(0, -1).every(isTag));
}

/** A match such as `#state{...} = State`, either way round, is hugged as the record would be. */
function namesHuggable(printer: Printer, node: Expression, isAlone: boolean): boolean {
  if (node.kind !== "operation" || node.operators.join() !== "=") return false;
  const [named, other] = node.operands.filter(({ kind }) => kind !== "variable");
  return (
    named !== undefined && !other && (isAlone ? canOpenBlock(named) : isHuggable(printer, named))
  );
}

/** Gives the width of a name, a number or a tuple of them. Anything else might break. */
function widthIfShort(node: Expression): number {
  if (node.kind === "tuple")
    return node.items.reduce((sum, item) => sum + widthIfShort(item) + 2, 0);
  if (node.kind === "macro" && node.arguments === null) return widthIfShort(node.name) + 1;
  return "text" in node && isSmall(node) ? node.text.length : Infinity;
}

/** Accepts a fun, map or record, a list or binary that the author broke, or a tuple that ends in one. */
export function isHuggable(printer: Printer, node: Expression): boolean {
  const { author } = printer;
  switch (node.kind) {
    case "fun":
    case "map":
    case "record":
      return canOpenBlock(node);
    case "list":
    case "binary": {
      const [first] = node.items;
      if (first === undefined) return false;
      return (
        author.breaksLine(node.start, first.start) ||
        (!printer.inPattern && author.breaksBetween(node.items))
      );
    }
    case "tuple":
      return node.items.length > 0 && isHuggable(printer, node.items.at(-1) as Expression);
    default:
      return false;
  }
}
