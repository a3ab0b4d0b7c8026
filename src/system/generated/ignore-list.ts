// Git ignores the generated files by name, since any pattern would also hide hand-written Erlang.
import fs from "node:fs";
import path from "node:path";
import { erlangFileOf, isNeaterlFile } from "../../core/source/file-names.js";
import { foldersUpFrom, isFile, isLink, isWithin, namesIn, textIn } from "../files/inspect.js";
import { changesFromEdit, type Change } from "../files/transaction.js";
import { isAuxiliary } from "../files/walk-folder.js";
import { writeAtomically } from "../files/write-atomically.js";
import { repositoryOf } from "../git/repository.js";
import { projectRootOf } from "../project/locate.js";
import { provenanceOf, type Provenance } from "./provenance.js";

/** A build's list names the files that are generated now, and goes when they are cleaned away. */
const BUILD_OPENING = "# neaterl keeps this list of the files that it generated.";
/** The list that `migrate` writes is committed, so it follows the sources and not what was built. */
const TRACKED_OPENING = "# neaterl keeps this list of the files that it generates. Commit it.";
const CLOSING = "# The end of neaterl's list.";
const LIST = new RegExp(
  `^(?:${BUILD_OPENING}|${TRACKED_OPENING})\\r?\\n[^]*?^${CLOSING}\\r?(?:\\n|$)`,
  "m",
);
const TRACKING = "# Git tracks the Erlang that neaterl generates.\n!*.erl\n";
const ASKS_TO_TRACK = /^!\*\.erl\r?$/m;

/** Brings the list in a folder's `.gitignore` up to date. */
export function updateIgnoreList(folder: string): void {
  for (const { file, after } of changesToUpdate(folder))
    if (after) writeAtomically(file, after.bytes);
    else fs.rmSync(file);
}

function changesToUpdate(folder: string): Change[] {
  if (tracksGenerated(folder)) return listChanges(folder, []);
  if (!hasTrackedList(textIn(path.join(folder, ".gitignore"))))
    return listChanges(
      folder,
      sourcesIn(folder).filter((source) => twinKindOf(source) === "ours"),
    );
  const sources = listedSourcesIn(folder);
  if (listChanges(folder, sources).length === 0) return [];
  // Git is asked only now, as most builds change nothing. A sparse checkout may leave out sources.
  const absent = repositoryOf(folder)?.notCheckedOut(folder) ?? [];
  return listChanges(folder, [...sources, ...absent.filter(isNeaterlFile)]);
}

/** Gives the folder of each new source a tracked list. `absent` are the sources outside a sparse checkout. */
export function listsWith(added: string[], absent: string[]): Change[] {
  return foldersOf(added).flatMap((folder) =>
    listChanges(folder, [...listedSourcesIn(folder), ...added, ...absent], true),
  );
}

/** Takes sources out of the lists in their folders. */
export function listsWithout(removed: string[], absent: string[]): Change[] {
  const gone = new Set(removed.map((source) => path.resolve(source)));
  return foldersOf(removed).flatMap((folder) => {
    const left = listedSourcesIn(folder).filter((source) => !gone.has(path.resolve(source)));
    return listChanges(folder, [...left, ...absent]);
  });
}

export function listRemovalsBeside(files: string[]): Change[] {
  return foldersOf(files).flatMap((folder) => listChanges(folder, []));
}

function foldersOf(files: string[]): string[] {
  return [...new Set(files.map((file) => path.dirname(file)))];
}

/** Lists the Erlang of the sources that lie directly in the folder. By default a list keeps its kind. */
function listChanges(folder: string, sources: string[], isTracked?: boolean): Change[] {
  const file = path.join(folder, ".gitignore");
  if (isLink(file)) return [];
  const own = sources.filter((each) => path.relative(folder, path.dirname(each)) === "");
  return changesFromEdit(file, (text) =>
    withList(text, own.map(erlangFileOf), isTracked ?? hasTrackedList(text)),
  );
}

/** Sets the list in the text of a `.gitignore` to these files. The rest of the text stays. */
export function withList(text: string, files: string[], isTracked: boolean): string {
  // A build's `.gitignore` that holds only the list is itself generated, so it lists itself.
  const own = !isTracked && withoutList(text) === "" ? [".gitignore"] : [];
  const names = new Set([...own, ...files.map((file) => path.basename(file)).sort()]);
  const opening = isTracked ? TRACKED_OPENING : BUILD_OPENING;
  const lines = files.length === 0 ? [] : [opening, ...[...names].map(patternFor), CLOSING, ""];
  const list = lines.join(lineEndingOf(text));
  if (LIST.test(text)) return text.replace(LIST, () => list);
  // The list goes first if appending it would add a line break to the user's last line.
  return /[^\n]$/.test(text) ? list + text : text + list;
}

export function withoutList(text: string): string {
  return text.replace(LIST, "");
}

export function hasTrackedList(text: string): boolean {
  return LIST.exec(text)?.[0].startsWith(TRACKED_OPENING) === true;
}

/** Tells whether a `.gitignore` holds nothing except a build's list. */
export function ignoresItself(text: string): boolean {
  return text.startsWith(BUILD_OPENING) && withoutList(text) === "";
}

/**
 * Adds or removes the rule that makes git track generated Erlang. The rule goes first, so that the
 * project's own rules, such as one for a parser's output, override it.
 */
export function trackingChanges(root: string, isTracked: boolean): Change[] {
  return changesFromEdit(path.join(root, ".gitignore"), (text) => {
    const lines = TRACKING.replaceAll("\n", lineEndingOf(text));
    if (!isTracked) return text.replace(lines, "");
    return ASKS_TO_TRACK.test(text) ? text : lines + withoutList(text);
  });
}

function lineEndingOf(text: string): string {
  return text.includes("\r\n") ? "\r\n" : "\n";
}

export function hasIgnoreList(folder: string): boolean {
  return LIST.test(textIn(path.join(folder, ".gitignore")));
}

export function isInIgnoreList(file: string): boolean {
  const list = LIST.exec(textIn(path.join(path.dirname(file), ".gitignore"), "latin1"))?.[0] ?? "";
  return list.split(/\r?\n/).includes(patternFor(path.basename(file)));
}

/** Hand-written Erlang is never hidden, even beside a source. */
function listedSourcesIn(folder: string): string[] {
  return sourcesIn(folder).filter((source) => twinKindOf(source) !== "hand-written");
}

function sourcesIn(folder: string): string[] {
  return namesIn(folder)
    .filter((name) => isNeaterlFile(name) && !isAuxiliary(name))
    .map((name) => path.join(folder, name))
    .filter(isFile);
}

function twinKindOf(source: string): Provenance["kind"] | undefined {
  const twin = erlangFileOf(source);
  return isFile(twin) ? provenanceOf(twin).kind : undefined;
}

/** Tells whether the project has the rule `!*.erl`. It then gets no lists, as they would override that rule. */
export function tracksGenerated(folder: string): boolean {
  const root = projectRootOf(folder) ?? folder;
  return foldersUpFrom(folder).some(
    (each) => isWithin(root, each) && ASKS_TO_TRACK.test(textIn(path.join(each, ".gitignore"))),
  );
}

/** The pattern holds the name's UTF-8 bytes, because the file is edited as Latin-1. */
function patternFor(name: string): string {
  const bytes = Buffer.from(name).toString("latin1");
  return `/${bytes.replace(/[\\*?[]/g, "\\$&")}`;
}
