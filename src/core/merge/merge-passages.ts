// Indentation has meaning, so lines can merge cleanly into a wrong program. A merged text
// is therefore accepted only if it translates to what a merge of the Erlang gives.
import { changedRanges } from "./diff.js";
import { erlangTokensOf, keysIn, linesIn, type Passage } from "./passages.js";
import {
  areEqual,
  changedSide,
  hunksOf,
  mapSides,
  mergedItems,
  type Hunk,
  type Sides,
} from "./three-way.js";

const WORD = /\s+|%.*|"(?:\\.|[^"\\])*"|[\w@]+|[^]/g;

/** Merges the three versions of some passages into hunks of lines. Our layout is kept where it can be. */
export function mergePassages(passages: Sides<Passage[]>): Hunk<string>[] {
  const lines = mapSides(passages, linesIn);
  const keys = mapSides(passages, keysIn);
  const winner = changedSide(lines) ?? (changedSide(keys) === "ours" ? "ours" : undefined);
  if (winner) return [{ ...lines, merged: lines[winner] }];
  const hunks = hunksOf(lines);
  // Each attempt is bolder than the one before, and the first that gives the right Erlang wins.
  const attempts = [() => mergedItems(hunks)];
  if (areEditsApart(passages)) attempts.push(() => mergedItems(hunks, mergeWords));
  // If we changed only the layout, ours may give way: in the lines that conflict, or else in all.
  if (changedSide(keys) === "theirs")
    attempts.push(
      () => mergedItems(hunks, ({ theirs }) => theirs),
      () => lines.theirs,
    );
  const expected = mergedTokensOf(passages);
  for (const attempt of attempts) {
    const merged = attempt();
    const tokens = merged && erlangTokensOf(merged.join(""));
    if (tokens && expected && areEqual(tokens, expected)) return [{ ...lines, merged }];
  }
  // Lines that merge cleanly into other Erlang are a conflict as a whole.
  return mergedItems(hunks) ? [{ ...lines, merged: undefined }] : hunks;
}

/** Gives the tokens of the merged Erlang. It is merged by lines, and by tokens where those conflict. */
export function mergedTokensOf(passages: Sides<Passage[]>): string[] | undefined {
  const lines = mapSides(passages, (each) => each.flatMap(({ tokens }) => tokens));
  const whole = mapSides(lines, (each) => each.flat());
  const winner = changedSide(whole);
  if (winner) return whole[winner];
  return mergedItems(hunksOf(lines), (conflict) => {
    const tokens = mergedItems(hunksOf(mapSides(conflict, (each) => each.flat())));
    return tokens && [tokens];
  })?.flat();
}

/** Converting joins lines. Edits that meet only for that reason are no conflict, as git would have merged them. */
function areEditsApart(passages: Sides<Passage[]>): boolean {
  const tokens = mapSides(passages, (each) => each.flatMap((passage) => passage.tokens.flat()));
  const written = passages.base.flatMap(({ writtenLines }) => writtenLines);
  const lineOf = (index: number): number => written[Math.min(index, written.length - 1)] ?? 0;
  const editedLines = (side: string[]): [number, number][] =>
    changedRanges(tokens.base, side).map(([start, end]) => [
      lineOf(start),
      lineOf(Math.max(start, end - 1)),
    ]);
  const theirs = editedLines(tokens.theirs);
  return editedLines(tokens.ours).every(([first, last]) =>
    theirs.every(([from, to]) => last + 1 < from || to + 1 < first),
  );
}

/** A side that changed only white space gives way to the other. */
function mergeWords(lines: Sides<string[]>): string[] | undefined {
  const words = mapSides(lines, (each): string[] => each.join("").match(WORD) ?? []);
  return mergedItems(hunksOf(words), (conflict) => {
    const winner = changedSide(mapSides(conflict, (each) => each.filter((word) => word.trim())));
    return winner && conflict[winner];
  });
}
