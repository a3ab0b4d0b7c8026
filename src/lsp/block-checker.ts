import type { Problem } from "../../grammar/problems/problem.js";
import { readEdits, type NeaterlReading } from "../../grammar/reader/read-neaterl.js";
import type { Span } from "../../grammar/tree.js";

export type Findings = Pick<NeaterlReading, "problems" | "warnings">;

/** Before a line that looks like the start of a form. */
const BLOCK_START = /(?<=\n)(?=-?[a-z])/;
/** What may end a text, such as a `,`, may not end a block. */
const NEXT_FORM = "\nnext() -> form";

/**
 * Finds the syntax errors and warnings in each version of a module, without reading again what has not changed.
 * Blocks that are each clean on their own are clean together. The rest are read as one text, since
 * a block may only seem broken: it may be half of a string, or end in a `;`.
 */
export class BlockChecker {
  private clean = new Set<string>();

  check(text: string): Findings {
    if (!/^-[a-z]/.test(firstCodeLine(text))) return readEdits(text);
    const blocks = text.split(BLOCK_START);
    const isClean = blocks.map(
      (block) => this.clean.has(block) || isEmpty(readEdits(block + NEXT_FORM, "forms")),
    );
    this.clean = new Set(blocks.filter((_, index) => isClean[index]));
    if (!isClean.includes(false)) return { problems: [], warnings: [] };
    // A block on each side, as the first may go on with the one before, and the last end in a `;`.
    const first = Math.max(0, isClean.indexOf(false) - 1);
    const start = blocks.slice(0, first).join("").length;
    const doubtful = blocks.slice(first, isClean.lastIndexOf(false) + 2).join("");
    const { problems, warnings } = readEdits(doubtful, "forms");
    const move = (problem: Problem): Problem => moved(problem, start);
    return { problems: problems.map(move), warnings: warnings.map(move) };
  }
}

function isEmpty({ problems, warnings }: Findings): boolean {
  return problems.length + warnings.length === 0;
}

function firstCodeLine(text: string): string {
  return /^[ \t]*[^%\s].*/m.exec(text)?.[0] ?? "";
}

function moved(problem: Problem, by: number): Problem {
  const move = <Part extends Span>(part: Part): Part => ({
    ...part,
    start: part.start + by,
    end: part.end + by,
  });
  return {
    ...move(problem),
    labels: problem.labels?.map(move),
    fix: problem.fix && move(problem.fix),
    fixes: problem.fixes?.map(move),
  };
}
