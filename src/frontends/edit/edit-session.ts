import { setMaxListeners } from "node:events";
import { shellWord } from "../../system/files/inspect.js";
import {
  complain,
  EXIT,
  print,
  printError,
  raiseExitCode,
} from "../../system/files/standard-streams.js";
import { releaseDraft, removeDraft } from "../../system/generated/drafts.js";
import type { Draft } from "./draft.js";
import { ask, editorCommand, runEditor, type EditorExit } from "./external-editor.js";
import { openDrafts, type OpenDraft } from "./open-drafts.js";
import type { Place } from "./places.js";
import { describe, watchSaves } from "./watch-saves.js";

/** An editor that exits sooner than this probably did not wait for its window to close. */
const QUICK_EXIT_MS = 1000;

/** Opens Erlang files, or drafts that were kept, in the user's editor. */
export async function edit(places: Place[], strict: boolean): Promise<void> {
  const editor = editorCommand();
  let open = await openDrafts(places, strict);
  while (open.length > 0) {
    const started = Date.now();
    const { status, wasInterrupted } = await runWatched(editor, open);
    const wasQuick = Date.now() - started < QUICK_EXIT_MS && process.stdout.isTTY === true;
    if (status !== 0) complain(`\`${editor}\` exited with status ${status}`, EXIT.errors);
    const mendable: OpenDraft[] = [];
    for (const { draft } of open) {
      const result = await draft.writeBack();
      printError(describe(draft, result));
      if (result.failure === undefined) print(`${outcomeOf(draft, wasQuick)}\n`);
      if (result.failure === undefined && !wasInterrupted) removeDraft(draft.file);
      else {
        printError(`The draft is kept: ${draft.file}\n`);
        if (result.remedy || wasInterrupted) keep(draft);
        else mendable.push({ draft, line: result.firstError?.line });
      }
    }
    open = mendable.length > 0 && (await wantsToReopen(mendable.length)) ? mendable : [];
    if (open.length === 0) for (const { draft } of mendable) keep(draft);
  }
}

async function runWatched(editor: string, open: OpenDraft[]): Promise<EditorExit> {
  const closed = new AbortController();
  setMaxListeners(open.length, closed.signal);
  const watchers = open.map(({ draft }) => watchSaves(draft, closed.signal));
  try {
    const places = open.map(({ draft, line }) => ({ file: draft.file, line }));
    return await runEditor(editor, places);
  } finally {
    closed.abort();
    await Promise.all(watchers);
  }
}

function outcomeOf(draft: Draft, wasQuick: boolean): string {
  const { original } = draft;
  if (draft.hasChangedOriginal)
    return `Wrote ${original}.${draft.hasOthersChanges ? " It has also changed on disk." : ""}`;
  const hint = wasQuick ? " If your editor did not wait, give it a flag such as --wait." : "";
  return `No change to ${original}.${hint}`;
}

async function wantsToReopen(count: number): Promise<boolean> {
  const answer = await ask(`Reopen ${count === 1 ? "it" : "them"}? [Y/n]`);
  return answer !== undefined && !answer.startsWith("n");
}

function keep(draft: Draft): void {
  releaseDraft(draft.file);
  printError(`To reopen it: neaterl edit ${shellWord(draft.file)}\n`);
  raiseExitCode(EXIT.errors);
}
