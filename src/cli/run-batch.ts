import type { Outcome, Task } from "../batch/job.js";
import { plan, type Extensions } from "../batch/plan.js";
import { runJob } from "../batch/run-job.js";
import { complain, EXIT, print, printError, raiseExitCode, wantsColour } from "./terminal.js";

export interface Batch {
  task: Task;
  paths: string[];
  extensions: Extensions;
  out?: string;
  /** Leaves it to the caller to show the diagnostics. */
  quiet?: boolean;
}

/** Runs a task over the paths of a command line, and reports on each file in turn. */
export async function runBatch({ task, paths, extensions, out, quiet }: Batch): Promise<Outcome[]> {
  const { jobs, misuses, failures } = plan(paths, extensions, out);
  for (const misuse of misuses) complain(misuse, EXIT.usage);
  for (const failure of failures) complain(failure, EXIT.errors);
  if (jobs.length + misuses.length + failures.length === 0) {
    complain(
      `found no ${[...extensions.keys()].join(" or ")} file in ${paths.join(", ")}`,
      EXIT.clean,
    );
  }
  const outcomes: Outcome[] = [];
  for (const job of jobs) {
    const outcome = await Promise.resolve(runJob(task, job, wantsColour()));
    outcomes.push(outcome);
    if (outcome.status === "failed") raiseExitCode(EXIT.errors);
    if (outcome.report !== "" && !quiet) printError(`${outcome.report}\n\n`);
    if (outcome.failure !== undefined) complain(outcome.failure, EXIT.errors);
    if (outcome.output !== undefined) print(outcome.output);
  }
  return outcomes;
}
