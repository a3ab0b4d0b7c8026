import type { Tree } from "../../../grammar/tree/nodes.js";
import { relocateSpans } from "../../../grammar/tree/walk.js";
import type { Diagnostic } from "../source/diagnostic.js";
import { SourceText, type Source } from "../source/source-text.js";
import { runPipeline, type PipelineOptions, type PipelineResult } from "./pipeline.js";
import { buildSourceMap, type SourceMap } from "./source-map.js";
import { replacementOf } from "./stitch.js";

export interface Options {
  /** Names the source in diagnostics and in the source map. */
  filename?: string;
  /** Says what the text holds. By default its first item decides. */
  kind?: "forms" | "expressions";
  /** Turns the warnings for misleading layout into errors. */
  strict?: boolean;
  /** Receives each warning. */
  onWarning?: (warning: Diagnostic) => void;
}

/** `code`, `map` and `edits` are null if there is an error among the diagnostics. */
export interface Translation {
  code: string | null;
  map: SourceMap | null;
  /** The edits that make the source Erlang, in order. Each puts `text` in place of `source.slice(start, end)`. */
  edits: { start: number; end: number; text: string }[] | null;
  diagnostics: Diagnostic[];
}

/** Gives the Erlang for a neaterl source. Throws a `NeaterlError` if the source has errors. */
export function string(source: Source, options: Options = {}): string {
  const input = new SourceText(source, options.filename);
  return translateOrThrow(input, options).erlang;
}

/** Gives the Erlang and its source map, or the errors. Bad source does not make it throw. */
export function translate(source: Source, options: Options = {}): Translation {
  const input = new SourceText(source, options.filename);
  const { erlang, edits, errors, warnings } = runPipeline(input, pipelineOptions(options));
  const diagnostics = input.diagnoseAll(errors, warnings);
  for (const each of diagnostics) if (each.severity === "warning") options.onWarning?.(each);
  if (errors.length > 0) return { code: null, map: null, edits: null, diagnostics };
  return {
    code: erlang,
    map: buildSourceMap(input.text, edits, options.filename ?? "source.erln"),
    edits: edits.map((edit) => ({
      start: input.rawOffset(edit.start),
      end: input.rawOffset(edit.end),
      text: replacementOf(input.text, edit),
    })),
    diagnostics,
  };
}

/** Gives the syntax tree. Throws a `NeaterlError` if the source has errors. */
export function parse(source: Source, options: Options = {}): Tree {
  const input = new SourceText(source, options.filename);
  return restoreOffsets(translateOrThrow(input, options, true).tree, input);
}

/** @internal Runs the pipeline as the API does: errors are thrown, and warnings go to `onWarning`. */
export function translateOrThrow(
  input: SourceText,
  options: Options,
  keepTree = false,
): PipelineResult {
  const result = runPipeline(input, { ...pipelineOptions(options), keepTree });
  input.report(result, options.onWarning);
  return result;
}

/** @internal Checks the public options, and picks those that the pipeline takes. */
export function pipelineOptions({ kind, strict }: Options): PipelineOptions {
  if (kind === undefined || kind === "forms" || kind === "expressions") return { kind, strict };
  throw new TypeError('`kind` must be "forms" or "expressions"');
}

/** Makes the tree's spans fit the text as it was given, with its byte-order mark and `\r\n`s. */
function restoreOffsets(tree: Tree, source: SourceText): Tree {
  if (source.raw.length === source.text.length) return tree;
  relocateSpans([tree], (offset) => source.rawOffset(offset));
  tree.start = 0;
  return tree;
}
