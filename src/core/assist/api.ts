// The public functions that help an editor as someone types. They accept any text, even one past the limits.
import { ProblemError } from "../../../grammar/text/problem.js";
import { normalize } from "../source/encoding.js";
import { highlight as findHighlights, type Highlight } from "./highlight.js";
import { suggestIndentation } from "./next-indentation.js";

export type { Highlight };

/** Gives the spans of neaterl or Erlang that get a colour, in order. The text may be half typed. */
export function highlight(text: string): Highlight[] {
  return withinLimits(() => findHighlights(text)) ?? [];
}

/** Gives the likeliest indentation for a new line at the end of `text`. */
export function nextIndentation(text: string): string {
  return withinLimits(() => suggestIndentation(normalize(text))) ?? "";
}

function withinLimits<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof ProblemError) return undefined;
    throw thrown;
  }
}
