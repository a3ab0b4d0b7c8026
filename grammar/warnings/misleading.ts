// What the checks share: the shape of a warning, and of a line that they look at.
import type { Frame } from "../layout/frames.js";
import { isImplied, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import type { Fix, Label, Problem } from "../text/problem.js";
import type { Span } from "../tree/nodes.js";

/** One reading of a text, as the step that says so. */
export type Reading = [title: string, fix: Fix];

/** A line's first token, and what layout made of the break before it. */
export interface Line {
  token: Token;
  /** Its index among the item's laid-out tokens. */
  index: number;
  indentation: string;
  /** What it went into. */
  frame: Frame;
  /** The outermost block that it left. */
  left: Frame | undefined;
  /** The last written token of the line before, less a trailing comma. */
  last: Token;
  /** The closers and `end`s that the break implied, as they would be written. */
  implied: string;
}

/** The likeliest reading goes first. */
export function misleading(
  code: string,
  { start, end }: Span,
  message: string,
  label: Label,
  readings: Reading[],
): Problem {
  const fixes = readings.map(([title, fix]) => ({ ...fix, title }));
  const hint = fixes.map(({ title }) => `${title}.`).join(" ");
  return { code, start, end, message, labels: [label], hint, fixes };
}

export function label({ start, end }: Span, message: string): Label {
  return { start, end, message };
}

/** Counted from 1, as a message has it. */
export function columnOf(indentation: string): string {
  return `column ${indentation.length + 1}`;
}

/** The last written token before an output index, and the text of the closers that follow it. */
export function impliedBefore(output: Token[], end: number): Pick<Line, "last" | "implied"> {
  let [at, implied] = [end - 1, ""];
  for (; at > 0 && isImplied(output[at] as Token); at--) {
    const { tokenType } = output[at] as Token;
    if (tokenType !== T.Dedent)
      implied = (tokenType === T.End ? " end" : tokenType.LABEL) + implied;
  }
  return { last: output[at] as Token, implied };
}
