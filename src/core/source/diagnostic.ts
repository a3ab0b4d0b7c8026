import type { Problem } from "../../../grammar/text/problem.js";
import type { Span } from "../../../grammar/tree/nodes.js";
import type { LineIndex } from "./line-index.js";

/** Lines and columns count from 1, and a column counts characters. The end is exclusive. */
export interface Range {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export interface Diagnostic extends Range {
  /** The code names the kind of mistake, such as `stray-indent`. Unlike the message, it does not change. */
  code: string;
  severity: "error" | "warning";
  message: string;
  /** The hint says how to put the mistake right. */
  hint?: string;
  /** The labels mark other places that have a part in the mistake. */
  labels: (Range & { message: string })[];
  /** A fix is a mechanical repair, which puts `text` in place of the range. */
  fix?: Range & { text: string };
  /** A text with several readings has a fix for each. The first is the likeliest, and is `fix`. */
  fixes?: (Range & { text: string; title: string })[];
  file?: string;
}

export function toDiagnostic(
  problem: Problem,
  lines: LineIndex,
  file: string | undefined,
  severity: Diagnostic["severity"] = "error",
): Diagnostic {
  const { code, message, hint, labels = [], fixes, fix = fixes?.[0] } = problem;
  return {
    ...(file === undefined ? {} : { file }),
    code,
    severity,
    message,
    ...rangeOf(problem, lines),
    ...(hint === undefined ? {} : { hint }),
    labels: labels.map((label) => ({ message: label.message, ...rangeOf(label, lines) })),
    ...(fix === undefined ? {} : { fix: { text: fix.text, ...rangeOf(fix, lines) } }),
    ...(fixes && {
      fixes: fixes.map((each) => ({ title: each.title, text: each.text, ...rangeOf(each, lines) })),
    }),
  };
}

function rangeOf({ start, end }: Span, lines: LineIndex): Range {
  const from = lines.positionOf(start);
  const to = lines.positionOf(end);
  return { ...from, endLine: to.line, endColumn: to.column };
}

/** This is thrown for a source with errors. The message shows them as the command line does. */
export class NeaterlError extends Error {
  override readonly name = "NeaterlError";

  constructor(
    message: string,
    readonly diagnostics: Diagnostic[],
  ) {
    super(message);
  }
}
