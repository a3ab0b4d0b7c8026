import type { SourceText } from "../source/source-text.js";
import { judged, readTree } from "../translate/read.js";
import { stitch } from "../translate/stitch.js";
import type { Style } from "./options.js";
import { refusal, reprint, type Reprint } from "./reprint.js";

export function formatSource(source: SourceText, style: Style, isStrict = false): Reprint {
  const { tree, edits, problems, warnings } = judged(readTree(source), isStrict);
  if (problems.length > 0) return refusal(problems);
  const { text, raw } = source;
  return { ...reprint({ text, tree, erlang: stitch(text, edits) }, style, raw, false), warnings };
}
