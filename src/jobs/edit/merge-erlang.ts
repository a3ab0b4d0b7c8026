import { readErlang } from "../../../grammar/reader/read-erlang.js";
import { erlangSource } from "../../core/format/convert-source.js";
import { mapSides, mergeTexts, type Sides } from "../../core/merge/three-way.js";
import { declaresLatin1 } from "../../core/source/encoding.js";

/** Merges two edits of an Erlang file. Gives undefined if they overlap, or do not fit together. */
export function mergeErlang(sides: Sides<Uint8Array>): Uint8Array | undefined {
  // Any bytes survive as Latin-1.
  const texts = mapSides(sides, (bytes) => Buffer.from(bytes).toString("latin1"));
  if (declaresLatin1(texts.ours) !== declaresLatin1(texts.theirs)) return undefined;
  const { text, conflicts } = mergeTexts(texts, { ours: "", theirs: "" });
  if (conflicts > 0) return undefined;
  const merged = Buffer.from(text, "latin1");
  return countUnreadable(merged) <= countUnreadable(sides.ours) ? merged : undefined;
}

/** Counts the forms that do not parse. Valid Erlang has a few if its macros hold half a construct. */
function countUnreadable(bytes: Uint8Array): number {
  const { text, decodingError } = erlangSource(bytes, undefined);
  const { errors, unread } = readErlang(text);
  return decodingError || errors.length > 0 ? Infinity : [...unread].length;
}
