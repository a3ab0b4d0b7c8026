import type { Diagnostic } from "../source/diagnostic.js";
import { SourceText, type Source } from "../source/source-text.js";
import { convertSource, erlangSource } from "./convert-source.js";
import { formatSource } from "./format-source.js";
import { styleOf, type Style } from "./options.js";

export interface FormatOptions extends Partial<Style> {
  /** Names the source in diagnostics. */
  filename?: string;
  /** Is called with each warning about the source. */
  onWarning?: (warning: Diagnostic) => void;
  /** Turns the warnings for misleading layout into errors. */
  strict?: boolean;
}

export interface ConvertOptions extends Omit<FormatOptions, "strict"> {
  /** Gives the view: every word and comment stays on its line. Of the style, only `endOfLine` counts. */
  keepLines?: boolean | undefined;
}

/** Gives a neaterl source in the standard layout. Throws a `NeaterlError` if it has errors. */
export function format(source: Source, options: FormatOptions = {}): string {
  const input = new SourceText(source, options.filename);
  const printed = formatSource(input, styleOf(options), options.strict);
  input.report(printed, options.onWarning);
  return printed.text;
}

/** Gives the neaterl for an Erlang source. Throws a `NeaterlError` if it cannot be scanned. */
export function convert(source: Source, options: ConvertOptions = {}): string {
  const input = erlangSource(source, options.filename);
  const printed = convertSource(input, styleOf(options), { keepLines: options.keepLines === true });
  input.report(printed, options.onWarning);
  return printed.text;
}
