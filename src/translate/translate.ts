import type { Tree } from "../../grammar/tree.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { SourceText, type Source } from "../text/source-text.js";
import { orThrow, read, readTree } from "./read.js";
import { restoreOffsets } from "./restore-offsets.js";
import { buildSourceMap, type SourceMap } from "./source-map.js";
import { stitch } from "./stitch.js";

export interface Options {
  /** Names the source in diagnostics and in the source map. */
  filename?: string;
  /** What the text holds. By default its first item decides. */
  kind?: "forms" | "expressions";
}

/** `code` and `map` are null if there is an error among the diagnostics. */
export interface Translation {
  code: string | null;
  map: SourceMap | null;
  diagnostics: Diagnostic[];
}

/** The Erlang for a neaterl source. Throws a `NeaterlError` if the source has errors. */
export function string(source: Source, options: Options = {}): string {
  const input = new SourceText(source, options.filename);
  return stitch(input.text, orThrow(input, read(input, options.kind)).edits);
}

/** The Erlang and its source map, or the errors. Bad source does not make it throw. */
export function translate(source: Source, options: Options = {}): Translation {
  const input = new SourceText(source, options.filename);
  const { edits, problems } = read(input, options.kind);
  if (problems.length > 0) return { code: null, map: null, diagnostics: input.diagnose(problems) };
  return {
    code: stitch(input.text, edits),
    map: buildSourceMap(input.text, edits, options.filename ?? "source.erln"),
    diagnostics: [],
  };
}

/** The syntax tree. Throws a `NeaterlError` if the source has errors. */
export function parse(source: Source, options: Options = {}): Tree {
  const input = new SourceText(source, options.filename);
  return restoreOffsets(orThrow(input, readTree(input, options.kind)).tree, input);
}
