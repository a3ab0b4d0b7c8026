import type { Problem } from "../../grammar/problems/problem.js";
import { readEdits, readNeaterl, type NeaterlReading } from "../../grammar/reader/read-neaterl.js";
import type { Span } from "../../grammar/tree.js";
import { declarationsAmong, findOccurrences, type Declaration } from "./occurrences.js";
import { salvaged } from "./salvage.js";

export type Findings = Pick<NeaterlReading, "problems" | "warnings">;

/** A triple-quoted string, whose prose is to stay whole, or the break before what looks like a form. */
const BOUNDARY = /("{3,})[^\S\n]*\n(?:.*\r?\n)*?[ \t]*\1|\n(?=-?[a-z])/g;
/** What may end a text, such as a `,`, may not end a block. */
const NEXT_FORM = "\nnext() -> form";

interface Block {
  isClean: boolean;
  declarations: Declaration[];
}

/** Answers for each version of a module, without reading again the forms that have not changed. */
export class Blocks {
  private known = new Map<string, Block>();

  /**
   * The syntax errors and warnings. Blocks that are each clean on their own are clean together. The
   * rest are read as one text, since a block may only seem broken: it may be half of a string, or end in a `;`.
   */
  check(text: string): Findings {
    if (!/^-[a-z]/.test(firstCodeLine(text))) return readEdits(text);
    const texts = split(text);
    const isClean = this.read(texts).map((block) => block.isClean);
    if (!isClean.includes(false)) return { problems: [], warnings: [] };
    // A block on each side, as the first may go on with the one before, and the last end in a `;`.
    const first = Math.max(0, isClean.indexOf(false) - 1);
    const start = texts.slice(0, first).join("").length;
    const doubtful = texts.slice(first, isClean.lastIndexOf(false) + 2).join("");
    const { problems, warnings } = readEdits(doubtful, "forms");
    const move = (problem: Problem): Problem => moved(problem, start);
    return { problems: problems.map(move), warnings: warnings.map(move) };
  }

  declarations(text: string): Declaration[] {
    return this.read(split(text)).flatMap((block) => block.declarations);
  }

  private read(texts: string[]): Block[] {
    const blocks = texts.map((text) => this.known.get(text) ?? readBlock(text));
    this.known = new Map(blocks.map((block, index) => [texts[index] as string, block]));
    return blocks;
  }
}

export function blockAt(text: string, offset: number): Span {
  const starts = startsIn(text);
  const index = starts.findLastIndex((start) => start <= offset);
  return { start: starts[index] ?? 0, end: starts[index + 1] ?? text.length };
}

function startsIn(text: string): number[] {
  const breaks = [...text.matchAll(BOUNDARY)].filter(([match]) => match === "\n");
  return [0, ...breaks.map(({ index }) => index + 1)];
}

function split(text: string): string[] {
  return startsIn(text).map((start, index, starts) => text.slice(start, starts[index + 1]));
}

function readBlock(text: string): Block {
  const reading = readNeaterl(text + NEXT_FORM, "forms");
  const own = findOccurrences(salvaged(text + NEXT_FORM, reading)).filter(
    ({ start }) => start < text.length,
  );
  return { isClean: isEmpty(reading), declarations: declarationsAmong(own) };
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
