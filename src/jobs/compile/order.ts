import { moduleOf } from "../../core/source/file-names.js";

/** The modules that must be loadable while this text compiles: its behaviours and parse transforms. */
export function neededBy(text: string): string[] {
  const uses = text.matchAll(/(?:-\s*behaviou?r\s*\(|\{\s*parse_transform\s*,)\s*'?([\w@]+)/g);
  return [...uses].map(([, name = ""]) => name);
}

/** The files in waves. Each needs only modules of earlier waves, unless they need one another. */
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
