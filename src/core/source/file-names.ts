// What a file's name says about it. No other code tests for these extensions.

export function isErlangFile(file: string): boolean {
  return /\.[eh]rl$/.test(file);
}

export function isEscriptFile(file: string): boolean {
  return file.endsWith(".escript");
}

/** A script is neaterl under any name, so a caller that takes scripts asks `isErlangFile`. */
export function isNeaterlFile(file: string): boolean {
  return /\.[eh]rln$/.test(file);
}

/** A module may be in either language. */
export function isModuleFile(file: string): boolean {
  return /\.erln?$/.test(file);
}

/** A header may be in either language. */
export function isHeaderFile(file: string): boolean {
  return /\.hrln?$/.test(file);
}

export function isSourceFile(file: string): boolean {
  return isModuleFile(file) || isHeaderFile(file);
}

/** Gives the file's name without its folders and its extension. */
export function moduleOf(file: string): string {
  return file.replace(/^.*[/\\]/s, "").replace(/(?<=.)\.[^.]*$/s, "");
}

/** Gives `x.erl` for `x.erln`, and `x.hrl` for `x.hrln`. Any other name stays as it is. */
export function erlangFileOf(file: string): string {
  return isNeaterlFile(file) ? file.slice(0, -1) : file;
}

/** Gives `x.erln` for `x.erl`, and `x.hrln` for `x.hrl`. */
export function neaterlFileOf(file: string): string {
  return `${file}n`;
}
