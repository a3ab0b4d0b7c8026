import { applyEdits, type Edit } from "../../../grammar/text/edit.js";
import type { Span } from "../../../grammar/tree/nodes.js";

const WORD_CHARACTER = /[\w@À-ÿ]/y;

/** Gives what an edit puts in the output: its text, and a space if that would run into the next word. */
export function replacementOf(source: string, edit: Edit): string {
  if (edit.text.length < 2 || edit.first) return edit.text;
  WORD_CHARACTER.lastIndex = edit.end;
  return WORD_CHARACTER.test(source) && !edit.text.endsWith(" ") ? `${edit.text} ` : edit.text;
}

/** Applies a translation's edits to the source, or to one span of it, and keeps words apart. */
export function stitch(source: string, edits: Edit[], span?: Span): string {
  return applyEdits(source, edits, span, (edit) => replacementOf(source, edit));
}

/** A stretch of the Erlang is either a copy of the source from `origin` on, or was put in at `origin`. */
export interface Stretch {
  text: string;
  origin: number;
  isCopy: boolean;
}

/** Gives the same Erlang as `stitch`, in stretches that say where they come from. */
export function* stretchesOf(
  source: string,
  edits: Edit[],
  { start, end }: Span = { start: 0, end: source.length },
): Generator<Stretch> {
  let copied = start;
  for (const edit of edits) {
    yield { text: source.slice(copied, edit.start), origin: copied, isCopy: true };
    const text = replacementOf(source, edit);
    // An inserted name maps to its clause, not to the indentation that it replaces.
    const origin = edit.first ? edit.end : edit.start;
    const { moved } = edit;
    yield { text: text.slice(0, moved?.at), origin, isCopy: false };
    if (moved) {
      yield* stretchesOf(source, moved.edits, moved);
      yield { text: text.slice(moved.at + moved.length), origin, isCopy: false };
    }
    copied = edit.end;
  }
  yield { text: source.slice(copied, end), origin: copied, isCopy: true };
}
