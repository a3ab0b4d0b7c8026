import { partitionPoint } from "./binary-search.js";

/** Lines and columns count from 1. A column counts characters, as Erlang's compiler does. */
export interface Position {
  line: number;
  column: number;
}

/** Finds lines by offset and offsets by line. */
export class LineIndex {
  private readonly starts = [0];

  constructor(readonly text: string) {
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1))
      this.starts.push(at + 1);
  }

  lineOf(offset: number): number {
    const { starts } = this;
    return partitionPoint(starts.length, (at) => (starts[at] as number) <= offset) || 1;
  }

  startOf(line: number): number {
    return this.starts[line - 1] ?? this.text.length;
  }

  /** Gives a line without its line break. */
  lineText(line: number): string {
    const next = this.starts[line];
    return this.text.slice(this.startOf(line), next === undefined ? undefined : next - 1);
  }

  positionOf(offset: number): Position {
    const line = this.lineOf(offset);
    const before = this.text.slice(this.startOf(line), offset);
    return { line, column: before.replace(/[\ud800-\udbff][\udc00-\udfff]/g, "_").length + 1 };
  }

  /** This is the inverse of `positionOf`. A column past the line's end gives that end. */
  offsetOf({ line, column }: Position): number {
    const text = this.lineText(line);
    let at = 0;
    for (let left = column - 1; left > 0 && at < text.length; left--)
      at += (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1;
    return this.startOf(line) + at;
  }
}
