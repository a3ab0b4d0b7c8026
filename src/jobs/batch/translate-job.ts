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
  findHandWrittenTwin,
  MAY_BE_HAND_WRITTEN,
  writeOutputs,
  type Output,
} from "../../system/generated/ownership.js";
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

type TranslateTask = Extract<Task, { name: "translate" }>;

export function checkJob(job: Job, { strict }: Task, colour: boolean): JobResult {
  const source = new SourceText(readJob(job), sourceNameOf(job));
  return diagnose(source, runPipeline(source, { strict }), colour);
}

export function translateJob(job: Job, task: TranslateTask, colour: boolean): JobResult {
  const origin = { source: pathOf(job), bytes: readJob(job), isBuild: false };
  const source = new SourceText(origin.bytes, sourceNameOf(job));
  const isPrinted = job.target === STANDARD_STREAM;
  const isHeader = isHeaderFile(job.target);
  const naming = isPrinted || task.plain ? undefined : { isHeader, name: bareName(job) };
  const translated = runPipeline(source, { strict: task.strict, naming });
  const result = diagnose(source, translated, colour);
  if (result.status === "failed") return result;
  if (isPrinted) return { ...result, output: encode(translated.erlang) };
  const outputs = [erlangOutput(job.target, translated.erlang, origin, task.plain)];
  if (task.sourceMap) outputs.push(mapOutput(job, source.text, translated.edits));
  writeOutputs(outputs, { source: origin.source, force: task.force });
  return result;
}

export function generateJob(job: Job, { strict }: Task, colour: boolean): JobResult {
  const conflict = findHandWrittenTwin(job.source);
  if (conflict !== undefined) throw new FileFailure(conflict);
  const generated = generateOutput(job.source, readJob(job), strict, colour);
  if (generated.output) writeOutputs([generated.output], { source: job.source });
  return generated.result;
}

/** Gives the file that a build would put beside a source with these bytes, unless they have errors. */
export function generateOutput(
  file: string,
  bytes: Uint8Array,
  strict: boolean | undefined,
  colour: boolean,
): { result: JobResult; output?: Output } {
  const source = new SourceText(bytes, file);
  const { erlang, errors, warnings } = runPipeline(source, {
    kind: "forms",
    strict: strict || hasWarningsAsErrors(source.text),
    naming: { isHeader: isHeaderFile(file) },
  });
  const result = diagnose(source, { errors, warnings }, colour);
  if (result.status === "failed") return { result };
  const origin = { source: file, bytes, isBuild: true, hasWarnings: warnings.length > 0 };
  return { result, output: erlangOutput(erlangFileOf(file), erlang, origin) };
}

/** The `-file` attribute has no folder, so that the program is the same wherever it is built. */
function bareName({ source }: Job): string {
  const name = source === STANDARD_STREAM ? "stdin" : path.basename(source);
  return isNeaterlFile(name) ? name : `${name}.erln`;
}

function mapOutput(job: Job, text: string, edits: Edit[]): Output {
  const source = pathOf(job);
  const name =
    source === undefined ? bareName(job) : portablePath(path.dirname(job.target), source);
  const { version, ...rest } = buildSourceMap(text, edits, name);
  const [file, target] = [path.basename(job.target), `${job.target}.map`];
  // Only an earlier map of the same file may be replaced, and that is known by how it starts.
  const opening = `${JSON.stringify({ version, file }).slice(0, -1)},"sources":`;
  return {
    target,
    bytes: Buffer.from(`${JSON.stringify({ version, file, ...rest })}\n`),
    whyKeep: () => (textIn(target).startsWith(opening) ? undefined : MAY_BE_HAND_WRITTEN),
  };
}
