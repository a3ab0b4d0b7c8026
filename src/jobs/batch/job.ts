import type { Problem } from "../../../grammar/text/problem.js";
import type { Style } from "../../core/format/options.js";
import type { Diagnostic } from "../../core/source/diagnostic.js";
import type { SourceText } from "../../core/source/source-text.js";
import { readNamed } from "../../system/files/read-source.js";

/** As a path, this stands for standard input or output. */
export const STANDARD_STREAM = "-";

/** A job is one file's work. The types here hold only data, so that they can go to a worker thread. */
export interface Job {
  source: string;
  target: string;
  bytes: number;
  /** The printer's options come from Prettier's configuration. */
  style?: Style;
}

/** A task says what to do with each job. `strict` turns warnings for misleading layout into errors. */
export type Task = { strict?: boolean } & (
  | { name: "check" }
  | { name: "translate"; force: boolean; plain: boolean; sourceMap: boolean }
  | { name: "generate" }
  | { name: "convert"; force: boolean; keepLines?: boolean; stdinName?: string | undefined }
  | { name: "format"; check: boolean }
);

export interface JobResult {
  status: "done" | "skipped" | "failed";
  diagnostics: Diagnostic[];
  /** The report is the diagnostics, rendered for a person. */
  report: string;
  /** This describes a failure that is not an error in the source, such as a full disk. */
  failure?: string;
  /** The caller writes these bytes to standard output. */
  output?: Uint8Array;
}

export function diagnose(
  source: SourceText,
  { errors, warnings }: { errors: Problem[]; warnings: Problem[] },
  colour: boolean,
): JobResult {
  const diagnostics = source.diagnoseAll(errors, warnings);
  const status = errors.length > 0 ? "failed" : "done";
  return { status, diagnostics, report: source.render(diagnostics, colour) };
}

export function sourceNameOf(job: Job): string {
  return pathOf(job) ?? "<stdin>";
}

/** Gives undefined for standard input. */
export function pathOf({ source }: Job): string | undefined {
  return source === STANDARD_STREAM ? undefined : source;
}

export function readJob(job: Job): Uint8Array {
  return readNamed(sourceNameOf(job), pathOf(job) ?? 0);
}
