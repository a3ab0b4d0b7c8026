/** These options have the same meaning as Prettier's. */
export interface Style {
  /** The default is 100. */
  printWidth: number;
  /** The default is 2. */
  tabWidth: number;
  useTabs: boolean;
  /** The default is `"lf"`. `"auto"` keeps the source's first line ending. */
  endOfLine: "lf" | "crlf" | "cr" | "auto";
}

export const DEFAULT_STYLE: Style = {
  printWidth: 100,
  tabWidth: 2,
  useTabs: false,
  endOfLine: "lf",
};

/** Fills in the defaults, and throws a `TypeError` for a value that is not valid. */
export function styleOf(options: Partial<Style>): Style {
  const {
    printWidth = DEFAULT_STYLE.printWidth,
    tabWidth = DEFAULT_STYLE.tabWidth,
    useTabs = DEFAULT_STYLE.useTabs,
    endOfLine = DEFAULT_STYLE.endOfLine,
  } = options;
  if (typeof printWidth !== "number" || !(printWidth >= 0))
    throw new TypeError("`printWidth` must be a number of columns");
  if (!Number.isInteger(tabWidth) || tabWidth < 1)
    throw new TypeError("`tabWidth` must be 1 or more, since indentation has meaning in neaterl");
  if (typeof useTabs !== "boolean") throw new TypeError("`useTabs` must be true or false");
  if (!["lf", "crlf", "cr", "auto"].includes(endOfLine))
    throw new TypeError('`endOfLine` must be "lf", "crlf", "cr" or "auto"');
  return { printWidth, tabWidth, useTabs, endOfLine };
}

export function lineEndingFor({ endOfLine }: Style, source: string): string {
  if (endOfLine === "auto") return /\r\n?|\n/.exec(source)?.[0] ?? "\n";
  return { lf: "\n", crlf: "\r\n", cr: "\r" }[endOfLine];
}
