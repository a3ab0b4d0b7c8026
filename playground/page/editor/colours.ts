import { RangeSetBuilder } from "@codemirror/state";
import {
  Decoration,
  ViewPlugin,
  type DecorationSet,
  type EditorView,
  type ViewUpdate,
} from "@codemirror/view";
import { highlight } from "neaterl/browser";

/** Colours what is on the screen. It lexes from the nearest line that is known to start a token. */
class Colours {
  decorations: DecorationSet;
  /** These are the offsets of such lines, in order. Any other line might be inside a string. */
  private restarts = [0];

  constructor(view: EditorView) {
    this.decorations = this.paint(view);
  }

  update({ view, changes, docChanged, viewportChanged }: ViewUpdate): void {
    changes.iterChangedRanges((from) => {
      this.restarts = this.restarts.filter((offset) => offset === 0 || offset < from);
    });
    if (docChanged || viewportChanged) this.decorations = this.paint(view);
  }

  restartBefore(offset: number): number {
    return this.restarts.findLast((restart) => restart <= offset) ?? 0;
  }

  private paint({ state, viewport }: EditorView): DecorationSet {
    const offset = this.restartBefore(viewport.from);
    const text = state.sliceDoc(offset, viewport.to);
    const marks = new RangeSetBuilder<Decoration>();
    for (const { start, end, kind } of highlight(text)) {
      const [from, to] = [offset + start, offset + end];
      if (text[start - 1] === "\n" && from > (this.restarts.at(-1) ?? 0)) this.restarts.push(from);
      if (to > viewport.from) marks.add(from, to, Decoration.mark({ class: kind }));
    }
    return marks.finish();
  }
}

export const colours = ViewPlugin.fromClass(Colours, {
  decorations: ({ decorations }) => decorations,
});
