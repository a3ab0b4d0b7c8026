import { encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type { Edit } from "../../../grammar/text/edit.js";
import { replacementOf } from "./stitch.js";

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
  // The edits so far have moved the rest of the line by this many columns.
  let shift = 0;
  // Lines are encoded one by one to bound memory, so each counts from the last position before it.
  let lastLine = 0;
  let lastColumn = 0;
  const mark = (offset: number): void => {
    const column = offset - lineStart;
    if (segments.at(-1)?.[0] === column + shift) segments.pop();
    segments.push([column + shift, 0, lines.length - lastLine, column - lastColumn]);
  };
  const endLine = (nextStart: number): void => {
    const last = segments.at(-1);
    if (last?.length === 4) {
      lastLine = lines.length;
      lastColumn += last[3];
    }
    lines.push(encode([segments]));
    segments = [];
    lineStart = nextStart;
    shift = 0;
  };
  const copy = (from: number, to: number): void => {
    for (const match of source.slice(from, to).matchAll(boundaries)) {
      if (match[0] === "\n") endLine(from + match.index + 1);
      else mark(from + match.index);
    }
  };
  let copied = 0;
  for (const edit of edits) {
    copy(copied, edit.start);
    const text = replacementOf(source, edit);
    // An inserted name maps to its clause, not to the indentation that it replaces.
    if (edit.first) shift -= edit.end - edit.start;
    if (text !== "") mark(edit.first ? edit.end : edit.start);
    shift += text.length - (edit.first ? 0 : edit.end - edit.start);
    copied = edit.end;
  }
  copy(copied, source.length);
  endLine(source.length);
  return {
    version: 3,
    sources: [sourceName],
    sourcesContent: [source],
    names: [],
    mappings: lines.join(";"),
  };
}
