import { complain, EXIT, print, printError } from "../../system/files/standard-streams.js";
import { contentOf, haveSameBytes } from "../../system/files/transaction.js";
import { draftsOf, originalOf, removeDraft } from "../../system/generated/drafts.js";
import { Draft } from "./draft.js";
import { confirm, editorCommand, runEditor } from "./external-editor.js";

const POLL_MS = 100;
/** An editor that exits sooner than this probably did not wait for its window to close. */
const QUICK_EXIT_MS = 1000;

/** Opens an Erlang file, or a draft that was kept, in the user's editor. */
export async function edit(file: string, strict: boolean): Promise<void> {
  const editor = editorCommand();
  const earlier = draftsOf(file);
  const draft = originalOf(file) ? new Draft(file, strict) : await Draft.open(file, strict);
  const started = Date.now();
  for (;;) {
    const status = await whileWritingBack(draft, () => runEditor(editor, draft.file));
    const { report, failure, isConflict } = draft.writeBack();
    if (report !== "") printError(`${report}\n\n`);
    if (status !== 0) complain(`\`${editor}\` exited with status ${status}`, EXIT.errors);
    if (failure === undefined) break;
    const problem = `${draft.original} was not written, as ${failure}`;
    printError(`neaterl: ${problem}\nThe draft is kept: ${draft.file}\n`);
    if (!isConflict && (await confirm("Reopen it?"))) continue;
    if (!isConflict) printError(`To reopen it: neaterl edit ${draft.file}\n`);
    process.exitCode = EXIT.errors;
    return;
  }
  const wasQuick = Date.now() - started < QUICK_EXIT_MS && process.stdout.isTTY;
  const hint = wasQuick ? " If your editor did not wait, give it a flag such as --wait." : "";
  if (draft.hasChangedOriginal) print(`Wrote ${draft.original}.\n`);
  else print(`No change to ${draft.original}.${hint}\n`);
  removeDraft(draft.file);
  for (const each of earlier) complain(`an earlier draft is still kept: ${each}`, EXIT.clean);
}

/** A save counts once two polls find the same bytes, as an editor may write in several steps. */
async function whileWritingBack(draft: Draft, use: () => Promise<number>): Promise<number> {
  let written = contentOf(draft.file);
  let latest = written;
  const timer = setInterval(() => {
    try {
      const previous = latest;
      latest = contentOf(draft.file);
      if (!haveSameBytes(previous, latest) || haveSameBytes(written, latest)) return;
      written = latest;
      draft.writeBack();
    } catch {
      // The editor has the terminal, so only a problem that outlasts it is reported.
    }
  }, POLL_MS);
  try {
    return await use();
  } finally {
    clearInterval(timer);
  }
}
