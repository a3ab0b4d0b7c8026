import { statSync } from "node:fs";
import { readSource } from "../files/read-source.js";
import { reasonFor } from "../files/system-error.js";
import { writeAtomically } from "../files/write-atomically.js";
import { encode } from "../text/encoding.js";
import { isStamped } from "../translate/stamp.js";
import { JobFailure, STANDARD_STREAM, type Job } from "./job.js";

export function nameOf({ source }: Job): string {
  return source === STANDARD_STREAM ? "<stdin>" : source;
}

export function readJob(job: Job): Uint8Array {
  return attempt(`cannot read ${nameOf(job)}`, () =>
    readSource(job.source === STANDARD_STREAM ? 0 : job.source),
  );
}

export interface Output {
  target: string;
  bytes: Uint8Array;
  /** Whether what the target holds now may be replaced without `--force`. */
  isReplaceable: (existing: Buffer) => boolean;
}

/** Erlang that may replace a file with neaterl's stamp. */
export function erlangOutput(target: string, erlang: string): Output {
  return {
    target,
    bytes: encode(erlang),
    isReplaceable: (existing) => isStamped(existing.toString("latin1")),
  };
}

/** Writes all the outputs, or none if one would replace a file that is not ours. */
export function writeOutputs(job: Job, outputs: Output[], force: boolean): void {
  const needed = outputs.filter((output) =>
    attempt(`cannot write ${output.target}`, () => needsWriting(job, output, force)),
  );
  for (const { target, bytes } of needed)
    attempt(`cannot write ${target}`, () => writeAtomically(target, bytes));
}

function needsWriting(job: Job, { target, bytes, isReplaceable }: Output, force: boolean): boolean {
  const stats = statSync(target, { throwIfNoEntry: false });
  if (!stats?.isFile()) return true;
  const source = job.source === STANDARD_STREAM ? undefined : statSync(job.source);
  if (source?.ino === stats.ino && source.dev === stats.dev)
    throw new JobFailure(`${target} is the source itself`);
  if (force) return true;
  const existing = Buffer.from(readSource(target));
  if (isReplaceable(existing)) return true;
  if (existing.equals(bytes)) return false;
  throw new JobFailure(
    `${target} exists, and may hold someone's work. Move it away, or pass --force to overwrite it.`,
  );
}

export function attempt<Result>(what: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof JobFailure ? error : new JobFailure(`${what}: ${reasonFor(error)}`);
  }
}
