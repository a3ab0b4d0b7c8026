import {
  readEdits,
  readNeaterl,
  type NeaterlReading,
} from "../../../grammar/reader/read-neaterl.js";
import type { TextKind } from "../../../grammar/reader/reading.js";
import type { SourceText } from "../source/source-text.js";

/** What it takes to translate the source. */
export function read(source: SourceText, kind?: TextKind): Omit<NeaterlReading, "tree"> {
  return source.problem
    ? { edits: [], problems: [source.problem], warnings: [] }
    : readEdits(source.text, checked(kind));
}

export function readTree(source: SourceText, kind?: TextKind): NeaterlReading {
  return source.problem
    ? { ...readNeaterl(""), problems: [source.problem] }
    : readNeaterl(source.text, checked(kind));
}

/** Whether a module has the compiler treat its warnings as errors. */
export function asksForErrors({ text }: SourceText): boolean {
  return /^-compile\b[^%\n]*(?:\n[ \t][^%\n]*)*\bwarnings_as_errors\b/m.test(text);
}

/** With its warnings as errors, if `isStrict`. */
export function judged<Reading extends Pick<NeaterlReading, "problems" | "warnings">>(
  reading: Reading,
  isStrict: boolean | undefined,
): Reading {
  if (!isStrict) return reading;
  const problems = [...reading.problems, ...reading.warnings].sort((a, b) => a.start - b.start);
  return { ...reading, problems, warnings: [] };
}

export function orThrow<Reading extends Pick<NeaterlReading, "problems">>(
  source: SourceText,
  reading: Reading,
): Reading {
  if (reading.problems.length > 0) throw source.error(reading.problems);
  return reading;
}

function checked(kind: TextKind | undefined): TextKind | undefined {
  if (kind === undefined || kind === "forms" || kind === "expressions") return kind;
  throw new TypeError('`kind` must be "forms" or "expressions"');
}
