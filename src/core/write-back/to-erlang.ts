import { erlangSource } from "../format/convert-source.js";
import { findDifference } from "../format/self-check.js";
import { SourceText, type Source } from "../source/source-text.js";
import { pipelineOptions, type Options } from "../translate/api.js";
import { runPipeline } from "../translate/pipeline.js";
import { assemble, type Base } from "./assemble.js";
import { regionsOf } from "./regions.js";
import { SourceLines } from "./source-lines.js";

export interface ToErlangOptions extends Options {
  /** An earlier version, in Erlang. Code that has not changed since keeps its text from there. */
  base?: Source | undefined;
}

/** Translates to Erlang that is laid out as people write it. Throws a `NeaterlError` if the source has errors. */
export function toErlang(source: Source, options: ToErlangOptions = {}): string {
  const input = new SourceText(source, options.filename);
  const { text } = input;
  const result = runPipeline(input, { ...pipelineOptions(options), pipeStyle: "readable" });
  input.report(result, options.onWarning);
  const { erlang } = result;
  const base = options.base ?? "";
  const lines = new SourceLines(input.lines, erlang);
  const output = assemble(regionsOf(erlang).regions, lines, readBase(base));
  const difference = findDifference({ text, erlang }, output);
  if (difference) throw input.error([difference]);
  return hasByteOrderMark(base) ? `\ufeff${output}` : output;
}

function readBase(base: Source): Base {
  const source = erlangSource(base, "base");
  const { regions, errors } = regionsOf(source.text);
  if (source.decodingError ?? errors[0])
    throw source.error(source.decodingError ? [source.decodingError] : errors);
  return { text: source.text, regions };
}

const BYTE_ORDER_MARKS = [
  [0xef, 0xbb, 0xbf],
  [0xff, 0xfe],
  [0xfe, 0xff],
];

function hasByteOrderMark(base: Source): boolean {
  if (typeof base === "string") return base.startsWith("\ufeff");
  return BYTE_ORDER_MARKS.some((mark) => mark.every((byte, index) => base[index] === byte));
}
