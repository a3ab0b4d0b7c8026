/**
 * Gives each key the index of an equal one in `old`, if any. It follows moves, in linear time
 * (Heckel, 1978): keys that each side has once are paired, and then the equal neighbours of pairs.
 */
export function pairUp(keys: string[], old: string[]): (number | undefined)[] {
  const pairs = keys.map((): number | undefined => undefined);
  const [places, oldPlaces] = [indexesByKey(keys), indexesByKey(old)];
  for (const [key, [index = 0, second]] of places) {
    const found = oldPlaces.get(key);
    if (second === undefined && found?.length === 1) pairs[index] = found[0];
  }
  pairNeighbours(pairs, old.length, (index, other) => keys[index] === old[other]);
  const taken = new Set(pairs);
  for (const [key, indexes] of places) {
    const free = oldPlaces.get(key)?.filter((other) => !taken.has(other)) ?? [];
    indexes
      .filter((index) => pairs[index] === undefined)
      .forEach((index, count) => (pairs[index] = free[count]));
  }
  return pairs;
}

/** Adds the pairs that fit, going outwards from each pair and inwards from both ends. */
function pairNeighbours(
  pairs: (number | undefined)[],
  oldLength: number,
  fits: (index: number, other: number) => boolean,
): void {
  const taken = new Set(pairs);
  for (const step of [1, -1]) {
    let before: number | undefined = step > 0 ? -1 : oldLength;
    for (let index = step > 0 ? 0 : pairs.length - 1; index in pairs; index += step) {
      const other: number = before === undefined ? -1 : before + step;
      const isFree = other >= 0 && other < oldLength && !taken.has(other);
      if (pairs[index] === undefined && isFree && fits(index, other))
        taken.add((pairs[index] = other));
      before = pairs[index];
    }
  }
}

function indexesByKey(keys: string[]): Map<string, number[]> {
  const places = new Map<string, number[]>();
  for (const [index, key] of keys.entries())
    if (places.has(key)) places.get(key)?.push(index);
    else places.set(key, [index]);
  return places;
}
