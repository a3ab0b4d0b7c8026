import type { Problem } from "../../../grammar/text/problem.js";
import type { Node, Span, Tree } from "../../../grammar/tree/nodes.js";
import { walk } from "../../../grammar/tree/walk.js";

const LITERALS = new Set(["string", "sigil", "atom", "char"]);

/** Warns of code whose value may change with its lines. A `?LINE` that is only passed on is fine. */
export function findLayoutDependence(tree: Tree, text: string): Problem[] {
  const found: Problem[] = [];
  const warn = ({ start, end }: Span, message: string, hint: string): void => {
    found.push({ code: "depends-on-layout", start, end, message, hint });
  };
  if (!/\?\s*LINE\b|\r/.test(text)) return found;
  walk(tree, (node) => {
    for (const use of usedValues(node).filter(isLine))
      warn(
        use,
        "this code uses the value of `?LINE`, which follows the new lines",
        "Check that it does not count on a certain number.",
      );
    if (LITERALS.has(node.kind) && text.slice(node.start, node.end).includes("\r"))
      warn(
        node,
        "this literal holds a carriage return, which a change of line endings would remove",
        "Write it as `\\r` if it is meant.",
      );
  });
  return found;
}

/** Gives the values that the node computes with, matches or returns. */
function usedValues(node: Node): Node[] {
  if (node.kind === "operation") return node.operands;
  return node.kind === "clause" || node.kind === "functionClause" ? node.body.slice(-1) : [];
}

function isLine(node: Node): boolean {
  return node.kind === "macro" && node.name.text === "LINE";
}
