import { moduleOf } from "../../core/source/file-names.js";

/** Gives a text's behaviours and parse transforms, which must be loadable while it compiles. */
export function compileTimeDependencies(text: string): string[] {
  const uses = text.matchAll(/(?:-\s*behaviou?r\s*\(|\{\s*parse_transform\s*,)\s*'?([\w@]+)/g);
  return [...uses].map(([, name = ""]) => name);
}

/** Sorts files into waves, each of which needs only earlier waves. A cycle ends up in the last. */
export function inWaves(files: string[], needs: (file: string) => string[]): string[][] {
  const waves: string[][] = [];
  let left = files.map((file) => ({ file, needed: needs(file) }));
  while (left.length > 0) {
    const waiting = new Set(left.map(({ file }) => moduleOf(file)));
    const ready = left.filter(({ file, needed }) =>
      needed.every((name) => !waiting.has(name) || name === moduleOf(file)),
    );
    const wave = new Set(ready.length > 0 ? ready : left);
    waves.push([...wave].map(({ file }) => file));
    left = left.filter((entry) => !wave.has(entry));
  }
  return waves;
}
