import type { NeaterlReading } from "../../../../grammar/reader/read-neaterl.js";
import type { Problem } from "../../../../grammar/text/problem.js";
import type { Span } from "../../../../grammar/tree/nodes.js";
import {
  chunkText,
  cutIntoChunks,
  offsetInModule,
  type Chunk,
} from "../../../core/assist/chunks.js";
import { salvageTree } from "../../../core/assist/salvage.js";
import { runPipeline } from "../../../core/translate/pipeline.js";
import { declarationsAmong, findOccurrences, type Declaration } from "./occurrences.js";
import { valueAtomsIn } from "./value-atoms.js";

export type Findings = Pick<NeaterlReading, "errors" | "warnings">;

/** Each chunk is read with this form after it, since a mark such as `,` may only end the whole text. */
const NEXT_FORM = "\nnext() -> form";

interface ChunkFacts {
  isClean: boolean;
  /** A broken chunk's declarations are found only when they are asked for. */
  declarations?: Declaration[];
  atoms?: string[];
}

/** Checks each new version of a module, and reads only the chunks that have changed. */
export class ChunkCache {
  private known = new Map<string, ChunkFacts>();
  /** The answers for one version share its chunks. */
  private latest?: { text: string; chunks: Chunk[]; entries: [string, ChunkFacts][] };

  /**
   * Gives the syntax errors and warnings. Chunks that are clean on their own are clean together.
   * The rest are read as one text, since a chunk that is half of a string, or ends in a `;`, only
   * seems broken.
   */
  check(text: string): Findings {
    const firstCodeLine = /^[ \t]*[^%\s].*/m.exec(text)?.[0] ?? "";
    if (!/^-[a-z]/.test(firstCodeLine)) return runPipeline({ text });
    const { chunks, entries } = this.read(text);
    const isClean = entries.map(([, known]) => known.isClean);
    if (!isClean.includes(false)) return { errors: [], warnings: [] };
    // One clean chunk on each side is read too, since a broken chunk may belong with its neighbour.
    const first = chunks[Math.max(0, isClean.indexOf(false) - 1)] as Chunk;
    const end = chunks[isClean.lastIndexOf(false) + 1]?.end ?? text.length;
    const suspect = chunkText(text, first, end);
    const { errors, warnings } = runPipeline({ text: suspect }, { kind: "forms" });
    const move = (problem: Problem): Problem => relocated(problem, first);
    return { errors: errors.map(move), warnings: warnings.map(move) };
  }

  declarations(text: string): Declaration[] {
    return this.read(text).entries.flatMap(
      ([code, known]) => (known.declarations ??= declarationsIn(code, readChunk(code))),
    );
  }

  atoms(text: string): string[] {
    const { entries } = this.read(text);
    return [...new Set(entries.flatMap(([code, known]) => (known.atoms ??= valueAtomsIn(code))))];
  }

  private read(text: string): NonNullable<ChunkCache["latest"]> {
    if (this.latest?.text === text) return this.latest;
    const chunks = cutIntoChunks(text);
    const entries = chunks
      .map((chunk) => chunkText(text, chunk))
      .map((code): [string, ChunkFacts] => [code, this.known.get(code) ?? analyse(code)]);
    this.known = new Map(entries);
    return (this.latest = { text, chunks, entries });
  }
}

function readChunk(text: string): NeaterlReading {
  return runPipeline({ text: text + NEXT_FORM }, { kind: "forms", keepTree: true });
}

function analyse(text: string): ChunkFacts {
  const reading = readChunk(text);
  const isClean = reading.errors.length + reading.warnings.length === 0;
  return isClean ? { isClean, declarations: declarationsIn(text, reading) } : { isClean };
}

function declarationsIn(text: string, reading: NeaterlReading): Declaration[] {
  const all = findOccurrences(salvageTree(text + NEXT_FORM, reading));
  return declarationsAmong(all.filter(({ start }) => start < text.length));
}

function relocated(problem: Problem, chunk: Chunk): Problem {
  const move = <Part extends Span>(part: Part): Part => ({
    ...part,
    start: offsetInModule(chunk, part.start),
    end: offsetInModule(chunk, part.end),
  });
  return {
    ...move(problem),
    labels: problem.labels?.map(move),
    fix: problem.fix && move(problem.fix),
    fixes: problem.fixes?.map(move),
  };
}
