import { readConfigTerms, valuesUnder, type ConfigTerm } from "./config-terms.js";

export interface EmakeEntry {
  /** A pattern names modules with wildcards, and needs no extension. */
  patterns: string[];
  outDir: string;
  includeDirs: string[];
  /** Each option is an Erlang term, as text. */
  erlangOptions: string[];
}

/** OTP's `make` takes `Modules` or `{Modules, Options}`. An entry of another shape gives undefined. */
export function readEmakefile(text: string): (EmakeEntry | undefined)[] {
  return readConfigTerms(text).map((term) => {
    if (term.bracket !== "{") return entryOf(term, []);
    const [modules, options, extra] = term.items;
    const isWellFormed = modules && options?.bracket === "[" && !extra;
    return isWellFormed ? entryOf(modules, options.items) : undefined;
  });
}

function entryOf(modules: ConfigTerm, options: ConfigTerm[]): EmakeEntry | undefined {
  const isList = modules.bracket === "[" && !modules.items.some(isCharacter);
  const patterns = (isList ? modules.items : [modules]).map(pathOf);
  const outDirs = valuesUnder(options, "outdir").map(pathOf);
  const includeDirs = valuesUnder(options, "i").map(pathOf);
  if (!allDefined(patterns) || !allDefined(outDirs) || !allDefined(includeDirs)) return undefined;
  const erlangOptions = options.map(({ text }) => text);
  return { patterns, outDir: outDirs[0] ?? ".", includeDirs, erlangOptions };
}

/** A path may also be a deep list. Erlang prints a string beyond Latin-1 as a list of code points. */
function pathOf({ name, bracket, items }: ConfigTerm): string | undefined {
  if (bracket === undefined || bracket === "{") return name;
  const parts = items.map((item) =>
    bracket === "[" && isCharacter(item) ? String.fromCodePoint(Number(item.text)) : pathOf(item),
  );
  return allDefined(parts) ? parts.join("") : undefined;
}

function isCharacter({ text }: ConfigTerm): boolean {
  return /^\d+$/.test(text) && Number(text) <= 0x10ffff;
}

function allDefined(paths: (string | undefined)[]): paths is string[] {
  return !paths.includes(undefined);
}
