// Cuts a module into chunks that can be read alone. The cuts are guesses, so callers must cope with a wrong one.
import { clauseStarts, formStarts, headerLine } from "../../../grammar/reader/item-starts.js";
import type { Span } from "../../../grammar/tree/nodes.js";

const CLAUSES_IN_A_CHUNK = 20;
/** A form with no more characters than this stays in one chunk. */
const SHORT_FORM = 2000;

/** A form, or a run of clauses of a long function. */
export interface Chunk extends Span {
  /** The line with the function's name. It is empty in a form's first chunk. */
  header: Span;
  /** Reading starts here: one clause before a later chunk, since their arities must agree. */
  readFrom: number;
}

export function cutIntoChunks(text: string): Chunk[] {
  const starts = formStarts(text);
  if (starts[0] !== 0) starts.unshift(0);
  return starts.flatMap((start, index) => cutForm(text, start, starts[index + 1] ?? text.length));
}

export function chunkAt(text: string, offset: number): Chunk {
  return cutIntoChunks(text).findLast(({ start }) => start <= offset) as Chunk;
}

/** Gives the text to read for the chunks from `first` up to the offset `end`. */
export function chunkText(text: string, first: Chunk, end = first.end): string {
  return text.slice(first.header.start, first.header.end) + text.slice(first.readFrom, end);
}

/** Turns an offset in a `chunkText` into an offset in the module. */
export function offsetInModule({ header, readFrom }: Chunk, offset: number): number {
  const headerLength = header.end - header.start;
  return offset < headerLength ? header.start + offset : readFrom + offset - headerLength;
}

function cutForm(text: string, start: number, end: number): Chunk[] {
  const chunks = [{ start, end, header: { start, end: start }, readFrom: start }];
  const form = text.slice(start, end);
  const line = form.length > SHORT_FORM ? headerLine(form) : undefined;
  if (line === undefined) return chunks;
  const header = { start, end: start + line.length };
  const clauses = clauseStarts(form).map((offset) => start + offset);
  for (let index = CLAUSES_IN_A_CHUNK; index < clauses.length; index += CLAUSES_IN_A_CHUNK) {
    const cut = clauses[index] as number;
    (chunks.at(-1) as Chunk).end = cut;
    chunks.push({ start: cut, end, header, readFrom: clauses[index - 1] as number });
  }
  return chunks;
}
