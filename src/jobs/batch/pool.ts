import { availableParallelism } from "node:os";
import path from "node:path";
import { STANDARD_STREAM, type Job, type Outcome, type Task } from "./job.js";
import { runJob } from "./run-job.js";

/** A thread must start and warm up, which only pays for about this many bytes. */
const BYTES_PER_THREAD = 5e6;
/** Printing is slower, so fewer pay if the thread's warming up has a core to itself. */
const PRINTED_BYTES_PER_THREAD = 4e5;
/** Each thread has a heap of its own. More would cost more memory than they save time. */
const MAX_THREADS = 8;
/** Fewer bytes are done before V8 optimizes much. */
const SHORT_RUN = 1e5;

interface Work {
  task: Task;
  jobs: Job[];
  /** The jobs' indexes, in the order that they are taken. */
  order: number[];
  colour: boolean;
  /** How many have been taken. */
  next: Int32Array;
}

type Report = (index: number, outcome: Outcome) => void | Promise<void>;

/** Runs the jobs, on several threads if there is enough to do. They are reported as they end. */
export async function runJobs(
  task: Task,
  jobs: Job[],
  colour: boolean,
  report: Report,
): Promise<void> {
  const helpers = threadsFor(task, jobs) - 1;
  const order = [...jobs.keys()];
  const work = { task, jobs, order, colour, next: new Int32Array(new SharedArrayBuffer(4)) };
  if (sizeOf(jobs) > SHORT_RUN) await optimizeSooner();
  if (helpers < 1) return takeJobs(work, report);
  // A large file at the end would leave the other threads idle.
  order.sort((a, b) => (jobs[b] as Job).bytes - (jobs[a] as Job).bytes);
  const { Worker } = await import("node:worker_threads");
  const open = new Set(jobs.keys());
  let allReported = (): void => {};
  const reported = new Promise<void>((resolve) => (allReported = resolve));
  const settle = (index: number, outcome: Outcome): void => {
    void report(index, outcome);
    if (open.delete(index) && open.size === 0) allReported();
  };
  const script = `require(${JSON.stringify(path.join(__dirname, "launch.cjs"))}).launchWorker()`;
  const workers = Array.from({ length: helpers }, () =>
    new Worker(script, { eval: true, workerData: work })
      .on("message", ([index, outcome]: [number, Outcome]) => settle(index, outcome))
      // What a failed thread leaves undone is done below.
      .on("error", () => {}),
  );
  const exits = workers.map((worker) => new Promise((resolve) => worker.once("exit", resolve)));
  await takeJobs(work, (index, outcome) => {
    settle(index, outcome);
    return new Promise((resolve) => setImmediate(resolve));
  });
  await Promise.race([reported, Promise.all(exits)]);
  for (const worker of workers) void worker.terminate();
  for (const index of open) settle(index, await runJob(task, jobs[index] as Job, colour));
}

/** What a worker thread runs. */
export async function serveJobs(): Promise<void> {
  const threads = await import("node:worker_threads");
  await takeJobs(threads.workerData as Work, (index, outcome) =>
    threads.parentPort?.postMessage([index, outcome]),
  );
}

async function takeJobs({ task, jobs, order, colour, next }: Work, report: Report): Promise<void> {
  const take = (): number | undefined => order[Atomics.add(next, 0, 1)];
  for (let index = take(); index !== undefined; index = take())
    await report(index, await runJob(task, jobs[index] as Job, colour));
}

function threadsFor(task: Task, jobs: Job[]): number {
  if (jobs.length < 2 || jobs.some(({ source }) => source === STANDARD_STREAM)) return 1;
  const [size, cores] = [sizeOf(jobs), availableParallelism()];
  const prints = task.name === "convert" || task.name === "format";
  const worthwhile = Math.max(
    Math.min(size / BYTES_PER_THREAD, cores),
    prints ? Math.min(size / PRINTED_BYTES_PER_THREAD, cores / 2) : 0,
  );
  return Math.floor(Math.min(worthwhile, jobs.length, MAX_THREADS));
}

function sizeOf(jobs: Job[]): number {
  return jobs.reduce((sum, { bytes }) => sum + bytes, 0);
}

/** V8's optimizer would take a third of a run's time, on cores that have work, unless it inlines less. */
async function optimizeSooner(): Promise<void> {
  const v8 = await import("node:v8");
  v8.setFlagsFromString("--max-inlined-bytecode-size-cumulative=150");
}
