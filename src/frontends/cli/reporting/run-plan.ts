import { printable } from "../../../core/source/render.js";
import { carryOut } from "../../../jobs/migrate/carry-out.js";
import { CONVERSION_SUBJECT, IGNORE_REVS } from "../../../jobs/migrate/commits.js";
import type { Plan } from "../../../jobs/migrate/plan.js";
import { FileFailure } from "../../../system/files/failure.js";
import { displayPath, shellWord } from "../../../system/files/inspect.js";
import {
  complain,
  EXIT,
  exitOnSignals,
  print,
  printError,
} from "../../../system/files/standard-streams.js";
import type { Change } from "../../../system/files/transaction.js";
import { byRepository, repositoryOf } from "../../../system/git/repository.js";

const COMMIT_MESSAGES = { migrate: CONVERSION_SUBJECT, eject: "Move back to Erlang" };
const PAST_TENSE = { write: "Wrote", edit: "Edited", remove: "Removed" };

/** Carries a plan out unless it is a dry run, and tells the user. */
export function runPlan(plan: Plan, command: "migrate" | "eject", isDry: boolean): void {
  const say = (line: string): void => print(`${printable(line)}\n`);
  for (const report of plan.reports) printError(`${report}\n\n`);
  for (const notice of plan.notices) complain(notice, EXIT.clean);
  for (const failure of plan.failures) complain(failure, EXIT.errors);
  if (plan.failures.length > 0) throw new FileFailure("nothing was changed");
  const work = [...plan.changes, ...plan.staged, ...(plan.committed ?? [])];
  if (work.length === 0) return say(`Nothing to ${command}.`);
  const moved = new Set(plan.moves.flat());
  const others = plan.changes.filter(({ file }) => !moved.has(file));
  if (isDry) {
    for (const [from, to] of plan.moves) say(`Would replace ${from} with ${to}`);
    for (const change of others) say(`Would ${verbFor(change)} ${displayPath(change.file)}`);
    if (plan.committed) say(`Would commit, and list the conversion in ${IGNORE_REVS}`);
    return say("Nothing was changed. Run it without --dry-run to do this.");
  }
  // A signal now waits until the files are in order.
  exitOnSignals();
  carryOutOrExplain(plan);
  const [first, second] = plan.moves;
  const language = command === "migrate" ? "neaterl" : "Erlang";
  if (first && !second) say(`Replaced ${first[0]} with ${first[1]}.`);
  else if (first) say(`Converted ${plan.moves.length} files to ${language}, in place of the old.`);
  for (const change of others) say(`${PAST_TENSE[verbFor(change)]} ${displayPath(change.file)}.`);
  for (const line of adviceAfter(plan, command)) say(line);
}

function adviceAfter(plan: Plan, command: "migrate" | "eject"): string[] {
  const repositories = [...byRepository(plan.staged, ({ file }) => file).keys()];
  const lines: string[] = [];
  const root = displayPath(plan.root);
  const steps = [root !== "." && `cd ${shellWord(root)}`, plan.buildCommand];
  // The advice on history and older branches is of no use before the first commit.
  const hasHistory = repositories.some(({ head }) => head.size > 0);
  const hasConverted = command === "migrate" && plan.moves.length > 0 && hasHistory;
  if (plan.committed) {
    lines.push("Committed the changes in git.");
    if (hasConverted)
      lines.push(
        `To have git blame skip the conversion, run in each clone: git config blame.ignoreRevsFile ${IGNORE_REVS}`,
      );
  } else if (repositories.length > 0) {
    lines.push("Staged the changes in git.");
    if (hasConverted)
      lines.push(
        "A plain commit cuts git blame off from the older history. To keep it, commit with: neaterl migrate --commit",
      );
    for (const repository of repositories) {
      const folder = repository === repositoryOf(root) ? "" : ` -C ${shellWord(repository.top)}`;
      steps.push(`git${folder} commit -m "${COMMIT_MESSAGES[command]}"`);
    }
  }
  if (hasConverted) lines.push("When an older branch conflicts with this, run: neaterl merge");
  return [...lines, `Next: ${steps.filter(Boolean).join(" && ")}`];
}

function carryOutOrExplain(plan: Plan): void {
  try {
    carryOut(plan);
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
