import type { Diagnostic } from "../../core/source/diagnostic.js";
import { NeaterlError } from "../../core/source/neaterl-error.js";
import { Atom, field, textOf, Tuple, type Term, type TermLike } from "../../system/vm/terms.js";
import { FileFailure } from "../../system/files/failure.js";
import { SourceText } from "../../core/source/source-text.js";

/** What came of compiling. It passes through the VM, which may print it or hand it on. */
export interface Report {
  /** As a person reads it: empty, or ending in a line break. */
  text: string;
  diagnostics: Diagnostic[];
}

export function reportTerm({ text, diagnostics }: Report): TermLike {
  const problems = diagnostics.map(
    ({ severity, file = "", line, column, message }) =>
      new Tuple(Atom.for(severity), file, line, column, message),
  );
  return { text, problems, json: JSON.stringify(diagnostics) };
}

export function reportFrom(term: Term): Report {
  return {
    text: textOf(field(term, "text")),
    diagnostics: JSON.parse(textOf(field(term, "json"))) as Diagnostic[],
  };
}

export function errorFor({ text, diagnostics }: Report): NeaterlError {
  return new NeaterlError(text.trimEnd(), diagnostics);
}

/** For what was thrown while a file was read or translated. Any other error is a bug, and is thrown on. */
export function reportOf(error: unknown, file: string): Report {
  if (error instanceof NeaterlError)
    return { text: `${error.message}\n`, diagnostics: error.diagnostics };
  if (error instanceof FileFailure) return failureReport(error.message, file);
  throw error;
}

export function failureReport(message: string, file: string): Report {
  const diagnostics = new SourceText("", file).diagnose([
    { code: "file-error", start: 0, end: 0, message },
  ]);
  return { text: `neaterl: ${message}\n`, diagnostics };
}
