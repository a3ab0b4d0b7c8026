import { readNeaterl, type NeaterlReading } from "../../grammar/reader/read-neaterl.js";
import type { TextKind } from "../../grammar/reader/reading.js";
import type { SourceText } from "../text/source-text.js";

export function read(source: SourceText, kind?: TextKind): NeaterlReading {
  if (kind !== undefined && kind !== "forms" && kind !== "expressions")
    throw new TypeError('`kind` must be "forms" or "expressions"');
  if (source.problem === undefined) return readNeaterl(source.text, kind);
  return { ...readNeaterl(""), problems: [source.problem] };
}

export function readOrThrow(source: SourceText, kind?: TextKind): NeaterlReading {
  const reading = read(source, kind);
  if (reading.problems.length > 0) throw source.error(reading.problems);
  return reading;
}
