import type { Jobs, Request, PaneInput } from "../worker/protocol.js";

/** This is ten times as long as the largest module of stdlib takes. */
const TIMEOUT_SECONDS = 30;

/** Runs jobs in a worker, one at a time, and replaces a worker that crashes or hangs. */
export class JobRunner {
  private worker: Worker | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  /** Gives undefined, and no error, for a job that is no longer wanted when it starts or ends. */
  run<Job extends keyof Jobs>(
    job: Job,
    source: PaneInput,
    isWanted: () => boolean,
  ): Promise<ReturnType<Jobs[Job]> | Error | undefined> {
    const result = this.queue.then(async () => {
      if (!isWanted()) return undefined;
      const asked = this.ask<ReturnType<Jobs[Job]>>({ job, source });
      const answer = await asked.catch((error: Error) => {
        this.worker?.terminate();
        this.worker = undefined;
        return error;
      });
      return isWanted() ? answer : undefined;
    });
    this.queue = result;
    return result;
  }

  private ask<Answer>(request: Request): Promise<Answer> {
    let timer: number;
    return new Promise<Answer>((resolve, reject) => {
      const fail = (reason: string): void => reject(new Error(reason));
      this.worker ??= new Worker(new URL("worker.js", document.baseURI), { type: "module" });
      this.worker.onmessage = ({ data }: MessageEvent<Answer>) => resolve(data);
      this.worker.onerror = ({ message }) => fail(message || "its script did not load");
      timer = setTimeout(fail, TIMEOUT_SECONDS * 1000, `no answer in ${TIMEOUT_SECONDS} seconds`);
      this.worker.postMessage(request);
    }).finally(() => clearTimeout(timer));
  }
}
