import type { Problem } from "../../../grammar/text/problem.js";
import type { SourceText } from "../../core/source/source-text.js";
import type { Outcome } from "./job.js";

export function outcomeOf(
  source: SourceText,
  errors: Problem[],
  warnings: Problem[],
  colour: boolean,
): Outcome {
  const diagnostics = source.diagnoseAll(errors, warnings);
  return {
    status: errors.length > 0 ? "failed" : "done",
    diagnostics,
    report: source.render(diagnostics, colour),
  };
}
