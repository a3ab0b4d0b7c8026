import { scanInParts } from "../../../grammar/lexer/scan.js";
import { applyMoves } from "../../../grammar/pipes/moves.js";
import {
  readNeaterl,
  type NeaterlReading,
  type ReadOptions,
} from "../../../grammar/reader/read-neaterl.js";
import type { Problem } from "../../../grammar/text/problem.js";
import { fileAttributeEdits, type FileNaming } from "./file-attribute.js";
import { stitch } from "./stitch.js";

export interface PipelineOptions extends ReadOptions {
  /** Turns the warnings for misleading layout into errors. */
  strict?: boolean | undefined;
  /** Adds a `-file` attribute, so that the compiler names the neaterl file. */
  naming?: FileNaming | undefined;
}

export interface PipelineResult extends NeaterlReading {
  /** The translation is of no use if there are errors. */
  erlang: string;
}

/**
 * Translates neaterl to Erlang. The source is a `SourceText`, which has decoded a file's
 * bytes, or any text whose lines end in `\n`.
 */
export function runPipeline(
  source: { text: string; decodingError?: Problem | undefined },
  options: PipelineOptions = {},
): PipelineResult {
  const text = source.decodingError ? "" : source.text;

  // 1. The lexer splits the text into Erlang's tokens, a few forms at a time.
  const scanned = scanInParts(text);

  // 2. For each top-level item, the layout pass adds the implied punctuation, the parser builds
  //    the tree, and the pipes are translated. Each records what it changes as edits to the text.
  const reading = readNeaterl(text, scanned, options);
  if (source.decodingError) reading.errors.push(source.decodingError);

  // 3. Strict mode turns the warnings into errors.
  if (options.strict) {
    reading.errors.push(...reading.warnings.splice(0));
    reading.errors.sort((a, b) => a.start - b.start);
  }

  // 4. The nested calls of pipes and the `-file` attribute become edits too.
  let edits = applyMoves(reading.edits, reading.moves, (own, span) => stitch(text, own, span));
  if (options.naming) edits = fileAttributeEdits(text, options.naming).concat(edits);

  // 5. The edits are applied. None of them adds or removes a line.
  return { ...reading, edits, erlang: stitch(text, edits) };
}

/** Tells whether a module has `-compile(warnings_as_errors)`, which makes its build strict. */
export function hasWarningsAsErrors(text: string): boolean {
  return /^-compile\b[^%\n]*(?:\n[ \t][^%\n]*)*\bwarnings_as_errors\b/m.test(text);
}
