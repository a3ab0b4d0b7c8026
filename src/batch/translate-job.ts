import path from "node:path";
import type { Edit } from "../../grammar/edit.js";
import { findRivalry } from "../files/generated.js";
import { encode } from "../text/encoding.js";
import { SourceText } from "../text/source-text.js";
import { buildSourceMap } from "../translate/source-map.js";
import { stampEdit } from "../translate/stamp.js";
import { stitch } from "../translate/stitch.js";
import { read } from "../translate/read.js";
import { erlangOutput, nameOf, readJob, writeOutputs, type Output } from "./job-files.js";
import { JobFailure, STANDARD_STREAM, type Job, type Outcome, type Task } from "./job.js";
import { outcomeOf } from "./outcome.js";

type Settings = Extract<Task, { name: "translate" }>;

export function checkJob(job: Job, colour: boolean): Outcome {
  const source = new SourceText(readJob(job), nameOf(job));
  return outcomeOf(source, read(source).problems, [], colour);
}

export function translateJob(job: Job, settings: Settings, colour: boolean): Outcome {
  const source = new SourceText(readJob(job), nameOf(job));
  const { edits, problems } = read(source);
  const outcome = outcomeOf(source, problems, [], colour);
  if (outcome.status === "failed") return outcome;
  const { text } = source;
  if (job.target === STANDARD_STREAM) return { ...outcome, output: encode(stitch(text, edits)) };
  if (!settings.plain) edits.unshift(stampEdit(text, stampName(job)));
  const outputs = [erlangOutput(job.target, stitch(text, edits))];
  if (settings.sourceMap) outputs.push(mapOutput(job, text, edits));
  writeOutputs(job, outputs, settings.force);
  return outcome;
}

/** For a build tool, which goes by times: a file that would not change is not touched. */
export function generateJob(job: Job, colour: boolean): Outcome {
  const rivalry = findRivalry(job.source);
  if (rivalry !== undefined) throw new JobFailure(rivalry);
  const source = new SourceText(readJob(job), job.source);
  const { edits, problems } = read(source, "forms");
  const outcome = outcomeOf(source, problems, [], colour);
  if (outcome.status === "failed") return outcome;
  const name = path.relative("", job.source).replaceAll(path.sep, "/");
  const bytes = encode(
    stitch(source.text, [
      stampEdit(source.text, name.includes("/") ? name : `./${name}`),
      ...edits,
    ]),
  );
  const isReplaceable = (existing: Buffer): boolean => !existing.equals(bytes);
  writeOutputs(job, [{ target: job.target, bytes, isReplaceable }], false);
  return outcome;
}

/** The bare name, so that the output is the same wherever it is built. */
function stampName({ source }: Job): string {
  const name = source === STANDARD_STREAM ? "stdin" : path.basename(source);
  return /\.[eh]rln$/.test(name) ? name : `${name}.erln`;
}

function mapOutput(job: Job, text: string, edits: Edit[]): Output {
  const relative = path.relative(path.dirname(job.target), job.source).replaceAll(path.sep, "/");
  const { version, ...rest } = buildSourceMap(
    text,
    edits,
    job.source === STANDARD_STREAM ? stampName(job) : relative,
  );
  const file = path.basename(job.target);
  const opening = JSON.stringify({ version, file }).slice(0, -1);
  return {
    target: `${job.target}.map`,
    bytes: Buffer.from(`${JSON.stringify({ version, file, ...rest })}\n`),
    isReplaceable: (existing) => existing.toString().startsWith(`${opening},"sources":`),
  };
}
