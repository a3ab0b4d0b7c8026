// Merges two edits of one sequence, as diff3 does. It knows nothing of either language.
import { matchKeys } from "./diff.js";

export interface Sides<Value> {
  base: Value;
  ours: Value;
  theirs: Value;
}

/** A hunk is one item that no side changed, or all that lies between two such items. */
export interface Hunk<Item> extends Sides<Item[]> {
  /** This is undefined for a conflict. */
  merged: Item[] | undefined;
}

/** The labels follow the conflict markers. */
export type Labels = Record<"ours" | "theirs", string>;

export interface MergedText {
  text: string;
  /** The text has this many pairs of sides between markers. */
  conflicts: number;
}

export const SIDES = ["base", "ours", "theirs"] as const;

export function mapSides<From, To>(
  { base, ours, theirs }: Sides<From>,
  map: (value: From, side: keyof Sides<From>) => To,
): Sides<To> {
  return { base: map(base, "base"), ours: map(ours, "ours"), theirs: map(theirs, "theirs") };
}

export function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

export function hunksOf<Item>(
  sides: Sides<Item[]>,
  keyOf: (item: Item) => string = String,
): Hunk<Item>[] {
  const keys = mapSides(sides, (items) => items.map(keyOf));
  const [inOurs, inTheirs] = [matchKeys(keys.base, keys.ours), matchKeys(keys.base, keys.theirs)];
  const hunks: Hunk<Item>[] = [];
  let start = { base: 0, ours: 0, theirs: 0 };
  const addUpTo = (end: Sides<number>): void => {
    const own = mapSides(sides, (items, side) => items.slice(start[side], end[side]));
    const ownKeys = mapSides(keys, (all, side) => all.slice(start[side], end[side]));
    const winner = changedSide(ownKeys);
    if (SIDES.some((side) => own[side].length > 0))
      hunks.push({ ...own, merged: winner && own[winner] });
    start = end;
  };
  for (const [base, ours] of inOurs.entries()) {
    const kept = { base, ours, theirs: inTheirs[base] as number };
    if (kept.ours < 0 || kept.theirs < 0) continue;
    addUpTo(kept);
    addUpTo(mapSides(kept, (index) => index + 1));
  }
  addUpTo(mapSides(sides, (items) => items.length));
  return hunks;
}

/** Gives the side that has all the changes, if one has. */
export function changedSide({ base, ours, theirs }: Sides<string[]>): keyof Labels | undefined {
  if (areEqual(theirs, base) || areEqual(theirs, ours)) return "ours";
  return areEqual(ours, base) ? "theirs" : undefined;
}

export function areEqual(a: string[], b: string[]): boolean {
  return a.length === b.length && a.every((key, index) => key === b[index]);
}

/** Gives the merged items, or undefined if there is a conflict that `resolve` cannot resolve. */
export function mergedItems<Item>(
  hunks: Hunk<Item>[],
  resolve?: (conflict: Sides<Item[]>) => Item[] | undefined,
): Item[] | undefined {
  const parts = hunks.map((hunk) => hunk.merged ?? resolve?.(hunk));
  return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
}

/** Joins hunks of lines. The lines with which both sides of a conflict start or end stay outside it. */
export function withMarkers(hunks: Hunk<string>[], labels: Labels): MergedText {
  const parts = hunks.map(({ merged, ours, theirs }) => {
    if (merged) return merged.join("");
    const shortest = Math.min(ours.length, theirs.length);
    let [head, tail] = [0, 0];
    while (head < shortest && ours[head] === theirs[head]) head++;
    while (head + tail < shortest && ours.at(-1 - tail) === theirs.at(-1 - tail)) tail++;
    const ending = (ours[0] ?? theirs[0])?.endsWith("\r\n") ? "\r\n" : "\n";
    const middle = (lines: string[]): string[] =>
      lines.slice(head, lines.length - tail).map((line) => line.replace(/(?<!\n)$/, ending));
    return [
      ...ours.slice(0, head),
      `<<<<<<< ${labels.ours}${ending}`,
      ...middle(ours),
      `=======${ending}`,
      ...middle(theirs),
      `>>>>>>> ${labels.theirs}${ending}`,
      ...ours.slice(ours.length - tail),
    ].join("");
  });
  return { text: parts.join(""), conflicts: hunks.filter(({ merged }) => !merged).length };
}
