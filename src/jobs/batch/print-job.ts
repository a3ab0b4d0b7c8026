import { existsSync, statSync } from "node:fs";
import { attempt } from "../../system/files/failure.js";
import { writeAtomically } from "../../system/files/write-atomically.js";
import { convertSource, erlangSource } from "../../core/format/convert-source.js";
import { formatSource } from "../../core/format/format-source.js";
import { DEFAULT_STYLE } from "../../core/format/options.js";
import { SOMEONES_WORK, writeOutputs } from "../../system/generated/ownership.js";
import { encode } from "../../core/source/encoding.js";
import { SourceText } from "../../core/source/source-text.js";
import { withoutStamp } from "../../core/translate/stamp.js";
import {
  nameOf,
  pathOf,
  readJob,
  STANDARD_STREAM,
  type Job,
  type Outcome,
  type Task,
} from "./job.js";
import { outcomeOf } from "./outcome.js";

export function convertJob(job: Job, force: boolean, colour: boolean): Outcome {
  const source = erlangSource(readJob(job), nameOf(job));
  // The target is then the real source, which not even `--force` should lose to its own output.
  const isGenerated = withoutStamp(source.raw) !== source.raw;
  if (isGenerated && job.target !== STANDARD_STREAM && existsSync(job.target))
    return { status: "skipped", diagnostics: [], report: "" };
  const { text, errors, warnings } = convertSource(source, job.style ?? DEFAULT_STYLE);
  const outcome = outcomeOf(source, errors, warnings, colour);
  if (outcome.status === "failed") return outcome;
  const bytes = encode(text);
  if (job.target === STANDARD_STREAM) return { ...outcome, output: bytes };
  const original = pathOf(job);
  const stats = original === undefined ? undefined : statSync(original);
  const mode = stats?.isFile() ? stats.mode : undefined;
  const output = { target: job.target, bytes, mode, objection: () => SOMEONES_WORK };
  writeOutputs([output], { source: original, force });
  return outcome;
}

export function formatJob(
  job: Job,
  { check: onlyCheck, strict }: Extract<Task, { name: "format" }>,
  colour: boolean,
): Outcome {
  const before = readJob(job);
  const source = new SourceText(before, nameOf(job));
  const { text, errors, warnings } = formatSource(source, job.style ?? DEFAULT_STYLE, strict);
  const outcome = outcomeOf(source, errors, warnings, colour);
  if (outcome.status === "failed") return outcome;
  const bytes = encode(text);
  if (job.target === STANDARD_STREAM && !onlyCheck) return { ...outcome, output: bytes };
  if (Buffer.compare(before, bytes) === 0) return { ...outcome, status: "skipped" };
  if (onlyCheck)
    return { ...outcome, status: "failed", failure: `${nameOf(job)} is not formatted` };
  attempt(`cannot write ${job.target}`, () =>
    writeAtomically(job.target, bytes, { isDurable: true }),
  );
  return outcome;
}
