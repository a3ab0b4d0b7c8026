import type { SourceText } from "../source/source-text.js";
import { runPipeline } from "../translate/pipeline.js";
import type { Style } from "./options.js";
import { refusal, reprint, type Reprint } from "./reprint.js";
import { COMPARABLE } from "./self-check.js";

export function formatSource(source: SourceText, style: Style, strict = false): Reprint {
  const { tree, erlang, errors, warnings } = runPipeline(source, {
    ...COMPARABLE,
    strict,
    keepTree: true,
  });
  if (errors.length > 0) return refusal(errors);
  const { text, raw } = source;
  return { ...reprint({ text, tree, erlang }, style, raw, { fromErlang: false }), warnings };
}
