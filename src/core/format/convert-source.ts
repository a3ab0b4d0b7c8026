import { readErlang } from "../../../grammar/reader/read-erlang.js";
import { LIMITS } from "../../../grammar/text/limits.js";
import type { Problem } from "../../../grammar/text/problem.js";
import type { Verbatim } from "../../../grammar/tree/nodes.js";
import { withoutByteOrderMark } from "../source/encoding.js";
import { SourceText, type Source } from "../source/source-text.js";
import { withoutStamp } from "../translate/stamp.js";
import { viewOf } from "../view/view.js";
import { findLayoutDependence } from "./layout-dependence.js";
import { lineEndingFor, type Style } from "./options.js";
import { refusal, reprint, type Reprint } from "./reprint.js";

/**
 * Decodes Erlang and keeps its line endings, since a `\r` inside a string is part of the string.
 * A generated file's stamp is dropped, or it would reappear in Erlang that someone means to keep.
 */
export function erlangSource(source: Source, filename: string | undefined): SourceText {
  return new SourceText(source, filename, (raw) => withoutStamp(withoutByteOrderMark(raw)));
}

export function convertSource(
  source: SourceText,
  style: Style,
  { keepLines = false, asFormat2 = false } = {},
): Reprint {
  if (source.decodingError) return refusal([source.decodingError]);
  const { text, raw } = source;
  if (keepLines) {
    const view = viewOf(text);
    return { ...view, text: view.text.replaceAll("\n", lineEndingFor(style, raw)) };
  }
  const { tree, errors, unread, tokens } = readErlang(text);
  if (errors.length > 0) return refusal(errors);
  const warnings = [...[...unread].map(keptAsErlang), ...findLayoutDependence(tree, text)]
    .sort((a, b) => a.start - b.start)
    .slice(0, LIMITS.errors);
  return {
    ...reprint(
      { text, tree, erlang: text, scanned: { tokens, comments: tree.comments } },
      style,
      raw,
      { fromErlang: true, asFormat2 },
    ),
    warnings,
  };
}

function keptAsErlang([{ start }, reason]: [Verbatim, Problem]): Problem {
  return {
    code: "kept-as-erlang",
    start,
    end: start + 1,
    message: `this form is kept as it is, in an \`-erlang\` block: ${reason.message}`,
    labels: [{ start: reason.start, end: reason.end, message: "here" }],
  };
}
