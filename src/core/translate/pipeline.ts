import { scan } from "../../../grammar/lexer/scan.js";
import { readNeaterl, type NeaterlReading } from "../../../grammar/reader/read-neaterl.js";
import type { TextKind } from "../../../grammar/reader/reading.js";
import type { Problem } from "../../../grammar/text/problem.js";
import { fileAttributeEdits, type FileNaming } from "./file-attribute.js";
import { stitch } from "./stitch.js";

export interface PipelineOptions {
  /** By default, the first item decides whether the text holds forms or expressions. */
  kind?: TextKind | undefined;
  /** Turns the warnings for misleading layout into errors. */
  strict?: boolean | undefined;
  /** Without this, the tree has at most the last form.. */
  keepTree?: boolean;
  /** Adds a `-file` attribute, so that the compiler names the neaterl file. */
  naming?: FileNaming | undefined;
}

/** `erlang` is of no use if there are errors. */
export interface PipelineResult extends NeaterlReading {
  erlang: string;
}

/**
 * The whole way from neaterl to Erlang. The source is a `SourceText`, which has decoded a file's
 * bytes, or any text whose lines end in `\n`.
 */
export function runPipeline(
  source: { text: string; decodingError?: Problem | undefined },
  { kind, strict, keepTree = false, naming }: PipelineOptions = {},
): PipelineResult {
  const text = source.decodingError ? "" : source.text;

  // 1. The lexer splits the text into Erlang's tokens.
  const scanned = scan(text);

  // 2. For each top-level item, the layout pass adds the implied punctuation, and the parser
  //    checks the result. What they add or respell is recorded as edits to the text.
  const reading = readNeaterl(text, scanned, kind, keepTree);
  if (source.decodingError) reading.errors.push(source.decodingError);

  // 3. Strict mode makes the warnings errors.
  const { errors, warnings } = strict ? withWarningsAsErrors(reading) : reading;

  // 4. The edits are applied. None of them adds or removes a line.
  const edits = naming ? [...fileAttributeEdits(text, naming), ...reading.edits] : reading.edits;
  return { tree: reading.tree, edits, errors, warnings, erlang: stitch(text, edits) };
}

function withWarningsAsErrors({
  errors,
  warnings,
}: NeaterlReading): Pick<NeaterlReading, "errors" | "warnings"> {
  return { errors: [...errors, ...warnings].sort((a, b) => a.start - b.start), warnings: [] };
}

/** Tells whether a module has `-compile(warnings_as_errors)`, which makes its build strict. */
export function hasWarningsAsErrors(text: string): boolean {
  return /^-compile\b[^%\n]*(?:\n[ \t][^%\n]*)*\bwarnings_as_errors\b/m.test(text);
}
