import type { Problem } from "../../../grammar/text/problem.js";
import { NeaterlError, type Diagnostic } from "../../core/source/diagnostic.js";
import { SourceText } from "../../core/source/source-text.js";
import { FileFailure } from "../../system/files/failure.js";
import {
  Atom,
  field,
  termToString,
  Tuple,
  type Term,
  type TermLike,
} from "../../system/vm/terms.js";

/** A report holds a compilation's messages. It goes through the VM, which may print or return it. */
export interface Report {
  /** The text is the messages, rendered for a person. It is empty, or ends in a line break. */
  text: string;
  diagnostics: Diagnostic[];
}

export function reportToTerm({ text, diagnostics }: Report): TermLike {
  const problems = diagnostics.map(
    ({ severity, file = "", line, column, message }) =>
      new Tuple(Atom.for(severity), file, line, column, message),
  );
  return { text, problems, json: JSON.stringify(diagnostics) };
}

export function reportFromTerm(term: Term): Report {
  return {
    text: termToString(field(term, "text")),
    diagnostics: JSON.parse(termToString(field(term, "json"))) as Diagnostic[],
  };
}

export function errorFromReport({ text, diagnostics }: Report): NeaterlError {
  return new NeaterlError(text.trimEnd(), diagnostics);
}

/** Reports an error from reading or translating a file. Any other error is a bug, and is rethrown. */
export function reportFromError(error: unknown, file: string): Report {
  if (error instanceof NeaterlError)
    return { text: `${error.message}\n`, diagnostics: error.diagnostics };
  if (error instanceof FileFailure) return failureReport(error.message, file);
  throw error;
}

export function failureReport(message: string, file: string): Report {
  const problem: Problem = { code: "file-error", start: 0, end: 0, message };
  const diagnostics = new SourceText("", file).diagnose([problem]);
  return { text: `neaterl: ${message}\n`, diagnostics };
}
