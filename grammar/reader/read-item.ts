import { danglingSeparator } from "../errors/punctuation.js";
import type { Cursor } from "../layout/cursor.js";
import { layOut, type LaidOut } from "../layout/lay-out.js";
import type { Token } from "../lexer/token.js";
import type { Parsed } from "../parser/parser.js";
import type { Problem } from "../text/problem.js";
import { Watcher } from "../warnings/watcher.js";

export interface Item<Result> {
  laidOut: LaidOut;
  parsed: Parsed<Result>;
  /** The item's first error, from the layout pass or the parser. */
  problem: Problem | undefined;
  watcher: Watcher;
}

/** Lays out and parses the item at the cursor. */
export function readItem<Result>(
  cursor: Cursor,
  margin: string,
  isForm: boolean,
  parse: (tokens: Token[]) => Parsed<Result>,
): Item<Result> {
  const first = cursor.index;
  const attempt = (aligns: boolean): Item<Result> => {
    cursor.rewind(first);
    const watcher = new Watcher(cursor);
    const laidOut = layOut(cursor, margin, isForm, aligns, watcher);
    const parsed = parse(laidOut.tokens);
    return { laidOut, parsed, problem: earliestProblem(laidOut, parsed), watcher };
  };
  // Alignment is tried only where the item cannot be read without it: see `layout/alignment.ts`.
  const unaligned = attempt(false);
  if (!unaligned.laidOut.hasAlignedLine) return unaligned;
  if (!unaligned.problem && !unaligned.laidOut.nesting.misreadsAlignedLine) return unaligned;
  const aligned = attempt(true);
  if (aligned.problem === undefined) return aligned;
  // If both attempts fail, the one that got further has the better error.
  return aligned.problem.start > (unaligned.problem?.start ?? Infinity) ? aligned : attempt(false);
}

/** The parser gets the tokens before a layout error, so an error among them comes first. */
function earliestProblem(item: LaidOut, parsed: Parsed<unknown>): Problem | undefined {
  if (item.tokens.length === 0 && item.ending) return danglingSeparator(item.ending);
  if (parsed.problem === undefined) return item.problem;
  const onlyCutShort = parsed.ranOut && parsed.problem.code !== "foreign-syntax";
  return item.problem !== undefined && onlyCutShort ? item.problem : parsed.problem;
}
