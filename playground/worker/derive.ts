import { ChangeSet } from "@codemirror/state";
import {
  convert,
  NeaterlError,
  toErlang,
  translate,
  type Diagnostic,
  type Options,
} from "neaterl/browser";
import type { Derived, PaneInput, Span } from "./protocol.js";
import { findTwins, type Translated } from "./twins.js";

/** Gives the other pane's text. Throws a `NeaterlError` if the source has errors. */
export function derive({ language, text, view, base }: PaneInput, options: Options): Derived {
  if (language === "erlang") {
    const neaterl = converted(text, options);
    return { text: neaterl, inserted: [], twins: findTwins(translated(neaterl), text) };
  }
  const translation = translated(text, options);
  const erlang = view === "lines" ? translation.code : toErlang(text, { base });
  const inserted = view === "lines" ? insertedBy(translation) : [];
  return { text: erlang, inserted, twins: findTwins(translation, erlang) };
}

/** A piece that is copied out of a file often lacks its final dot, so that is tried too. */
function converted(text: string, options: Options): string {
  const asPasted = attempt(text);
  const dotted = asPasted.kept > 0 ? attempt(`${text}\n.`) : asPasted;
  const { neaterl, warnings } = dotted.kept < asPasted.kept ? dotted : asPasted;
  for (const warning of warnings) options.onWarning?.(warning);
  return neaterl;
}

/** `kept` counts the forms that could not be read. */
function attempt(erlang: string): { neaterl: string; warnings: Diagnostic[]; kept: number } {
  const warnings: Diagnostic[] = [];
  const neaterl = convert(erlang, { onWarning: (warning) => warnings.push(warning) });
  return {
    neaterl,
    warnings,
    kept: warnings.filter(({ code }) => code === "kept-as-erlang").length,
  };
}

function translated(text: string, options?: Options): Translated {
  const { code, edits, diagnostics } = translate(text, options);
  if (code === null || edits === null) {
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    throw new NeaterlError("the source has errors", errors);
  }
  const changes = edits.map(({ start, end, text }) => ({ from: start, to: end, insert: text }));
  if (text.startsWith("\ufeff")) changes.unshift({ from: 0, to: 1, insert: "" });
  return { source: text, code, changes: ChangeSet.of(changes, text.length) };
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
