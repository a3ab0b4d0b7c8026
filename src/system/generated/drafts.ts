// A draft is the neaterl that `neaterl edit` generates for an Erlang file. Each has a folder of its own.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { isErlangFile, neaterlFileOf } from "../../core/source/file-names.js";
import { isFile, namesIn, realPathOf, textIn } from "../files/inspect.js";
import { stateFolder } from "../files/state-folder.js";

/** This file lies beside a draft, and holds only the absolute path of the Erlang file. */
const ORIGIN = "neaterl-origin";
/** This empty file marks a draft as a view. A draft without it has the formatter's layout. */
const VIEW = "neaterl-view";
/** This file holds the id of the process that has the draft open. */
const OWNER = "neaterl-owner";

export function draftsFolder(): string {
  return path.join(stateFolder(), "drafts");
}

/** A script's draft gets an extension that editors know. */
function draftNameOf(original: string): string {
  const name = path.basename(original);
  return isErlangFile(name) ? neaterlFileOf(name) : `${name}.erln`;
}

function beside(draft: string, name: string): string {
  return path.join(path.dirname(draft), name);
}

/** Gives the path for a new draft, in a folder that only its owner can read. */
export function newDraft(original: string): string {
  const drafts = draftsFolder();
  fs.mkdirSync(drafts, { recursive: true, mode: 0o700 });
  const folder = fs.mkdtempSync(drafts + path.sep);
  fs.writeFileSync(path.join(folder, ORIGIN), path.resolve(original));
  fs.writeFileSync(path.join(folder, VIEW), "");
  return path.join(folder, draftNameOf(original));
}

/** Gives the Erlang file that a draft stands for, or undefined if the file is no draft. */
export function originalOf(file: string): string | undefined {
  const original = textIn(beside(file, ORIGIN));
  return original !== "" && draftNameOf(original) === path.basename(file) ? original : undefined;
}

export function isView(draft: string): boolean {
  return isFile(beside(draft, VIEW));
}

export function claimDraft(draft: string, owner = process.pid): void {
  fs.writeFileSync(beside(draft, OWNER), String(owner));
}

export function releaseDraft(draft: string): void {
  fs.rmSync(beside(draft, OWNER), { force: true });
}

/** Tells whether another process that is still running has claimed the draft. */
export function isInUse(draft: string): boolean {
  const claim = beside(draft, OWNER);
  const owner = Number(textIn(claim));
  try {
    // After a restart of the machine, the id may belong to any process.
    const isSinceBoot = Date.now() - fs.statSync(claim).mtimeMs < os.uptime() * 1000;
    return isSinceBoot && owner > 0 && owner !== process.pid && process.kill(owner, 0);
  } catch {
    return false;
  }
}

/** Gives the path of each folder's draft, which need not exist, and the file that it stands for. */
function allDrafts(): { draft: string; origin: string }[] {
  const drafts = draftsFolder();
  return namesIn(drafts).map((name) => {
    const origin = textIn(path.join(drafts, name, ORIGIN));
    return { draft: path.join(drafts, name, draftNameOf(origin)), origin };
  });
}

/** Finds the drafts of a file, under whichever of its names they were opened. */
export function draftsOf(original: string): string[] {
  const wanted = realPathOf(path.resolve(original));
  return allDrafts().flatMap(({ draft, origin }) =>
    realPathOf(origin) === wanted && isFile(draft) ? [draft] : [],
  );
}

/** Clears up after editors that were killed while they had nothing unsaved. */
export function removeAbandonedDrafts(): void {
  for (const { draft } of allDrafts())
    if (isFile(beside(draft, OWNER)) && !isFile(draft) && !isInUse(draft)) removeDraft(draft);
}

/** Removes a draft and the editor's backups of it. Anything else that the user saved there stays. */
export function removeDraft(draft: string): void {
  const folder = path.dirname(draft);
  const name = path.basename(draft);
  const isOurs = (each: string): boolean =>
    each.startsWith("neaterl-") || [name, `${name}~`, `#${name}#`].includes(each);
  for (const each of namesIn(folder).filter(isOurs)) fs.rmSync(path.join(folder, each));
  if (namesIn(folder).length === 0) fs.rmdirSync(folder);
}
