// Git ignores the generated files by name, since any pattern would also hide hand-written Erlang.
import fs from "node:fs";
import path from "node:path";
import { erlangFileOf, isErlangFile, neaterlFileOf } from "../../core/source/file-names.js";
import { foldersUpFrom, isFile, isLink, isWithin, namesIn, textIn } from "../files/inspect.js";
import { changesFromEdit, type Change, type Content } from "../files/transaction.js";
import { writeAtomically } from "../files/write-atomically.js";
import { projectRootOf } from "../project/locate.js";
import { provenanceOf } from "./provenance.js";

const OPENING = "# neaterl keeps this list of the files that it generated.";
const CLOSING = "# The end of neaterl's list.";
const LIST = new RegExp(`^${OPENING}\\r?\\n[^]*?^${CLOSING}\\r?(?:\\n|$)`, "m");
const TRACKING = "# Git tracks the Erlang that neaterl generates.\n!*.erl\n";
const ASKS_TO_TRACK = /^!\*\.erl\r?$/m;

/** Brings the list in a folder's `.gitignore` up to date. */
export function updateIgnoreList(folder: string): void {
  const files = tracksGenerated(folder) ? [] : generatedIn(folder);
  for (const { file, after } of ignoreListChanges(folder, files))
    if (after) writeAtomically(file, after.bytes);
    else fs.rmSync(file);
}

/** Sets the list in the folder of each changed file, so that it names the Erlang of the sources there. */
export function ignoreListsBeside(changed: string[], sources: string[]): Change[] {
  const folders = new Set(changed.map((file) => path.dirname(file)));
  return [...folders].flatMap((folder) => ignoreListChanges(folder, sources.map(erlangFileOf)));
}

/** Sets a folder's list to those of the files that lie directly in it. The rest of its `.gitignore` stays. */
function ignoreListChanges(folder: string, files: string[]): Change[] {
  const file = path.join(folder, ".gitignore");
  if (isLink(file)) return [];
  const names = files.filter((each) => path.relative(folder, path.dirname(each)) === "");
  return changesFromEdit(file, (before) => {
    // A `.gitignore` that holds only the list is itself generated, so it lists itself.
    const own = before.replace(LIST, "") === "" ? [file] : [];
    const patterns = [...own, ...names.sort()].map((each) => patternFor(path.basename(each)));
    const lines = names.length === 0 ? [] : [OPENING, ...patterns, CLOSING, ""];
    const list = lines.join(lineEndingOf(before));
    if (LIST.test(before)) return before.replace(LIST, () => list);
    // The list goes first if appending it would add a line break to the user's last line.
    return /[^\n]$/.test(before) ? list + before : before + list;
  });
}

/** Tells whether a `.gitignore` holds nothing except the list. */
export function ignoresItself(content: Content | undefined): boolean {
  const text = Buffer.from(content?.bytes ?? []).toString("latin1");
  return text.startsWith(OPENING) && text.replace(LIST, "") === "";
}

/**
 * Adds or removes the rule that makes git track generated Erlang. The rule goes first, so that the
 * project's own rules, such as one for a parser's output, override it.
 */
export function trackingChanges(root: string, isTracked: boolean): Change[] {
  return changesFromEdit(path.join(root, ".gitignore"), (text) => {
    const lines = TRACKING.replaceAll("\n", lineEndingOf(text));
    if (!isTracked) return text.replace(lines, "");
    return ASKS_TO_TRACK.test(text) ? text : lines + text.replace(LIST, "");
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

function generatedIn(folder: string): string[] {
  return namesIn(folder)
    .map((name) => path.join(folder, name))
    .filter((file) => isErlangFile(file) && isFile(file) && isFile(neaterlFileOf(file)))
    .filter((file) => provenanceOf(file).kind === "ours");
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
