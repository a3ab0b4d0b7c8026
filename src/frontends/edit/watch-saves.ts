// Writes a draft back on each save, while the editor is open.
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Diagnostic } from "../../core/source/diagnostic.js";
import { versionOf } from "../../system/files/inspect.js";
import { alertOfFailure, inform } from "./alert.js";
import type { Draft, WriteBackResult } from "./draft.js";

const POLL_MS = 100;

/** A save counts once two polls find the same file, as an editor may write in several steps. */
export async function watchSaves(draft: Draft, closed: AbortSignal): Promise<void> {
  const name = path.basename(draft.original);
  let handled = versionOf(draft.file);
  let latest = handled;
  let hasFailed = false;
  while (await sleep(POLL_MS, true, { signal: closed }).catch(() => false)) {
    const previous = latest;
    latest = versionOf(draft.file);
    if (latest === undefined || latest !== previous || latest === handled) continue;
    handled = latest;
    const result = await draft.writeBack();
    const { failure, firstError, firstWarning } = result;
    const reason = firstError ? inOneLine(firstError) : failure;
    if (failure) alertOfFailure(`${name} was NOT written: ${reason}`, describe(draft, result));
    else if (firstWarning)
      inform(`${name} was written, with a warning: ${inOneLine(firstWarning)}`);
    else if (draft.hasOthersChanges)
      inform(`${name} has also changed on disk, so it differs from this draft.`);
    else if (hasFailed) inform(`${name} is up to date again.`);
    hasFailed = failure !== undefined;
  }
}

function inOneLine({ line, message }: Diagnostic): string {
  return `line ${line}: ${message}`;
}

/** Gives all that there is to say of a write-back, which is nothing if it went well. */
export function describe(draft: Draft, { report, failure, remedy }: WriteBackResult): string {
  return [
    report && `${report}\n\n`,
    failure && `neaterl: ${draft.original} was not written, as ${failure}\n`,
    remedy && `${remedy}\n`,
  ].join("");
}
