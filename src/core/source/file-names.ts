import path from "node:path";

export function moduleOf(file: string): string {
  return path.parse(file).name;
}

/** A script may have any name. */
export function isNeaterl(file: string): boolean {
  return !/\.[eh]rl$/.test(file);
}

/** Where a build puts the Erlang of a `.erln` or `.hrln` file. */
export function outputOf(source: string): string {
  return source.slice(0, -1);
}

export function sourceOf(output: string): string {
  return `${output}n`;
}
