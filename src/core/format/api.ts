import type { Diagnostic } from "../source/diagnostic.js";
import { SourceText, type Source } from "../source/source-text.js";
import { convertSource, erlangSource } from "./convert-source.js";
import { formatSource } from "./format-source.js";
import { styleOf, type Style } from "./options.js";
import type { Reprint } from "./reprint.js";

export interface FormatOptions extends Partial<Style> {
  /** Names the source in diagnostics. */
  filename?: string;
  /** Hears of each warning about the source. */
  onWarning?: (warning: Diagnostic) => void;
  /** For `format`, makes the warnings for misleading layout errors. */
  strict?: boolean;
}

export type ConvertOptions = Omit<FormatOptions, "strict">;

/** A neaterl source in the standard layout. Throws a `NeaterlError` if it has errors. */
export function format(source: Source, options: FormatOptions = {}): string {
  const input = new SourceText(source, options.filename);
  return textOf(input, formatSource(input, styleOf(options), options.strict), options);
}

/** The neaterl for an Erlang source. Throws a `NeaterlError` if it cannot be scanned. */
export function convert(source: Source, options: ConvertOptions = {}): string {
  const input = erlangSource(source, options.filename);
  return textOf(input, convertSource(input, styleOf(options)), options);
}

function textOf(
  input: SourceText,
  { text, errors, warnings }: Reprint,
  options: FormatOptions,
): string {
  if (errors.length > 0) throw input.error(errors);
  for (const warning of input.diagnose(warnings, "warning")) options.onWarning?.(warning);
  return text;
}
