import { printable } from "../../../core/source/render.js";
import { carryOut, type Plan } from "../../../jobs/migrate/plan.js";
import { FileFailure } from "../../../system/files/failure.js";
import { displayPath } from "../../../system/files/inspect.js";
import {
  complain,
  EXIT,
  exitOnSignals,
  print,
  printError,
} from "../../../system/files/standard-streams.js";
import type { Change } from "../../../system/files/transaction.js";

const COMMIT_MESSAGES = { migrate: "Move to neaterl", eject: "Move back to Erlang" };
const PAST_TENSE = { write: "Wrote", edit: "Edited", remove: "Removed" };

/** Carries a plan out unless it is a dry run, and tells the user. */
export function runPlan(plan: Plan, command: "migrate" | "eject", isDry: boolean): void {
  const say = (line: string): void => print(`${printable(line)}\n`);
  for (const report of plan.reports) printError(`${report}\n\n`);
  for (const notice of plan.notices) complain(notice, EXIT.clean);
  for (const failure of plan.failures) complain(failure, EXIT.errors);
  if (plan.failures.length > 0) throw new FileFailure("nothing was changed");
  if (plan.changes.length === 0) return say(`Nothing to ${command}.`);
  const moved = new Set(plan.moves.flat());
  const others = plan.changes.filter(({ file }) => !moved.has(file));
  if (isDry) {
    for (const [from, to] of plan.moves) say(`Would replace ${from} with ${to}`);
    for (const change of others) say(`Would ${verbFor(change)} ${displayPath(change.file)}`);
    return say("Nothing was changed. Run it without --dry-run to do this.");
  }
  // A signal now waits until the files are in order.
  exitOnSignals();
  const isStaged = carryOutOrExplain(plan);
  const [first, second] = plan.moves;
  const language = command === "migrate" ? "neaterl" : "Erlang";
  if (first && !second) say(`Replaced ${first[0]} with ${first[1]}.`);
  else if (first) say(`Converted ${plan.moves.length} files to ${language}, in place of the old.`);
  for (const change of others) say(`${PAST_TENSE[verbFor(change)]} ${displayPath(change.file)}.`);
  if (isStaged) say("Staged the changes in git.");
  const steps = [
    displayPath(plan.root) !== "." && `cd ${displayPath(plan.root)}`,
    plan.buildCommand,
    isStaged && `git commit -m "${COMMIT_MESSAGES[command]}"`,
  ];
  say(`Next: ${steps.filter(Boolean).join(" && ")}`);
}

function carryOutOrExplain(plan: Plan): boolean {
  try {
    return carryOut(plan);
  } catch (error) {
    if (error instanceof FileFailure)
      throw new FileFailure(`${error.message}. Nothing was changed.`);
    throw error;
  }
}

function verbFor({ before, after }: Change): keyof typeof PAST_TENSE {
  if (after === undefined) return "remove";
  return before ? "edit" : "write";
}
