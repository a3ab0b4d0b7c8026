// Finds the regions of a translation in the Erlang that it was once converted from.
import { trimmedCommentText } from "../format/comments/comments.js";
import { pairNeighbours, pairUp } from "./pair-up.js";
import { isComment, terminatorOf, type Region } from "./regions.js";

export interface RegionMatch {
  region: Region;
  /** This is the index of the base's region that it equals or replaces. */
  old: number | undefined;
  isSame: boolean;
}

export function matchRegions(translated: Region[], base: Region[]): RegionMatch[] {
  const regions = withCommentsReturned(translated, base);
  const pairs = pairUp(regions.map(keyOf), base.map(keyOf));
  const same = pairs.map((old) => old !== undefined);
  pairNeighbours(
    pairs,
    base.length,
    (index, other) => isComment(regions[index] as Region) === isComment(base[other] as Region),
  );
  return regions.map((region, index) => ({
    region,
    old: pairs[index],
    isSame: same[index] === true,
  }));
}

/**
 * Converting takes a comment out of its clause if only punctuation followed it, or if it stood
 * right after the clause's name. Each clause that has not changed gets those back.
 */
function withCommentsReturned(regions: Region[], base: Region[]): Region[] {
  const oldCode = base.filter((region) => !isComment(region));
  const places = [...regions.keys()].filter((index) => !isComment(regions[index] as Region));
  const pairs = pairUp(
    places.map((index) => codeOf(regions[index] as Region)),
    oldCode.map(codeOf),
  );
  const result: (Region | undefined)[] = [...regions];
  for (const [count, index] of places.entries()) {
    const [region, old] = [regions[index] as Region, oldCode[pairs[count] ?? -1]];
    const missing = (old?.comments.length ?? 0) - region.comments.length;
    for (let start = index; old && missing > 0 && start >= Math.max(0, index - missing); start--) {
      const run = result.slice(start, start + missing + 1);
      if (!run.every((each) => each === region || (each && isComment(each)))) continue;
      const whole = { ...region, comments: run.flatMap((each) => each?.comments ?? []) };
      if (keyOf(whole) !== keyOf(old)) continue;
      result.fill(undefined, start, start + run.length)[index] = whole;
      break;
    }
  }
  return result.filter((region) => region !== undefined);
}

function codeOf(region: Region): string {
  const images = region.tokens.map(({ image }) => image);
  return JSON.stringify(terminatorOf(region) === "" ? images : images.slice(0, -1));
}

function keyOf(region: Region): string {
  return codeOf(region) + region.comments.map(trimmedCommentText).join("\n");
}
