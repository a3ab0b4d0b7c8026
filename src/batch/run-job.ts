import { JobFailure, type Job, type Outcome, type Task } from "./job.js";
import { checkJob, translateJob } from "./translate-job.js";

export function runJob(task: Task, job: Job, colour: boolean): Outcome {
  try {
    return task.name === "check" ? checkJob(job, colour) : translateJob(job, task, colour);
  } catch (error) {
    const failure =
      error instanceof JobFailure
        ? error.message
        : `a fault in neaterl itself stopped the work on ${job.source}: ${String(error)}`;
    return { status: "failed", diagnostics: [], report: "", failure };
  }
}
