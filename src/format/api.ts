import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { SourceText, type Source } from "../text/source-text.js";
import { convertSource, erlangSource } from "./convert-source.js";
import { formatSource } from "./format-source.js";
import { styleOf, type Style } from "./options.js";

export interface FormatOptions extends Partial<Style> {
  /** Names the source in diagnostics. */
  filename?: string;
}

export interface ConvertOptions extends FormatOptions {
  /** Hears of each form that stays Erlang, and of code that depends on its layout. */
  onWarning?: (warning: Diagnostic) => void;
}

/** A neaterl source in the standard layout. Throws a `NeaterlError` if it has errors. */
export function format(source: Source, options: FormatOptions = {}): string {
  const input = new SourceText(source, options.filename);
  const { text, errors } = formatSource(input, styleOf(options));
  if (errors.length > 0) throw input.error(errors);
  return text;
}

/** The neaterl for an Erlang source. Throws a `NeaterlError` if it cannot be scanned. */
export function convert(source: Source, options: ConvertOptions = {}): string {
  const input = erlangSource(source, options.filename);
  const { text, errors, warnings } = convertSource(input, styleOf(options));
  if (errors.length > 0) throw input.error(errors);
  for (const warning of input.diagnose(warnings, "warning")) options.onWarning?.(warning);
  return text;
}
