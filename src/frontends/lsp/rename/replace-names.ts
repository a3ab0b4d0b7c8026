// A name of another length moves the rest of its line, which can change the meaning of an aligned block.
import { scan } from "../../../../grammar/lexer/scan.js";
import { lineStartOf } from "../../../../grammar/text/columns.js";
import { applyEdits, type Edit } from "../../../../grammar/text/edit.js";
import type { Span } from "../../../../grammar/tree/nodes.js";
import { runPipeline } from "../../../core/translate/pipeline.js";
import { unquoted } from "../analysis/atoms.js";
import type { SourceFile } from "../workspace/source-file.js";
import { refuse } from "./refusal.js";

/** Gives the edits that replace the names, which are in order. Lines move only if the program needs that. */
export function replaceNames(file: SourceFile, names: Span[], newName: string): Edit[] {
  const edits = names.map(({ start, end }) => ({ start, end, text: newName }));
  const [first] = names;
  if (file.isErlang || first === undefined) return edits;
  const spellings = [file.slice(first), newName].map(unquoted);
  const programAfter = (changes: Edit[]): string => {
    const { erlang, errors, warnings } = runPipeline({ text: applyEdits(file.text, changes) });
    const words = scan(erlang).tokens.map(({ image }) =>
      spellings.includes(unquoted(image)) ? "" : image,
    );
    return JSON.stringify([errors.length, warnings.length, words]);
  };
  const program = programAfter([]);
  if (programAfter(edits) === program) return edits;
  const aligned = [...edits, ...realignments(file.text, edits)].sort(
    (a, b) => a.start - b.start || a.end - b.end,
  );
  if (programAfter(aligned) === program) return aligned;
  refuse("lines that are aligned with the name would change their meaning. Break its line first", {
    file,
    span: first,
  });
}

/** A line, by the columns that it had before the edits. */
interface Line {
  indentation: number;
  /** From each of these columns on, the text moves by so many more columns. */
  shifts: { column: number; by: number }[];
}

/** Moves each line as far as the text above its start has moved, in the line that it hangs from. */
function realignments(text: string, edits: Edit[]): Edit[] {
  const { tokens, comments } = scan(text);
  const starts = [
    ...tokens.map(({ startOffset }) => startOffset),
    ...comments.map(({ start }) => start),
  ];
  const moves: Edit[] = [];
  let above: Line[] = [];
  for (const first of starts.sort((a, b) => a - b)) {
    const start = lineStartOf(text, first);
    const indentation = first - start;
    if (!/^ *$/.test(text.slice(start, first))) continue;
    const outer = above.filter((line) => line.indentation <= indentation);
    const by = (outer.at(-1)?.shifts ?? [])
      .filter(({ column }) => column <= indentation)
      .reduce((sum, shift) => sum + shift.by, 0);
    if (by !== 0)
      moves.push({ start, end: first, text: " ".repeat(Math.max(0, indentation + by)) });
    // A comment may stand in any column, so no code hangs from it.
    if (text[first] === "%") continue;
    const shifts = edits
      .filter((edit) => edit.start >= start && lineStartOf(text, edit.start) === start)
      .map((edit) => ({
        column: edit.end - start,
        by: edit.text.length - (edit.end - edit.start),
      }));
    above = [
      ...outer.filter((line) => line.indentation < indentation),
      { indentation, shifts: [{ column: 0, by }, ...shifts] },
    ];
  }
  return moves;
}
