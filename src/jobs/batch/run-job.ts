import { FileFailure } from "../../system/files/failure.js";
import type { Job, JobResult, Task } from "./job.js";
import { checkJob, generateJob, translateJob } from "./translate-job.js";

export async function runJob(task: Task, job: Job, colour: boolean): Promise<JobResult> {
  try {
    if (task.name === "check") return checkJob(job, task, colour);
    if (task.name === "translate") return translateJob(job, task, colour);
    if (task.name === "generate") return generateJob(job, task, colour);
    // The printer is loaded only for the tasks that need it.
    const { convertJob, formatJob } = await import("./print-job.js");
    return task.name === "convert"
      ? convertJob(job, task.force, colour)
      : formatJob(job, task, colour);
  } catch (error) {
    const failure =
      error instanceof FileFailure
        ? error.message
        : `a fault in neaterl itself stopped the work on ${job.source}: ${String(error)}`;
    return { status: "failed", diagnostics: [], report: "", failure };
  }
}
