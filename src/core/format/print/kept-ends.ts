import type { Expression } from "../../../../grammar/tree/nodes.js";
import { childrenOf, hasWrittenEnd, isConstruct } from "../../../../grammar/tree/walk.js";
import { evidenceThatBodyContinues } from "../../../../grammar/warnings/body-continues.js";
import type { Printer } from "./context.js";
import { lastOperand } from "./shapes.js";

// A construct that shares its line with the next element keeps its `end`, unless it is a fun with
// parameters that is a call's argument, or the author of the neaterl left the `end` out:
//     timer:tc(fun() -> work() end, [])
//     lists:map(fun(X) -> X + 1, List)
export function keptEnds(
  printer: Printer,
  item: Expression,
  next: Expression,
  isCall: boolean,
): string {
  const { author, fromErlang } = printer;
  const construct = lastOperand(item);
  const [clause] = construct.kind === "fun" ? construct.clauses : [];
  const isCallback =
    isCall &&
    item === construct &&
    clause?.kind === "functionClause" &&
    clause.parameters.items.length > 0;
  const ending = constructsEndingWith(construct);
  const isWritten = ending.some(hasWrittenEnd);
  const isLeftOut = !isWritten && !author.breaksLine(item.end, next.start);
  const mayDrop = fromErlang ? isCallback : isLeftOut || (isCallback && !isWritten);
  if (mayDrop && !ending.some((each) => evidenceThatBodyContinues(printer.item, each))) return "";
  return " end".repeat(ending.length);
}

/** An `end` pairs with the innermost construct that is open, so each needs its own. */
function constructsEndingWith(construct: Expression): Expression[] {
  const clause = childrenOf(construct).at(-1);
  const last =
    clause && "body" in clause ? lastOperand(clause.body.at(-1) as Expression) : undefined;
  return last && isConstruct(last) ? [construct, ...constructsEndingWith(last)] : [construct];
}
