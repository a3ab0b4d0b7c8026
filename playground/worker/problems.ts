import { Text } from "@codemirror/state";
import { NeaterlError, type Diagnostic, type Options } from "neaterl/browser";
import type { Fix, Problem, Span } from "./protocol.js";

type Range = Pick<Diagnostic, "line" | "column" | "endLine" | "endColumn">;

/** Gives the problems in `text`, together with the result of `work` if there are no errors. */
export function withProblems<Result>(
  text: string,
  work: (options: Options) => Result,
): Partial<Result> & { problems: Problem[] } {
  const diagnostics: Diagnostic[] = [];
  let result: Partial<Result> = {};
  try {
    result = work({ onWarning: (warning) => diagnostics.push(warning) });
  } catch (thrown) {
    if (!(thrown instanceof NeaterlError)) throw thrown;
    diagnostics.unshift(...thrown.diagnostics);
  }
  const doc = Text.of(text.split("\n"));
  return { ...result, problems: diagnostics.map((each) => problemOf(each, doc)) };
}

function problemOf(diagnostic: Diagnostic, doc: Text): Problem {
  const { severity, message, hint, labels, fix, fixes } = diagnostic;
  return {
    ...spanOf(diagnostic, doc),
    severity,
    message,
    hint,
    labels: labels.map((label) => ({ ...spanOf(label, doc), message: label.message })),
    fixes: (fixes ?? (fix ? [{ ...fix, title: "Fix it" }] : [])).map((each): Fix => ({
      ...spanOf(each, doc),
      title: each.title,
      insert: each.text,
    })),
  };
}

function spanOf({ line, column, endLine, endColumn }: Range, doc: Text): Span {
  return { from: offsetOf(line, column, doc), to: offsetOf(endLine, endColumn, doc) };
}

/** A column counts characters, and a byte-order mark does not count as one. */
function offsetOf(line: number, column: number, doc: Text): number {
  const { from, text } = doc.line(Math.min(line, doc.lines));
  let at = line === 1 && text.startsWith("\ufeff") ? 1 : 0;
  for (let left = column - 1; left > 0 && at < text.length; left--)
    at += (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1;
  return from + at;
}
