import path from "node:path";
import type { Edit } from "../../../grammar/text/edit.js";
import { encode } from "../../core/source/encoding.js";
import { erlangFileOf, isHeaderFile, isNeaterlFile } from "../../core/source/file-names.js";
import { SourceText } from "../../core/source/source-text.js";
import { hasWarningsAsErrors, runPipeline } from "../../core/translate/pipeline.js";
import { buildSourceMap } from "../../core/translate/source-map.js";
import { FileFailure } from "../../system/files/failure.js";
import { portablePath, textIn } from "../../system/files/inspect.js";
import {
  erlangOutput,
  findRivalry,
  SOMEONES_WORK,
  writeOutputs,
  type Output,
} from "../../system/generated/ownership.js";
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
  const { errors, warnings } = runPipeline(source, { strict });
  return outcomeOf(source, errors, warnings, colour);
}

export function translateJob(job: Job, settings: Settings, colour: boolean): Outcome {
  const origin = { source: pathOf(job), bytes: readJob(job), isBuild: false };
  const source = new SourceText(origin.bytes, nameOf(job));
  const isPrinted = job.target === STANDARD_STREAM;
  const naming =
    isPrinted || settings.plain
      ? undefined
      : { isHeader: isHeaderFile(job.target), name: bareName(job) };
  const { erlang, edits, errors, warnings } = runPipeline(source, {
    strict: settings.strict,
    naming,
  });
  const outcome = outcomeOf(source, errors, warnings, colour);
  if (outcome.status === "failed") return outcome;
  if (isPrinted) return { ...outcome, output: encode(erlang) };
  const outputs = [erlangOutput(job.target, erlang, origin, settings.plain)];
  if (settings.sourceMap) outputs.push(mapOutput(job, source.text, edits));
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
  const { erlang, errors, warnings } = runPipeline(source, {
    kind: "forms",
    strict: strict || hasWarningsAsErrors(source.text),
    naming: { isHeader: isHeaderFile(file) },
  });
  const outcome = outcomeOf(source, errors, warnings, colour);
  if (outcome.status === "failed") return { outcome };
  const origin = { source: file, bytes, isBuild: true, hasWarnings: warnings.length > 0 };
  return { outcome, output: erlangOutput(erlangFileOf(file), erlang, origin) };
}

/** So that the program is the same wherever it is built. */
function bareName({ source }: Job): string {
  const name = source === STANDARD_STREAM ? "stdin" : path.basename(source);
  return isNeaterlFile(name) ? name : `${name}.erln`;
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
