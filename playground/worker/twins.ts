import type { ChangeSet } from "@codemirror/state";
import { highlight } from "neaterl/browser";
import type { Span, Twins } from "./protocol.js";

/** A translation is Erlang line for line, and the changes that turned the neaterl into it. */
export interface Translated {
  source: string;
  code: string;
  changes: ChangeSet;
}

/**
 * Any layout of a program has the tokens of its translation, so the nth `Foo` of one is the nth of
 * the other. Rewriting a pipe drops some punctuation, and a token whose count differs gets no twin.
 */
export function findTwins({ source, code, changes }: Translated, erlang: string): Twins {
  const ours = tokensByText(code);
  const theirs = erlang === code ? ours : tokensByText(erlang);
  const pairs = [...ours].flatMap(([text, spans]) => {
    const twins = theirs.get(text);
    return twins?.length === spans.length
      ? spans.map((span, index) => ({ span, twin: twins[index] as Span }))
      : [];
  });
  pairs.sort((a, b) => a.span.from - b.span.from);
  const inSource = sourceSpans(changes);
  const twins = {
    neaterl: new Uint32Array(2 * pairs.length),
    erlang: new Uint32Array(2 * pairs.length),
  };
  pairs.forEach(({ span, twin }, index) => {
    const place = inSource(span);
    const { from, to } = beforeMove(source, code.slice(span.from, span.to), place) ?? place;
    twins.neaterl.set([from, to], 2 * index);
    twins.erlang.set([twin.from, twin.to], 2 * index);
  });
  return twins;
}

/** A pipe moves its value to a stage's `(` or `_`. This finds the nearest such token before that on the line. */
function beforeMove(source: string, token: string, place: Span): Span | undefined {
  const replaced = source.slice(place.from, place.to);
  if (replaced === token || (replaced !== "(" && replaced !== "_")) return undefined;
  const lineStart = source.lastIndexOf("\n", place.from) + 1;
  const before = source.slice(lineStart, place.from);
  const value = before.slice(0, Math.max(0, before.lastIndexOf("|>")));
  const span = tokensByText(value).get(token)?.at(-1);
  return span && { from: lineStart + span.from, to: lineStart + span.to };
}

/** Each character of punctuation counts as a token. */
function tokensByText(text: string): Map<string, Span[]> {
  const tokens = new Map<string, Span[]>();
  const add = (from: number, to: number): void => {
    const token = text.slice(from, to).trim();
    if (token === "") return;
    if (!tokens.has(token)) tokens.set(token, []);
    tokens.get(token)?.push({ from, to });
  };
  let at = 0;
  for (const { start, end } of highlight(text)) {
    for (; at < start; at++) add(at, at + 1);
    add(start, end);
    at = end;
  }
  for (; at < text.length; at++) add(at, at + 1);
  return tokens;
}

/** Maps tokens back to the source in one pass, so they must be asked for in order. */
function sourceSpans(changes: ChangeSet): (token: Span) => Span {
  const edits: { before: Span; after: Span }[] = [];
  changes.iterChangedRanges((from, to, start, end) =>
    edits.push({ before: { from, to }, after: { from: start, to: end } }),
  );
  let index = 0;
  let shift = 0;
  return ({ from, to }) => {
    let edit = edits[index];
    for (; edit && edit.after.to <= from; edit = edits[++index])
      shift = edit.before.to - edit.after.to;
    return edit && edit.after.from <= from ? edit.before : { from: from + shift, to: to + shift };
  };
}
