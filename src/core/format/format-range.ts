import { lineStartOf } from "../../../grammar/text/columns.js";
import type { Span } from "../../../grammar/tree/nodes.js";
import { SourceText } from "../source/source-text.js";
import { runPipeline } from "../translate/pipeline.js";
import { formatSource } from "./format-source.js";
import type { Style } from "./options.js";
import { refusal, type Reprint } from "./reprint.js";
import { COMPARABLE, findChange } from "./self-check.js";

/** Formats the top-level items that a range of `source.text` touches. The result's lines end in `\n`. */
export function formatRange(source: SourceText, style: Style, range: Span): Reprint {
  const { text } = source;
  const { tree, erlang, errors } = runPipeline(source, { ...COMPARABLE, keepTree: true });
  if (errors.length > 0) return refusal(errors);
  const items: Span[] = tree.items;
  const touched = items.filter(({ start, end }) => start < range.end && range.start < end);
  const [from, to] = [touched[0], touched.at(-1)];
  if (!from || !to) return { text, errors: [], warnings: [] };
  // Items may share a line, and only whole lines are replaced.
  const startsLine = ({ start }: Span): boolean => lineStartOf(text, start) === start;
  const first = items.findLast((item) => item.start <= from.start && startsLine(item));
  const next = items.find((item) => item.start > to.start && startsLine(item));
  // The comment right above is included, as it may be a `prettier-ignore`.
  const above = tree.comments.find((each) => each.end + 1 === first?.start && startsLine(each));
  const start = above?.start ?? first?.start ?? 0;
  // The blank lines and the comments at the margin below belong to what follows.
  const lines = text.slice(start, next?.start).split(/(?<=\n)/);
  const count = lines.findLastIndex((line) => !/^(?:%|\s*$)/.test(line)) + 1;
  const piece = lines.slice(0, count).join("");
  const printed = formatSource(new SourceText(piece), { ...style, endOfLine: "lf" });
  const whole = text.slice(0, start) + printed.text + text.slice(start + piece.length);
  const change = findChange({ text, tree, erlang }, whole);
  return change ? refusal([change]) : { text: whole, errors: [], warnings: [] };
}
