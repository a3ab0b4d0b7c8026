// Turns edited neaterl into the bytes of an Erlang file.
import type { Diagnostic } from "../../core/source/diagnostic.js";
import { SourceText } from "../../core/source/source-text.js";
import { erlangBytes } from "../../core/write-back/erlang-bytes.js";
import { FileFailure } from "../../system/files/failure.js";
import { newFileStyleFinder } from "./new-file-style.js";

export interface ErlangOptions {
  /** The Erlang is meant for this path, which decides the style if there is no base. */
  target: string | undefined;
  base: Uint8Array | undefined;
  /** This names the source in diagnostics. */
  filename: string;
  keepLines: boolean;
  strict: boolean;
}

export interface WrittenErlang {
  bytes: Uint8Array;
  warnings: Diagnostic[];
  /** The report holds the warnings as a terminal shows them. */
  report: string;
}

/** Throws a `NeaterlError` if the source has errors. */
export async function erlangOf(
  source: Uint8Array,
  { target, base, ...options }: ErlangOptions,
): Promise<WrittenErlang> {
  const isNew = isBlank(base);
  // A filter that failed earlier in a pipeline gives nothing, which must not empty a module.
  if (isBlank(source) && !isNew) throw new FileFailure("the neaterl is empty");
  const newFile = isNew && target !== undefined ? await newFileStyleFinder()(target) : undefined;
  const warnings: Diagnostic[] = [];
  const onWarning = (warning: Diagnostic): number => warnings.push(warning);
  const bytes = erlangBytes(source, { ...options, base, newFile, onWarning });
  return { bytes, warnings, report: new SourceText(source).render(warnings) };
}

export function isBlank(bytes: Uint8Array | undefined): boolean {
  const { text, decodingError } = new SourceText(bytes ?? "");
  return !decodingError && text.trim() === "";
}
