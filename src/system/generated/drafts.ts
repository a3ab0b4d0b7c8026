// A draft is the neaterl that `neaterl edit` generates for an Erlang file. Each has a folder of its own.
import fs from "node:fs";
import path from "node:path";
import { neaterlFileOf } from "../../core/source/file-names.js";
import { namesIn, textIn } from "../files/inspect.js";
import { stateFolder } from "../files/state-folder.js";

/** This file lies beside a draft, and holds only the absolute path of the Erlang file. */
const ORIGIN = "neaterl-origin";

/** Gives the path for a new draft, in a folder that only its owner can read. */
export function newDraft(original: string): string {
  const drafts = path.join(stateFolder(), "drafts");
  fs.mkdirSync(drafts, { recursive: true, mode: 0o700 });
  const folder = fs.mkdtempSync(drafts + path.sep);
  fs.writeFileSync(path.join(folder, ORIGIN), path.resolve(original));
  return path.join(folder, neaterlFileOf(path.basename(original)));
}

/** Gives the Erlang file that a draft stands for, or undefined if the file is no draft. */
export function originalOf(file: string): string | undefined {
  const original = textIn(path.join(path.dirname(file), ORIGIN));
  return neaterlFileOf(path.basename(original)) === path.basename(file) ? original : undefined;
}

export function draftsOf(original: string): string[] {
  const drafts = path.join(stateFolder(), "drafts");
  return namesIn(drafts)
    .map((name) => path.join(drafts, name, neaterlFileOf(path.basename(original))))
    .filter((draft) => originalOf(draft) === path.resolve(original) && fs.existsSync(draft));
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
