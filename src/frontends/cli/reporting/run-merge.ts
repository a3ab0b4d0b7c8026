import fs from "node:fs";
import { printable } from "../../../core/source/render.js";
import { mergeBranch } from "../../../jobs/merge/merge.js";
import { complain, EXIT, exitOnSignals, print } from "../../../system/files/standard-streams.js";
import { UsageError } from "../arguments/command.js";

/** Merges the sources under these paths, or else all, and tells the user. */
export async function runMerge(top: string, paths: string[], force: boolean): Promise<void> {
  const missing = paths.find((each) => !fs.existsSync(each));
  if (missing !== undefined) throw new UsageError(`there is no file or folder ${missing}`);
  // A signal now waits until a source's files and the index agree.
  exitOnSignals();
  const report = await mergeBranch(top, paths.length > 0 ? paths : [top], force);
  const { done, notices, failures, unmerged } = report;
  for (const line of done) print(`${printable(line)}\n`);
  for (const notice of notices) complain(notice, EXIT.clean);
  for (const line of failures.flatMap((failure) => failure.split("\n")))
    complain(line, EXIT.errors);
  for (const file of unmerged) complain(`${file} is still in conflict`, EXIT.errors);
  if (unmerged.length > 0)
    complain("resolve and stage each source, and run `neaterl merge` again", EXIT.errors);
  else if (failures.length === 0)
    print(done.length > 0 ? "Staged the changes in git.\n" : "Nothing to merge.\n");
}
