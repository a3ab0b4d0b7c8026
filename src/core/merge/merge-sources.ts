// Merges three versions of a source into neaterl. Each version may be in either language.
import { readErlang } from "../../../grammar/reader/read-erlang.js";
import { convertSource, erlangSource } from "../format/convert-source.js";
import type { Style } from "../format/options.js";
import { encode, findUnencodable } from "../source/encoding.js";
import { SourceText, type Source } from "../source/source-text.js";
import { mergedTokensOf, mergePassages } from "./merge-passages.js";
import { erlangTokensOf, keysIn, linesIn, passagesOf, type Passage } from "./passages.js";
import {
  areEqual,
  changedSide,
  hunksOf,
  mapSides,
  SIDES,
  withMarkers,
  type Hunk,
  type Labels,
  type Sides,
} from "./three-way.js";

export interface Version {
  /** The name is for diagnostics. */
  name: string;
  source: Source;
  isErlang: boolean;
}

export interface MergedSource {
  bytes: Uint8Array;
  conflicts: number;
  /** These are the three versions as neaterl. */
  sides: Sides<Uint8Array>;
}

/** Keeps the layout of the side that is neaterl. Throws a `NeaterlError` if a version has errors. */
export function mergeSources(versions: Sides<Version>, style: Style, labels: Labels): MergedSource {
  // The merge keeps our layout, so the sides swap for it if only theirs is neaterl.
  const isSwapped = versions.ours.isErlang && !versions.theirs.isErlang;
  const swap = <Value extends Sides<unknown>>(sides: Value): Value =>
    isSwapped ? { ...sides, ours: sides.theirs, theirs: sides.ours } : sides;
  const { source, name } = swap(versions).ours;
  const own = new SourceText(source, name);
  const ownStyle = { ...style, ...indentationStyleOf(own.text) };
  const asFormat2 = hasLayoutOfFormat2(own.text, versions.base, ownStyle);
  const passages = mapSides(versions, (version) => readVersion(version, ownStyle, asFormat2));
  const { text, conflicts } = withMarkers(mergeAll(swap(passages)).map(swap), labels);
  const unencodable = findUnencodable(text);
  if (unencodable) throw new SourceText(text, name).error([unencodable]);
  const isCrlf = own.raw.includes("\r\n") && !own.text.includes("\r\n");
  const bytesOf = (all: string): Uint8Array => encode(isCrlf ? all.replaceAll("\n", "\r\n") : all);
  const sides = mapSides(passages, (each) => bytesOf(linesIn(each).join("")));
  return { bytes: bytesOf(text), conflicts, sides };
}

/** Tells whether two versions differ only in their language and layout. */
export function differOnlyInLayout(a: Version, b: Version, style: Style): boolean {
  return areEqual(keysIn(readVersion(a, style)), keysIn(readVersion(b, style)));
}

/** Recognises Erlang under a neaterl name, which a rename leaves there. */
export function isPlainErlang(source: Source): boolean {
  const { tokens, unread } = readErlang(erlangSource(source, undefined).text);
  if (tokens.at(-1)?.image !== ".") return false;
  return unread.size === 0 || erlangTokensOf(new SourceText(source).text) === undefined;
}

function readVersion(
  { name, source, isErlang }: Version,
  style: Style,
  asFormat2 = false,
): Passage[] {
  if (!isErlang) return passagesOf(new SourceText(source, name));
  const erlang = erlangSource(source, name);
  const converted = convertSource(erlang, { ...style, endOfLine: "lf" }, { asFormat2 });
  erlang.report(converted);
  return passagesOf(new SourceText(converted.text, name), erlang.text);
}

/** Lines merge only where their layouts agree, so Erlang is converted as our source once was. */
function hasLayoutOfFormat2(own: string, base: Version, style: Style): boolean {
  if (!base.isErlang) return false;
  const ownLines = new Set(own.split("\n"));
  const erlang = erlangSource(base.source, base.name);
  const foreignLines = (asFormat2: boolean): number =>
    convertSource(erlang, { ...style, endOfLine: "lf" }, { asFormat2 })
      .text.split("\n")
      .filter((line) => !ownLines.has(line)).length;
  const today = foreignLines(false);
  return today > 0 && foreignLines(true) < today;
}

function mergeAll(passages: Sides<Passage[]>): Hunk<string>[] {
  const lasting = lastingNames(passages);
  // Unchanged passages are paired first, and then edited ones by name. Lines alone would
  // take a function for its near copy.
  const groups = hunksOf(passages, ({ key }) => key).flatMap((group) =>
    hunksOf(group, ({ name, key }) => (lasting.has(name) ? name : key)),
  );
  const hunks = groups.flatMap((group) =>
    isMovedAndEdited(group, lasting) ? withoutMerging(group) : mergePassages(group),
  );
  if (hunks.some(({ merged }) => !merged)) return hunks;
  // Passages that are right alone may be wrong together, as when two functions become one.
  const tokens = erlangTokensOf(hunks.flatMap(({ merged }) => merged).join(""));
  const expected = groups.flatMap((group) => mergedTokensOf(group) ?? []);
  return tokens && areEqual(tokens, expected) ? hunks : groups.map(withoutMerging);
}

/** Gives the names of which no side has added or removed a passage. */
function lastingNames(passages: Sides<Passage[]>): Set<string> {
  const { base, ours, theirs } = mapSides(passages, (each) => {
    const counts = new Map<string, number>();
    for (const { name } of each) counts.set(name, (counts.get(name) ?? 0) + 1);
    return counts;
  });
  const lasts = (name: string): boolean =>
    [ours, theirs].every((counts) => counts.get(name) === base.get(name));
  return new Set([...base.keys()].filter(lasts));
}

/** If a side has moved a passage away, the other's edit must not reach what now stands there. */
function isMovedAndEdited(group: Sides<Passage[]>, lasting: Set<string>): boolean {
  const isMoved = ({ name }: Passage): boolean =>
    lasting.has(name) && SIDES.some((side) => group[side].every((each) => each.name !== name));
  return !changedSide(mapSides(group, keysIn)) && group.base.some(isMoved);
}

/** Makes a conflict of whatever they have changed. */
function withoutMerging(group: Sides<Passage[]>): Hunk<string> {
  const lines = mapSides(group, linesIn);
  return { ...lines, merged: changedSide(lines) === "ours" ? lines.ours : undefined };
}

/** New lines must be indented as the file is, whatever the configuration says. */
function indentationStyleOf(text: string): Partial<Style> {
  const step = /^[a-z].*->\n( +|\t)\S/m.exec(text)?.[1];
  if (step === undefined) return {};
  return step === "\t" ? { useTabs: true } : { useTabs: false, tabWidth: step.length };
}
