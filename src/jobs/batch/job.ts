import type { Diagnostic } from "../../core/source/diagnostic.js";
import { readNamed } from "../../system/files/read-source.js";
import type { Style } from "../../core/format/options.js";

/** As a path, stands for standard input or output. */
export const STANDARD_STREAM = "-";

/** One file's work. Like the other types here it is plain data, so that it can go to a worker. */
export interface Job {
  source: string;
  target: string;
  bytes: number;
  /** For the printer, from Prettier's configuration. */
  style?: Style;
}

/** `strict` makes the warnings for misleading layout errors. */
export type Task = { strict?: boolean } & (
  | { name: "check" }
  | { name: "translate"; force: boolean; plain: boolean; sourceMap: boolean }
  | { name: "generate" }
  | { name: "convert"; force: boolean }
  | { name: "format"; check: boolean }
);

export interface Outcome {
  status: "done" | "skipped" | "failed";
  diagnostics: Diagnostic[];
  /** The diagnostics, as a person reads them. */
  report: string;
  /** What went wrong apart from the source. */
  failure?: string;
  /** For standard output. */
  output?: Uint8Array;
}

export function nameOf(job: Job): string {
  return pathOf(job) ?? "<stdin>";
}

/** Undefined for standard input. */
export function pathOf({ source }: Job): string | undefined {
  return source === STANDARD_STREAM ? undefined : source;
}

export function readJob(job: Job): Uint8Array {
  return readNamed(nameOf(job), pathOf(job) ?? 0);
}
