import type { NeaterlReading } from "../../../../grammar/reader/read-neaterl.js";
import type { Problem } from "../../../../grammar/text/problem.js";
import type { Span } from "../../../../grammar/tree/nodes.js";
import { cutBlocks, textOf, type Block } from "../../../core/assist/chunks.js";
import { salvaged } from "../../../core/assist/salvage.js";
import { runPipeline } from "../../../core/translate/pipeline.js";
import { declarationsAmong, findOccurrences, type Declaration } from "./occurrences.js";

export type Findings = Pick<NeaterlReading, "errors" | "warnings">;

/** What may end a text, such as a `,`, may not end a block. */
const NEXT_FORM = "\nnext() -> form";

interface Known {
  isClean: boolean;
  /** A broken block's are found only when they are asked for. */
  declarations?: Declaration[];
}

/** Answers for each version of a module, without reading again the forms that have not changed. */
export class Blocks {
  private known = new Map<string, Known>();

  /**
   * The syntax errors and warnings. Blocks that are each clean on their own are clean together. The
   * rest are read as one text, since a block may only seem broken: it may be half of a string, or end in a `;`.
   */
  check(text: string): Findings {
    if (!/^-[a-z]/.test(firstCodeLine(text))) return runPipeline({ text });
    const blocks = cutBlocks(text);
    const isClean = this.read(text, blocks).map(([, known]) => known.isClean);
    if (!isClean.includes(false)) return { errors: [], warnings: [] };
    // A block on each side, as the first may go on with the one before, and the last end in a `;`.
    const first = blocks[Math.max(0, isClean.indexOf(false) - 1)] as Block;
    const end = blocks[isClean.lastIndexOf(false) + 1]?.end ?? text.length;
    const { errors, warnings } = runPipeline({ text: textOf(text, first, end) }, { kind: "forms" });
    const { header, lead } = first;
    const length = header.end - header.start;
    const place = (at: number): number => (at < length ? header.start + at : lead + at - length);
    const move = (problem: Problem): Problem => moved(problem, place);
    return { errors: errors.map(move), warnings: warnings.map(move) };
  }

  declarations(text: string): Declaration[] {
    return this.read(text, cutBlocks(text)).flatMap(
      ([own, known]) => (known.declarations ??= declarationsIn(own, readBlock(own))),
    );
  }

  private read(text: string, blocks: Block[]): [string, Known][] {
    const entries = blocks
      .map((block) => textOf(text, block))
      .map((own): [string, Known] => [own, this.known.get(own) ?? learn(own)]);
    this.known = new Map(entries);
    return entries;
  }
}

function readBlock(text: string): NeaterlReading {
  return runPipeline({ text: text + NEXT_FORM }, { kind: "forms", keepTree: true });
}

function learn(text: string): Known {
  const reading = readBlock(text);
  const isClean = reading.errors.length + reading.warnings.length === 0;
  return isClean ? { isClean, declarations: declarationsIn(text, reading) } : { isClean };
}

function declarationsIn(text: string, reading: NeaterlReading): Declaration[] {
  const all = findOccurrences(salvaged(text + NEXT_FORM, reading));
  return declarationsAmong(all.filter(({ start }) => start < text.length));
}

function firstCodeLine(text: string): string {
  return /^[ \t]*[^%\s].*/m.exec(text)?.[0] ?? "";
}

function moved(problem: Problem, place: (offset: number) => number): Problem {
  const move = <Part extends Span>(part: Part): Part => ({
    ...part,
    start: place(part.start),
    end: place(part.end),
  });
  return {
    ...move(problem),
    labels: problem.labels?.map(move),
    fix: problem.fix && move(problem.fix),
    fixes: problem.fixes?.map(move),
  };
}
