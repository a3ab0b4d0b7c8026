import { existsSync, statSync } from "node:fs";
import { convertSource, erlangSource } from "../../core/format/convert-source.js";
import { formatSource } from "../../core/format/format-source.js";
import { DEFAULT_STYLE } from "../../core/format/options.js";
import { encode } from "../../core/source/encoding.js";
import { SourceText } from "../../core/source/source-text.js";
import { withoutStamp } from "../../core/translate/stamp.js";
import { writeOrFail } from "../../system/files/write-atomically.js";
import { MAY_BE_HAND_WRITTEN, writeOutputs } from "../../system/generated/ownership.js";
import {
  diagnose,
  pathOf,
  readJob,
  sourceNameOf,
  STANDARD_STREAM,
  type Job,
  type JobResult,
  type Task,
} from "./job.js";

type ConvertTask = Extract<Task, { name: "convert" }>;

export function convertJob(job: Job, task: ConvertTask, colour: boolean): JobResult {
  const { force, keepLines, stdinName = sourceNameOf(job) } = task;
  const source = erlangSource(readJob(job), pathOf(job) ?? stdinName);
  // A generated file's target is its real source, which even `--force` must not replace.
  const isGenerated = withoutStamp(source.raw) !== source.raw;
  if (isGenerated && job.target !== STANDARD_STREAM && existsSync(job.target))
    return { status: "skipped", diagnostics: [], report: "" };
  const printed = convertSource(source, job.style ?? DEFAULT_STYLE, { keepLines });
  const result = diagnose(source, printed, colour);
  if (result.status === "failed") return result;
  const bytes = encode(printed.text);
  if (job.target === STANDARD_STREAM) return { ...result, output: bytes };
  const original = pathOf(job);
  const stats = original === undefined ? undefined : statSync(original);
  const mode = stats?.isFile() ? stats.mode : undefined;
  const output = { target: job.target, bytes, mode, whyKeep: () => MAY_BE_HAND_WRITTEN };
  writeOutputs([output], { source: original, force });
  return result;
}

type FormatTask = Extract<Task, { name: "format" }>;

export function formatJob(job: Job, { check, strict }: FormatTask, colour: boolean): JobResult {
  const before = readJob(job);
  const source = new SourceText(before, sourceNameOf(job));
  const printed = formatSource(source, job.style ?? DEFAULT_STYLE, strict);
  const result = diagnose(source, printed, colour);
  if (result.status === "failed") return result;
  const bytes = encode(printed.text);
  if (job.target === STANDARD_STREAM && !check) return { ...result, output: bytes };
  if (Buffer.compare(before, bytes) === 0) return { ...result, status: "skipped" };
  if (check)
    return { ...result, status: "failed", failure: `${sourceNameOf(job)} is not formatted` };
  writeOrFail(job.target, bytes, { isDurable: true });
  return result;
}
