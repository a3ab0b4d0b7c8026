import { STANDARD_STREAM, type Job, type JobResult, type Task } from "../../../jobs/batch/job.js";
import { listJobs, type FileMapping } from "../../../jobs/batch/list-jobs.js";
import { runJobs } from "../../../jobs/batch/pool.js";
import {
  complain,
  EXIT,
  print,
  printError,
  raiseExitCode,
  wantsColour,
} from "../../../system/files/standard-streams.js";
import { exclusionNotices } from "../../../system/project/exclusions.js";
import { Progress } from "./progress.js";

interface Batch {
  task: Task;
  paths: string[];
  extensions: FileMapping;
  out?: string;
  /** The caller shows the diagnostics itself. */
  quiet?: boolean;
}

/** The summary uses these words for a file that is done, and for one that is skipped. */
const VERBS = {
  check: ["clean", ""],
  translate: ["translated", ""],
  generate: ["translated", "up to date"],
  convert: ["converted", "skipped as generated from neaterl"],
  format: ["reformatted", "already formatted"],
} as const;

/** Runs a task over the paths of a command line, and reports on each file in their order. */
export async function runBatch(batch: Batch): Promise<(JobResult & Job)[]> {
  const { task, paths, extensions, out, quiet } = batch;
  const planned = planJobs(paths, extensions, out);
  const usesPrinter = task.name === "format" || (task.name === "convert" && !task.keepLines);
  const jobs = usesPrinter ? await withStyles(planned) : planned;
  const progress = new Progress(jobs.length);
  const results: JobResult[] = [];
  let reported = 0;
  await runJobs(task, jobs, wantsColour(), (index, result) => {
    results[index] = result;
    for (let next = results[reported]; next !== undefined; next = results[++reported]) {
      if (next.report !== "" || next.failure !== undefined) progress.clear();
      show(next, quiet === true);
    }
    progress.step();
  });
  progress.clear();
  const needsSummary =
    task.name === "convert" && (jobs.length > 1 || results[0]?.status === "skipped");
  if (progress.wasShown || needsSummary) printError(`${summaryOf(task, results)}\n`);
  return jobs.map((job, index) => ({ ...job, ...(results[index] as JobResult) }));
}

/** Gives the jobs for the paths, and reports what is wrong with any path. */
export function planJobs(paths: string[], extensions: FileMapping, out?: string): Job[] {
  const { jobs, usageErrors, failures, exclusions } = listJobs(paths, extensions, out);
  for (const notice of exclusionNotices(exclusions)) complain(notice, EXIT.clean);
  for (const error of usageErrors) complain(error, EXIT.usage);
  for (const failure of failures) complain(failure, EXIT.errors);
  if (jobs.length + usageErrors.length + failures.length + exclusions.length === 0)
    complain(
      `found no ${[...extensions.extensions()].join(" or ")} file in ${paths.join(", ")}`,
      EXIT.clean,
    );
  return jobs;
}

async function withStyles(jobs: Job[]): Promise<Job[]> {
  const { findStyle } = await import("../../../system/files/find-style.js");
  const failures = new Set<string>();
  const styled = await Promise.all(
    jobs.map(async (job) => {
      try {
        const file = job.target === STANDARD_STREAM ? "stdin.erln" : job.target;
        return [{ ...job, style: await findStyle(file) }];
      } catch (error) {
        failures.add((error as Error).message);
        return [];
      }
    }),
  );
  for (const failure of failures) complain(failure, EXIT.errors);
  return styled.flat();
}

function show({ status, report, failure, output }: JobResult, quiet: boolean): void {
  if (status === "failed") raiseExitCode(EXIT.errors);
  if (report !== "" && !quiet) printError(`${report}\n\n`);
  if (failure !== undefined) complain(failure, EXIT.errors);
  if (output !== undefined) print(output);
}

function summaryOf(task: Task, results: JobResult[]): string {
  const [done, skipped] = VERBS[task.name];
  const count = (status: JobResult["status"]): number =>
    results.filter((result) => result.status === status).length;
  const warned = results.filter(
    ({ status, diagnostics }) => status === "done" && diagnostics.length > 0,
  );
  const counts: [number, string][] = [
    [count("done"), done],
    [warned.length, "with warnings"],
    [count("skipped"), skipped],
    [count("failed"), "failed"],
  ];
  const parts = counts.filter(([number]) => number > 0).map((pair) => pair.join(" "));
  return `${results.length} file${results.length === 1 ? "" : "s"}: ${parts.join(", ")}`;
}
