import type { Fix, Problem } from "../text/problem.js";
import type { Span } from "../tree/nodes.js";

/** The fixes for these errors are right wherever they stand, even beside a second mistake. */
const SPELLINGS = new Set(["foreign-syntax", "illegal-character"]);
/** Trying a fix reads its item again, which for a huge one is not worth the time. */
const LONGEST_ITEM = 100_000;

/** Removes each of the problem's fixes that would only lead to an error nearby. `item` is its top-level item. */
export function withWorkingFixes(
  problem: Problem,
  text: string,
  item: Span,
  errorsIn: (text: string) => Problem[],
): Problem {
  if (SPELLINGS.has(problem.code) || item.end - item.start > LONGEST_ITEM) return problem;
  const works = ({ start, end, text: inserted }: Fix): boolean => {
    const head = text.slice(item.start, start) + inserted;
    const rest = text.slice(end, Math.max(end, item.end));
    const [error] = errorsIn(head + rest);
    // A later line may have a mistake of its own.
    return (
      error === undefined || (!problem.fixes && error.start > head.length + endOfNextLine(rest))
    );
  };
  const { fix, fixes, ...bare } = problem;
  if (fixes === undefined) return fix === undefined || works(fix) ? problem : bare;
  const working = fixes.filter(works);
  const hint = working.map(({ title }) => `${title}.`).join(" ");
  return working.length === 0 ? bare : { ...bare, hint, fixes: working };
}

/** Gives the offset at which the next line of code ends. */
function endOfNextLine(rest: string): number {
  return /^.*\n(?:\s*%.*\n)*\s*.*/.exec(rest)?.[0].length ?? rest.length;
}
