import { StateEffect, StateField, type Range } from "@codemirror/state";
import { Decoration, EditorView, type DecorationSet } from "@codemirror/view";
import type { Span } from "../../worker/protocol.js";

const INSERTED = Decoration.mark({ class: "inserted" });
const TWIN = Decoration.mark({ class: "twin" });
const TWIN_LINE = Decoration.line({ class: "twin-line" });

/** Marks the text that translation inserted. */
export const insertions = layer((spans: Span[]) =>
  spans.map(({ from, to }) => INSERTED.range(from, to)),
);

/** Marks the twin of the token at the other pane's cursor. An implied token has no width. */
export const twinMarks = layer((at: (Span & { lineStart: number }) | undefined) => {
  if (!at) return [];
  return [TWIN_LINE.range(at.lineStart), ...(at.from < at.to ? [TWIN.range(at.from, at.to)] : [])];
});

interface Layer<Value> {
  field: StateField<DecorationSet>;
  show: (value: Value) => StateEffect<unknown>;
}

/** A layer's marks belong to one text, so they are cleared when it changes. */
function layer<Value>(decorate: (value: Value) => Range<Decoration>[]): Layer<Value> {
  const replace = StateEffect.define<DecorationSet>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (marks, { effects, docChanged }) =>
      effects.find((effect) => effect.is(replace))?.value ?? (docChanged ? Decoration.none : marks),
    provide: (self) => EditorView.decorations.from(self),
  });
  return { field, show: (value) => replace.of(Decoration.set(decorate(value))) };
}
