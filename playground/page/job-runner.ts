import type { Jobs, Request, Source } from "../worker/protocol.js";

/** Ten times what the largest module of stdlib takes. */
const PATIENCE_SECONDS = 30;

/** Runs jobs in a worker, one at a time, and replaces a worker that crashes or hangs. */
export class Engine {
  private worker: Worker | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  /** Gives nothing, not even a failure, for a job that is no longer wanted when it starts or ends. */
  run<Job extends keyof Jobs>(
    job: Job,
    source: Source,
    isWanted: () => boolean,
  ): Promise<ReturnType<Jobs[Job]> | Error | undefined> {
    const outcome = this.queue.then(async () => {
      if (!isWanted()) return undefined;
      const answer = await this.ask<ReturnType<Jobs[Job]>>({ job, source }).catch(
        (error: Error) => {
          this.worker?.terminate();
          this.worker = undefined;
          return error;
        },
      );
      return isWanted() ? answer : undefined;
    });
    return (this.queue = outcome);
  }

  private ask<Answer>(request: Request): Promise<Answer> {
    let timer: number;
    return new Promise<Answer>((resolve, reject) => {
      const fail = (reason: string): void => reject(new Error(reason));
      this.worker ??= new Worker(new URL("worker.js", document.baseURI), { type: "module" });
      this.worker.onmessage = ({ data }: MessageEvent<Answer>) => resolve(data);
      this.worker.onerror = ({ message }) => fail(message || "its script did not load");
      timer = setTimeout(fail, PATIENCE_SECONDS * 1000, `no answer in ${PATIENCE_SECONDS} seconds`);
      this.worker.postMessage(request);
    }).finally(() => clearTimeout(timer));
  }
}
