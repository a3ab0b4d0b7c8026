import path from "node:path";
import type { Edit } from "../../../grammar/text/edit.js";
import { FileFailure } from "../../system/files/failure.js";
import { portablePath, textIn } from "../../system/files/inspect.js";
import { outputOf } from "../../core/source/file-names.js";
import {
  erlangOutput,
  findRivalry,
  SOMEONES_WORK,
  writeOutputs,
  type Output,
} from "../../system/generated/ownership.js";
import { encode } from "../../core/source/encoding.js";
import { SourceText } from "../../core/source/source-text.js";
import { asksForErrors, judged, read } from "../../core/translate/read.js";
import { buildSourceMap } from "../../core/translate/source-map.js";
import { namingEdits } from "../../core/translate/stamp.js";
import { stitch } from "../../core/translate/stitch.js";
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

type Settings = Extract<Task, { name: "translate" }>;

export function checkJob(job: Job, { strict }: Task, colour: boolean): Outcome {
  const source = new SourceText(readJob(job), nameOf(job));
  const { problems, warnings } = judged(read(source), strict);
  return outcomeOf(source, problems, warnings, colour);
}

export function translateJob(job: Job, settings: Settings, colour: boolean): Outcome {
  const origin = { source: pathOf(job), bytes: readJob(job), isBuild: false };
  const source = new SourceText(origin.bytes, nameOf(job));
  const { edits, problems, warnings } = judged(read(source), settings.strict);
  const outcome = outcomeOf(source, problems, warnings, colour);
  if (outcome.status === "failed") return outcome;
  const { text } = source;
  if (job.target === STANDARD_STREAM) return { ...outcome, output: encode(stitch(text, edits)) };
  if (!settings.plain) edits.unshift(...namingEdits(text, isHeader(job.target), bareName(job)));
  const outputs = [erlangOutput(job.target, stitch(text, edits), origin, settings.plain)];
  if (settings.sourceMap) outputs.push(mapOutput(job, text, edits));
  writeOutputs(outputs, { source: origin.source, force: settings.force });
  return outcome;
}

export function generateJob(job: Job, { strict }: Task, colour: boolean): Outcome {
  const rivalry = findRivalry(job.source);
  if (rivalry !== undefined) throw new FileFailure(rivalry);
  const { outcome, output } = generation(job.source, readJob(job), strict, colour);
  if (output) writeOutputs([output], { source: job.source });
  return outcome;
}

/** What a build puts beside a source that has these bytes, if they have no errors. */
export function generation(
  file: string,
  bytes: Uint8Array,
  strict: boolean | undefined,
  colour: boolean,
): { outcome: Outcome; output?: Output } {
  const source = new SourceText(bytes, file);
  const { edits, problems, warnings } = judged(
    read(source, "forms"),
    strict || asksForErrors(source),
  );
  const outcome = outcomeOf(source, problems, warnings, colour);
  if (outcome.status === "failed") return { outcome };
  const target = outputOf(file);
  const erlang = stitch(source.text, [...namingEdits(source.text, isHeader(target)), ...edits]);
  const origin = { source: file, bytes, isBuild: true, hasWarnings: warnings.length > 0 };
  return { outcome, output: erlangOutput(target, erlang, origin) };
}

function isHeader(target: string): boolean {
  return target.endsWith(".hrl");
}

/** So that the program is the same wherever it is built. */
function bareName({ source }: Job): string {
  const name = source === STANDARD_STREAM ? "stdin" : path.basename(source);
  return /\.[eh]rln$/.test(name) ? name : `${name}.erln`;
}

function mapOutput(job: Job, text: string, edits: Edit[]): Output {
  const { version, ...rest } = buildSourceMap(
    text,
    edits,
    job.source === STANDARD_STREAM
      ? bareName(job)
      : portablePath(path.dirname(job.target), job.source),
  );
  const [file, target] = [path.basename(job.target), `${job.target}.map`];
  const opening = `${JSON.stringify({ version, file }).slice(0, -1)},"sources":`;
  return {
    target,
    bytes: Buffer.from(`${JSON.stringify({ version, file, ...rest })}\n`),
    objection: () => (textIn(target).startsWith(opening) ? undefined : SOMEONES_WORK),
  };
}
