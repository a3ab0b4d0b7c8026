import type { NeaterlReading } from "../../../grammar/reader/read-neaterl.js";
import type { Tree } from "../../../grammar/tree/nodes.js";
import type { Diagnostic } from "../source/diagnostic.js";
import { SourceText, type Source } from "../source/source-text.js";
import { judged, orThrow, read, readTree } from "./read.js";
import { restoreOffsets } from "./restore-offsets.js";
import { buildSourceMap, type SourceMap } from "./source-map.js";
import { outputOf, stitch } from "./stitch.js";

export interface Options {
  /** Names the source in diagnostics and in the source map. */
  filename?: string;
  /** What the text holds. By default its first item decides. */
  kind?: "forms" | "expressions";
  /** Makes the warnings for misleading layout errors. */
  strict?: boolean;
  /** Hears of each warning. */
  onWarning?: (warning: Diagnostic) => void;
}

/** `code`, `map` and `edits` are null if there is an error among the diagnostics. */
export interface Translation {
  code: string | null;
  map: SourceMap | null;
  /** What makes the source Erlang, in order: `text` in place of `source.slice(start, end)`. */
  edits: { start: number; end: number; text: string }[] | null;
  diagnostics: Diagnostic[];
}

/** The Erlang for a neaterl source. Throws a `NeaterlError` if the source has errors. */
export function string(source: Source, options: Options = {}): string {
  const input = new SourceText(source, options.filename);
  return stitch(input.text, accepted(input, read(input, options.kind), options).edits);
}

/** The Erlang and its source map, or the errors. Bad source does not make it throw. */
export function translate(source: Source, options: Options = {}): Translation {
  const input = new SourceText(source, options.filename);
  const { edits, problems, warnings } = judged(read(input, options.kind), options.strict);
  const diagnostics = input.diagnoseAll(problems, warnings);
  for (const each of diagnostics) if (each.severity === "warning") options.onWarning?.(each);
  if (problems.length > 0) return { code: null, map: null, edits: null, diagnostics };
  return {
    code: stitch(input.text, edits),
    map: buildSourceMap(input.text, edits, options.filename ?? "source.erln"),
    edits: edits.map((edit) => ({
      start: input.rawOffset(edit.start),
      end: input.rawOffset(edit.end),
      text: outputOf(input.text, edit),
    })),
    diagnostics,
  };
}

/** The syntax tree. Throws a `NeaterlError` if the source has errors. */
export function parse(source: Source, options: Options = {}): Tree {
  const input = new SourceText(source, options.filename);
  return restoreOffsets(accepted(input, readTree(input, options.kind), options).tree, input);
}

/** @internal */
export function accepted<Reading extends Pick<NeaterlReading, "problems" | "warnings">>(
  input: SourceText,
  reading: Reading,
  { strict, onWarning }: Options,
): Reading {
  const { warnings } = orThrow(input, judged(reading, strict));
  if (onWarning) for (const warning of input.diagnose(warnings, "warning")) onWarning(warning);
  return reading;
}
