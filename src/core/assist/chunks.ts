// Cuts a module into stretches that can be read alone. It goes by looks, so its users must bear a wrong cut.
import type { Span } from "../../../grammar/tree/nodes.js";

/** A triple-quoted string, whose prose is to stay whole, or the break before what looks like a form. */
const BOUNDARY = /("{3,})[^\S\n]*\n(?:.*\r?\n)*?[ \t]*\1|\n(?=-?[a-z])/g;
const HEADER = /^([a-z][\w@]*(?:\/\d+)?\r?\n)(?:[ \t]*(?:%.*)?\r?\n)*([ \t]+)/;
const CLAUSES_IN_A_BLOCK = 20;
const SHORT_FORM = 2000;

/** A form, or some clauses of a long function. */
export interface Block extends Span {
  /** The line with the function's name, if these clauses are not its first. */
  header: Span;
  /** Where the clause before them starts, which they must agree with. Else the same as `start`. */
  lead: number;
}

export function cutBlocks(text: string): Block[] {
  const breaks = [...text.matchAll(BOUNDARY)].filter(([match]) => match === "\n");
  const starts = [0, ...breaks.map(({ index }) => index + 1)];
  return starts.flatMap((start, index) => cutForm(text, start, starts[index + 1] ?? text.length));
}

export function blockAt(text: string, offset: number): Block {
  return cutBlocks(text).findLast(({ start }) => start <= offset) as Block;
}

/** What to read for the blocks from `first` up to an offset. */
export function textOf(text: string, first: Block, end = first.end): string {
  return text.slice(first.header.start, first.header.end) + text.slice(first.lead, end);
}

function cutForm(text: string, start: number, end: number): Block[] {
  const blocks = [{ start, end, header: { start, end: start }, lead: start }];
  const form = end - start > SHORT_FORM ? text.slice(start, end) : "";
  const [, name, margin] = HEADER.exec(form) ?? [];
  if (name === undefined) return blocks;
  const header = { start, end: start + name.length };
  const clauses = [...form.matchAll(new RegExp(`\n${margin}(?=[(\\w[{])`, "g"))].map(
    ({ index }) => start + index + 1,
  );
  for (let index = CLAUSES_IN_A_BLOCK; index < clauses.length; index += CLAUSES_IN_A_BLOCK) {
    const [lead = 0, own = 0] = clauses.slice(index - 1, index + 1);
    (blocks.at(-1) as Block).end = own;
    blocks.push({ start: own, end, header, lead });
  }
  return blocks;
}
