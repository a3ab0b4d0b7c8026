import type { Effect, Fix, Problem } from "../text/problem.js";
import type { Node, Span, Tree } from "../tree/nodes.js";
import { childrenOf, isConstruct } from "../tree/walk.js";
import type { Reading } from "./reading.js";

/** The fixes for these errors are right wherever they stand, even beside a second mistake. */
const SPELLINGS = new Set(["foreign-syntax", "illegal-character"]);
/** Trying a fix reads its item again, which for a huge one is not worth the time. */
const LONGEST_ITEM = 100_000;

/**
 * Removes each of the problem's fixes that would only lead to an error nearby, or to another
 * reading than its title says. `item` is the problem's top-level item.
 */
export function withWorkingFixes(
  problem: Problem,
  text: string,
  item: Span,
  read: (text: string) => Reading,
): Problem {
  if (SPELLINGS.has(problem.code) || item.end - item.start > LONGEST_ITEM) return problem;
  const tryFix = ({ start, end, text: inserted }: Fix): Reading & { nearby: number } => {
    const head = text.slice(item.start, start) + inserted;
    const rest = text.slice(end, Math.max(end, item.end));
    return { ...read(head + rest), nearby: head.length + endOfNextLine(rest) };
  };
  const { fix, fixes, ...bare } = problem;
  if (fixes === undefined) {
    const trial = fix && tryFix(fix);
    // A later line may have a mistake of its own.
    return trial?.errors[0] && trial.errors[0].start <= trial.nearby ? bare : problem;
  }
  const before = skeletonOf(read(text.slice(item.start, item.end)).tree);
  const blamed = before.leaves.findIndex(({ start }) => item.start + start >= problem.start);
  const working = fixes.filter((each) => {
    const { errors, tree } = tryFix(each);
    if (errors.length > 0) return false;
    return each.effect === undefined || hasEffect(each.effect, before, skeletonOf(tree), blamed);
  });
  const hint = working.map(({ title }) => `${title}.`).join(" ");
  return working.length === 0 ? bare : { ...bare, hint, fixes: working };
}

/** Gives the offset at which the next line of code ends. */
function endOfNextLine(rest: string): number {
  return /^.*\n(?:\s*%.*\n)*\s*.*/.exec(rest)?.[0].length ?? rest.length;
}

/** Describes a tree in terms that punctuation and indentation do not enter into. */
interface Skeleton {
  shape: string;
  /** The names and literals in order, each with the number of brackets and constructs around it. */
  leaves: { start: number; depth: number }[];
}

const BRACKETS = new Set(["elements", "parentheses", "tuple", "list", "binary", "comprehension"]);

function skeletonOf(tree: Tree): Skeleton {
  const skeleton: Skeleton = { shape: "", leaves: [] };
  const pending = tree.items.map((item): [Node, number] => [item, 0]);
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const [node, depth] = next;
    const children = childrenOf(node);
    skeleton.shape += node.kind + children.length;
    if (children.length === 0) skeleton.leaves.push({ start: node.start, depth });
    const inner = depth + Number(isConstruct(node) || BRACKETS.has(node.kind));
    for (const child of children) pending.push([child, inner]);
  }
  skeleton.leaves.sort((a, b) => a.start - b.start);
  return skeleton;
}

function hasEffect(effect: Effect, before: Skeleton, after: Skeleton, blamed: number): boolean {
  if (effect === "same") return after.shape === before.shape;
  const change = (after.leaves[blamed]?.depth ?? 0) - (before.leaves[blamed]?.depth ?? 0);
  return effect === "inward" ? change > 0 : change < 0;
}
