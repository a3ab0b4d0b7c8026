// Serves an editor that shows a view in the Erlang file's own buffer. A draft's file exists only
// while that buffer has unsaved text, so one that outlives its editor holds work to recover.
import fs from "node:fs";
import path from "node:path";
import { decode, encode } from "../../core/source/encoding.js";
import { isNeaterlFile } from "../../core/source/file-names.js";
import { saveEdit } from "../../jobs/edit/save.js";
import { displayPath, realPathOf, shellWord } from "../../system/files/inspect.js";
import { readIfPresent, readNamed } from "../../system/files/read-source.js";
import {
  complain,
  EXIT,
  print,
  printError,
  raiseExitCode,
} from "../../system/files/standard-streams.js";
import { writeKeepingLinks } from "../../system/files/write-atomically.js";
import {
  claimDraft,
  draftsOf,
  isInUse,
  removeAbandonedDrafts,
} from "../../system/generated/drafts.js";
import { Draft, requireWritable } from "./draft.js";
import { warn } from "./open-drafts.js";
import { describe } from "./watch-saves.js";

/** Prints the path of a new draft on one line, and then the view. */
export function openView(file: string, owner: number): void {
  removeAbandonedDrafts();
  for (const kept of draftsOf(file).filter((draft) => !isInUse(draft)))
    complain(`unsaved work is kept. To reopen it: neaterl edit ${shellWord(kept)}`, EXIT.clean);
  const draft = Draft.create(file, false, warn);
  const view = textOf(draft);
  fs.rmSync(draft.file);
  claimDraft(draft.file, owner);
  print(`${draft.file}\n${view}`);
}

/** Writes a draft to a file. Prints `merged` if the file now has changes that the view lacks. */
export async function saveView(draftFile: string, file: string): Promise<void> {
  const draft = new Draft(draftFile, false, displayPath(file));
  const target = realPathOf(path.resolve(file));
  requireWritable(file);
  if (target !== realPathOf(path.resolve(draft.original))) return saveCopy(draft, target);
  const result = await draft.writeBack();
  printError(describe(draft, result));
  if (result.failure !== undefined) return raiseExitCode(EXIT.errors);
  fs.rmSync(draft.file, { force: true });
  if (draft.hasOthersChanges) print("merged\n");
}

/** Only a name that is meant for neaterl gets any, since a copy such as `a.erl.new` may be renamed. */
async function saveCopy(draft: Draft, target: string): Promise<void> {
  if (isNeaterlFile(target)) return writeKeepingLinks(target, encode(textOf(draft)));
  const { bytes } = await draft.erlangOf(readNamed(draft.file));
  saveEdit(target, { before: readIfPresent(target), after: bytes });
}

function textOf(draft: Draft): string {
  return decode(readNamed(draft.file)).text;
}
