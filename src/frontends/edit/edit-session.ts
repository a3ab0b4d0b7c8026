import { contentOf, haveSameBytes } from "../../system/files/transaction.js";
import { draftsOf, originalOf, removeDraft } from "../../system/generated/drafts.js";
import { confirm, editorCommand, runEditor } from "./external-editor.js";
import { complain, EXIT, print, printError } from "../../system/files/standard-streams.js";
import { Draft } from "./draft.js";

const POLL_MS = 100;
/** No person opens a file, reads it and leaves within this. */
const HASTY_MS = 1000;

/** Takes an Erlang file, or a draft that was kept. */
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
  const isHasty = Date.now() - started < HASTY_MS && process.stdout.isTTY;
  const hint = isHasty ? " If your editor did not wait, give it a flag such as --wait." : "";
  print(
    draft.hasChangedOriginal
      ? `Wrote ${draft.original}.\n`
      : `No change to ${draft.original}.${hint}\n`,
  );
  removeDraft(draft.file);
  for (const each of earlier) complain(`an earlier draft is still kept: ${each}`, EXIT.clean);
}

/** A save counts once two looks have found the same, since an editor may write in several steps. */
async function whileWritingBack(draft: Draft, use: () => Promise<number>): Promise<number> {
  let written = contentOf(draft.file);
  let latest = written;
  const timer = setInterval(() => {
    try {
      const [earlier, now] = [latest, (latest = contentOf(draft.file))];
      if (!haveSameBytes(earlier, now) || haveSameBytes(written, now)) return;
      written = now;
      draft.writeBack();
    } catch {
      // The editor has the terminal. What is still wrong when it ends is said then.
    }
  }, POLL_MS);
  try {
    return await use();
  } finally {
    clearInterval(timer);
  }
}
