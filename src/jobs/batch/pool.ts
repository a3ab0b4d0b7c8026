import { availableParallelism } from "node:os";
import path from "node:path";
import { FileFailure } from "../../system/files/failure.js";
import { STANDARD_STREAM, type Job, type JobResult, type Task } from "./job.js";
import { checkJob, generateJob, translateJob } from "./translate-job.js";

/** A new thread spends seconds of CPU time on warming up, so it needs this much work to pay off. */
const BYTES_PER_THREAD = 5e6;
/** Printing is slower, so less work pays off, if V8's optimizer has a core beside each thread. */
const PRINTED_BYTES_PER_THREAD = 4e5;
/** Each thread has a heap of its own. More threads would cost more memory than they save time. */
const MAX_THREADS = 8;
/** A short run sets no V8 flag. V8 would then reject the code cache, and start 45% slower. */
const SHORT_RUN_BYTES = 1e5;

interface Work {
  task: Task;
  jobs: Job[];
  /** This lists the jobs' indexes in the order that they are taken. */
  order: number[];
  colour: boolean;
  /** All threads share this count of the jobs that have been taken. */
  taken: Int32Array;
}

type OnResult = (index: number, result: JobResult) => void | Promise<void>;

/** Runs the jobs, on several threads if there is enough to do. Each is reported as it ends. */
export async function runJobs(
  task: Task,
  jobs: Job[],
  colour: boolean,
  onResult: OnResult,
): Promise<void> {
  const workerCount = threadsFor(task, jobs) - 1;
  const order = [...jobs.keys()];
  const work = { task, jobs, order, colour, taken: new Int32Array(new SharedArrayBuffer(4)) };
  // With less inlining, converting stdlib takes 5.3 to 6.1 s of CPU time in place of 6.2 to 6.9 s.
  if (jobs.reduce((sum, { bytes }) => sum + bytes, 0) > SHORT_RUN_BYTES)
    (await import("node:v8")).setFlagsFromString("--max-inlined-bytecode-size-cumulative=150");
  if (workerCount < 1) return takeJobs(work, onResult);
  // A large file at the end would leave the other threads idle.
  order.sort((a, b) => (jobs[b] as Job).bytes - (jobs[a] as Job).bytes);
  const { Worker } = await import("node:worker_threads");
  const unfinished = new Set(jobs.keys());
  let allReported = (): void => {};
  const reported = new Promise<void>((resolve) => (allReported = resolve));
  const settle = (index: number, result: JobResult): void => {
    void onResult(index, result);
    if (unfinished.delete(index) && unfinished.size === 0) allReported();
  };
  const script = `require(${JSON.stringify(path.join(__dirname, "launch.cjs"))}).launchWorker()`;
  const workers = Array.from({ length: workerCount }, () =>
    new Worker(script, { eval: true, workerData: work })
      .on("message", ([index, result]: [number, JobResult]) => settle(index, result))
      // The main thread does a failed worker's jobs at the end.
      .on("error", () => {}),
  );
  const exits = workers.map((worker) => new Promise((resolve) => worker.once("exit", resolve)));
  await takeJobs(work, (index, result) => {
    settle(index, result);
    // The results of the workers arrive only when the event loop turns.
    return new Promise((resolve) => setImmediate(resolve));
  });
  await Promise.race([reported, Promise.all(exits)]);
  for (const worker of workers) void worker.terminate();
  for (const index of unfinished) settle(index, await runJob(task, jobs[index] as Job, colour));
}

/** Takes jobs in a worker thread, and posts each result to the main thread. */
export async function serveJobs(): Promise<void> {
  const threads = await import("node:worker_threads");
  await takeJobs(threads.workerData as Work, (index, result) =>
    threads.parentPort?.postMessage([index, result]),
  );
}

async function takeJobs(
  { task, jobs, order, colour, taken }: Work,
  onResult: OnResult,
): Promise<void> {
  const take = (): number | undefined => order[Atomics.add(taken, 0, 1)];
  for (let index = take(); index !== undefined; index = take())
    await onResult(index, await runJob(task, jobs[index] as Job, colour));
}

function threadsFor(task: Task, jobs: Job[]): number {
  if (jobs.length < 2 || jobs.some(({ source }) => source === STANDARD_STREAM)) return 1;
  const size = jobs.reduce((sum, { bytes }) => sum + bytes, 0);
  const cores = availableParallelism();
  const prints = task.name === "convert" || task.name === "format";
  const worthwhile = Math.max(
    Math.min(size / BYTES_PER_THREAD, cores),
    prints ? Math.min(size / PRINTED_BYTES_PER_THREAD, cores / 2) : 0,
  );
  return Math.floor(Math.min(worthwhile, jobs.length, MAX_THREADS));
}

async function runJob(task: Task, job: Job, colour: boolean): Promise<JobResult> {
  try {
    if (task.name === "check") return checkJob(job, task, colour);
    if (task.name === "translate") return translateJob(job, task, colour);
    if (task.name === "generate") return generateJob(job, task, colour);
    // The printer is loaded only for the tasks that need it.
    const { convertJob, formatJob } = await import("./print-job.js");
    if (task.name === "convert") return convertJob(job, task, colour);
    return formatJob(job, task, colour);
  } catch (error) {
    const failure =
      error instanceof FileFailure
        ? error.message
        : `a fault in neaterl itself stopped the work on ${job.source}: ${String(error)}`;
    return { status: "failed", diagnostics: [], report: "", failure };
  }
}
