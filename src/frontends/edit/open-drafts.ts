// Chooses the draft for each file, before the editor opens.
import fs from "node:fs";
import path from "node:path";
import type { Diagnostic } from "../../core/source/diagnostic.js";
import { FileFailure } from "../../system/files/failure.js";
import { realPathOf } from "../../system/files/inspect.js";
import { complain, EXIT } from "../../system/files/standard-streams.js";
import {
  claimDraft,
  draftsOf,
  isInUse,
  originalOf,
  removeDraft,
} from "../../system/generated/drafts.js";
import { Draft, requireWritable } from "./draft.js";
import { ask } from "./external-editor.js";
import type { Place } from "./places.js";

export interface OpenDraft {
  draft: Draft;
  line: number | undefined;
}

/** If any file cannot be opened, the new drafts of the others are removed again. */
export async function openDrafts(places: Place[], strict: boolean): Promise<OpenDraft[]> {
  const opened = new Map<string, OpenDraft>();
  const created: Draft[] = [];
  try {
    for (const { file, line } of places) {
      const key = realPathOf(path.resolve(file));
      if (opened.has(key)) continue;
      const kept = originalOf(file) ? file : await offerKeptDraft(file);
      if (kept && isInUse(kept)) throw new FileFailure(`another \`neaterl edit\` has ${kept} open`);
      if (!kept) requireWritable(file);
      const draft = kept ? new Draft(kept, strict) : Draft.create(file, strict, warn);
      if (!kept) created.push(draft);
      claimDraft(draft.file);
      opened.set(key, { draft, line });
    }
  } catch (error) {
    for (const { file } of created) removeDraft(file);
    throw error;
  }
  return [...opened.values()];
}

export function warn({ file, line, message }: Diagnostic): void {
  complain(`${file}:${line}: ${message}`, EXIT.clean);
}

/** Gives the kept draft that the user wants to go on with, if any. */
async function offerKeptDraft(file: string): Promise<string | undefined> {
  for (const draft of draftsOf(file)) {
    if (isInUse(draft)) {
      complain(`another \`neaterl edit\` has ${file} open too`, EXIT.clean);
      continue;
    }
    const saved = fs.statSync(draft).mtime.toLocaleString();
    complain(`an earlier draft of ${file}, from ${saved}, is still kept: ${draft}`, EXIT.clean);
    if (!process.stdin.isTTY) continue;
    const answer = await ask("Reopen it, keep it for later, or delete it? [R/k/d]");
    if (answer === undefined) throw new FileFailure("nothing was opened");
    if (answer === "d" || answer === "delete") removeDraft(draft);
    else if (!/^[kn]/.test(answer)) return draft;
  }
  return undefined;
}
