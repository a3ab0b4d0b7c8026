import { encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type { Edit } from "../../../grammar/text/edit.js";
import { stretchesOf } from "./stitch.js";

/** A version 3 source map. */
export interface SourceMap {
  version: 3;
  file?: string;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

/** Maps every word, mark and edit. No edit crosses a line, so only the columns differ. */
export function buildSourceMap(source: string, edits: Edit[], sourceName: string): SourceMap {
  const lines: string[] = [];
  const boundaries = /\n|[\w@À-ÿ]+|\S/gu;
  let segments: SourceMapSegment[] = [];
  let lineStart = 0;
  // These are offsets in the Erlang.
  let written = 0;
  let writtenLineStart = 0;
  // Lines are encoded one by one to bound memory, so each counts from the last position before it.
  let lastLine = 0;
  let lastColumn = 0;
  const mark = (offset: number, writtenOffset: number): void => {
    const column = offset - lineStart - lastColumn;
    segments.push([writtenOffset - writtenLineStart, 0, lines.length - lastLine, column]);
  };
  const endLine = (nextStart: number, nextWrittenStart: number): void => {
    const last = segments.at(-1);
    if (last?.length === 4) {
      lastLine = lines.length;
      lastColumn += last[3];
    }
    lines.push(encode([segments]));
    segments = [];
    lineStart = nextStart;
    writtenLineStart = nextWrittenStart;
  };
  for (const { text, origin, isCopy } of stretchesOf(source, edits)) {
    if (isCopy)
      for (const { 0: word, index } of text.matchAll(boundaries)) {
        if (word === "\n") endLine(origin + index + 1, written + index + 1);
        else mark(origin + index, written + index);
      }
    else if (text !== "") mark(origin, written);
    written += text.length;
  }
  endLine(source.length, written);
  return {
    version: 3,
    sources: [sourceName],
    sourcesContent: [source],
    names: [],
    mappings: lines.join(";"),
  };
}
