import { ChangeSet } from "@codemirror/state";
import { convert, NeaterlError, toErlang, translate, type Options } from "neaterl/browser";
import type { Derived, PaneInput, Span } from "./protocol.js";
import { findTwins, type Translated } from "./twins.js";

/** Gives the other pane's text. Throws a `NeaterlError` if the source has errors. */
export function derive({ language, text, view, base }: PaneInput, options: Options): Derived {
  if (language === "erlang") {
    const neaterl = convert(text, options);
    return { text: neaterl, inserted: [], twins: findTwins(translated(neaterl), text) };
  }
  const translation = translated(text, options);
  const erlang = view === "lines" ? translation.code : toErlang(text, { base });
  const inserted = view === "lines" ? insertedBy(translation) : [];
  return { text: erlang, inserted, twins: findTwins(translation, erlang) };
}

function translated(text: string, options?: Options): Translated {
  const { code, edits, diagnostics } = translate(text, options);
  if (code === null || edits === null) {
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    throw new NeaterlError("the source has errors", errors);
  }
  const changes = edits.map(({ start, end, text }) => ({ from: start, to: end, insert: text }));
  if (text.startsWith("\ufeff")) changes.unshift({ from: 0, to: 1, insert: "" });
  return { code, changes: ChangeSet.of(changes, text.length) };
}

function insertedBy({ code, changes }: Translated): Span[] {
  const spans: Span[] = [];
  changes.iterChangedRanges((_from, _to, start, end) => {
    const text = code.slice(start, end);
    const from = end - text.trimStart().length;
    const to = start + text.trimEnd().length;
    if (from < to) spans.push({ from, to });
  });
  return spans;
}
