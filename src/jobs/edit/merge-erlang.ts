import { readErlang } from "../../../grammar/reader/read-erlang.js";
import { erlangSource } from "../../core/format/convert-source.js";
import {
  areEqual,
  hunksOf,
  linesOf,
  mapSides,
  mergedItems,
  type Sides,
} from "../../core/merge/three-way.js";
import { declaresLatin1 } from "../../core/source/encoding.js";

/** Merges two edits of an Erlang file. Gives undefined if they overlap, or do not fit together. */
export function mergeErlang(sides: Sides<Uint8Array>): Uint8Array | undefined {
  // Any bytes survive as Latin-1.
  const texts = mapSides(sides, (bytes) => Buffer.from(bytes).toString("latin1"));
  if (declaresLatin1(texts.ours) !== declaresLatin1(texts.theirs)) return undefined;
  const lines = mergedItems(
    hunksOf(mapSides(texts, linesOf)),
    ({ base, ours, theirs }) =>
      joinNeighbours(base, ours, theirs) ?? joinNeighbours(base, theirs, ours),
  );
  if (lines === undefined) return undefined;
  const merged = Buffer.from(lines.join(""), "latin1");
  return countUnreadable(merged) <= countUnreadable(sides.ours) ? merged : undefined;
}

/** Two edits touch and do not overlap if one changed only the first lines, and the other only the rest. */
function joinNeighbours(base: string[], upper: string[], lower: string[]): string[] | undefined {
  let split = 0;
  while (split < base.length - 1 && lower[split] === base[split]) split++;
  const rest = base.slice(split);
  return split > 0 && areEqual(upper.slice(-rest.length), rest)
    ? [...upper.slice(0, -rest.length), ...lower.slice(split)]
    : undefined;
}

/** Counts the forms that do not parse. Valid Erlang has a few if its macros hold half a construct. */
function countUnreadable(bytes: Uint8Array): number {
  const { text, decodingError } = erlangSource(bytes, undefined);
  const { errors, unread } = readErlang(text);
  return decodingError || errors.length > 0 ? Infinity : [...unread].length;
}
