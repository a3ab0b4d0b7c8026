import diffSequences from "diff-sequences";

// The package is CommonJS, and bundlers differ in whether they unwrap its default export.
const findCommon = typeof diffSequences === "function" ? diffSequences : diffSequences.default;

/** Gives each old key its index among the new ones, or -1, by a longest common subsequence (Myers, 1986). */
export function matchKeys(old: string[], now: string[]): number[] {
  // Leaving out the keys that only one side has keeps a rewritten file from taking quadratic time.
  const [left, right] = [sharedIndexes(old, now), sharedIndexes(now, old)];
  const matches = old.map(() => -1);
  let [lastOld, lastNew] = [-1, -1];
  findCommon(
    left.length,
    right.length,
    (a: number, b: number) => old[left[a] as number] === now[right[b] as number],
    (length: number, a: number, b: number) => {
      for (let step = 0; step < length; step++) {
        const [from, to] = [left[a + step] as number, right[b + step] as number];
        // An insertion or a removal slides to its last place, so that two diffs agree on where it is.
        const slides =
          (from === lastOld + 1 || to === lastNew + 1) && old[lastOld + 1] === now[lastNew + 1];
        [lastOld, lastNew] = slides ? [lastOld + 1, lastNew + 1] : [from, to];
        matches[lastOld] = lastNew;
      }
    },
  );
  return matches;
}

/** Gives the ranges of the old keys that were replaced. An insertion has an empty range. */
export function changedRanges(old: string[], now: string[]): [start: number, end: number][] {
  const ranges: [number, number][] = [];
  let [start, expected] = [0, 0];
  for (const [index, match] of [...matchKeys(old, now), now.length].entries()) {
    if (match < 0) continue;
    if (index > start || match > expected) ranges.push([start, index]);
    [start, expected] = [index + 1, match + 1];
  }
  return ranges;
}

function sharedIndexes(keys: string[], others: string[]): number[] {
  const known = new Set(others);
  return [...keys.keys()].filter((index) => known.has(keys[index] as string));
}
