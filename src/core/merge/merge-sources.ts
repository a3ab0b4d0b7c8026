// Merges three versions of a source into neaterl. Each version may be in either language.
import { readErlang } from "../../../grammar/reader/read-erlang.js";
import { convertSource, erlangSource } from "../format/convert-source.js";
import type { Style } from "../format/options.js";
import { encode, findUnencodable } from "../source/encoding.js";
import { SourceText, type Source } from "../source/source-text.js";
import { mergeErlang, mergePassages } from "./merge-passages.js";
import { erlangTokensOf, passagesOf, type Passage } from "./passages.js";
import {
  areEqual,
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
  const isTurned = versions.ours.isErlang && !versions.theirs.isErlang;
  const turn = <Value extends Sides<unknown>>(sides: Value): Value =>
    isTurned ? { ...sides, ours: sides.theirs, theirs: sides.ours } : sides;
  const { source, name } = turn(versions).ours;
  const own = new SourceText(source, name);
  const ownStyle = { ...style, ...indentationOf(own.text) };
  const passages = mapSides(versions, (version) => readVersion(version, ownStyle));
  const { text, conflicts } = withMarkers(mergeAll(turn(passages)).map(turn), labels);
  const unencodable = findUnencodable(text);
  if (unencodable) throw new SourceText(text, name).error([unencodable]);
  const hasReturns = own.raw.includes("\r\n") && !own.text.includes("\r\n");
  const bytesOf = (all: string): Uint8Array =>
    encode(hasReturns ? all.replaceAll("\n", "\r\n") : all);
  return { bytes: bytesOf(text), conflicts, sides: mapSides(passages, (p) => bytesOf(textOf(p))) };
}

/** Tells whether two versions differ only in their language and layout. */
export function differOnlyInLayout(a: Version, b: Version, style: Style): boolean {
  const keysOf = (version: Version): string[] => readVersion(version, style).map(({ key }) => key);
  return areEqual(keysOf(a), keysOf(b));
}

/** Recognises Erlang under a neaterl name, which a rename leaves there. */
export function isPlainErlang(source: Source): boolean {
  const { tokens, unread } = readErlang(erlangSource(source, undefined).text);
  if (tokens.at(-1)?.image !== ".") return false;
  return unread.size === 0 || erlangTokensOf(new SourceText(source).text) === undefined;
}

function readVersion({ name, source, isErlang }: Version, style: Style): Passage[] {
  if (!isErlang) return passagesOf(new SourceText(source, name));
  const erlang = erlangSource(source, name);
  const converted = convertSource(erlang, { ...style, endOfLine: "lf" });
  erlang.report(converted);
  return passagesOf(new SourceText(converted.text, name), erlang.text);
}

function mergeAll(passages: Sides<Passage[]>): Hunk<string>[] {
  const groups = hunksOf(passages, ({ key }) => key).flatMap(oneByOne);
  const hunks = groups.flatMap(mergePassages);
  if (hunks.some(({ merged }) => !merged)) return hunks;
  // Passages that are right alone may be wrong together, as when two functions become one.
  const tokens = erlangTokensOf(hunks.flatMap(({ merged }) => merged).join(""));
  const expected = groups.flatMap((group) => mergeErlang(group) ?? []);
  if (tokens && areEqual(tokens, expected)) return hunks;
  return groups.map((group) => {
    const lines = mapSides(group, (each) => each.flatMap((passage) => passage.lines));
    const isSame = areEqual(lines.base, lines.theirs) || areEqual(lines.ours, lines.theirs);
    return { ...lines, merged: isSame ? lines.ours : undefined };
  });
}

/** Neighbours are merged separately if no side has added or removed one. */
function oneByOne(group: Sides<Passage[]>): Sides<Passage[]>[] {
  if (SIDES.some((side) => group[side].length !== group.base.length)) return [group];
  return group.base.map((_, index) => mapSides(group, (each) => each.slice(index, index + 1)));
}

/** New lines must be indented as the file is, whatever the configuration says. */
function indentationOf(text: string): Partial<Style> {
  const step = /^[a-z].*->\n( +|\t)\S/m.exec(text)?.[1];
  if (step === undefined) return {};
  return step === "\t" ? { useTabs: true } : { useTabs: false, tabWidth: step.length };
}

function textOf(passages: Passage[]): string {
  return passages.flatMap(({ lines }) => lines).join("");
}
