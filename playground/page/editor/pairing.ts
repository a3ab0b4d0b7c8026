import { EditorView } from "@codemirror/view";
import type { Language, Span, Twins } from "../../worker/protocol.js";
import { otherThan } from "../common/draft.js";
import { twinMarks } from "./marks.js";
import { distanceFromTop, isCursorVisible } from "./scroll-position.js";

/** Shows in one pane where the cursor is in the other, and scrolls the two together. */
export class Pairing {
  /** This is undefined while one pane has not caught up with the other. */
  private twins: Twins | undefined;
  /** Only the pane that the visitor is using leads, or each would scroll the other forever. */
  private leader: Language = "neaterl";

  constructor(private readonly panes: Record<Language, { view: EditorView }>) {
    for (const language of ["neaterl", "erlang"] as const) {
      const { dom, scrollDOM } = panes[language].view;
      for (const event of ["pointerdown", "wheel", "keydown"])
        dom.addEventListener(event, () => (this.leader = language), { passive: true });
      scrollDOM.addEventListener("scroll", () => {
        if (this.leader === language) this.align(language);
      });
    }
  }

  setTwins(twins: Twins | undefined): void {
    this.twins = twins;
  }

  showCursor(language: Language): void {
    if (!this.twins) return;
    const [view, other] = this.viewsFrom(language);
    const { head } = view.state.selection.main;
    const hasCursor = view.hasFocus && view.state.doc.lineAt(head).text.trim() !== "";
    const twin = hasCursor ? this.pairAt(language, head)?.twin : undefined;
    view.dispatch({ effects: twinMarks.show(undefined) });
    other.dispatch({
      effects: twinMarks.show(
        twin && { ...twin, lineStart: other.state.doc.lineAt(twin.from).from },
      ),
    });
    if (twin && isCursorVisible(view))
      other.dispatch({
        effects: EditorView.scrollIntoView(twin.from, { xMargin: 60, yMargin: 0 }),
      });
    this.leader = language;
    this.align(language);
  }

  /** Aligns the cursor with its twin, or the pane's middle if the cursor is off the screen. */
  private align(language: Language): void {
    const [view, other] = this.viewsFrom(language);
    const { scrollTop, clientHeight } = view.scrollDOM;
    const anchor = isCursorVisible(view)
      ? view.state.selection.main.head
      : view.lineBlockAtHeight(scrollTop + clientHeight / 2).from;
    const pair = this.pairAt(language, anchor);
    if (!pair) return;
    const { top, height } = other.lineBlockAt(pair.twin.from);
    // A list of problems may have made one pane shorter than the other.
    const room = other.scrollDOM.clientHeight - 2 * height;
    const isShorter = other.scrollDOM.clientHeight < clientHeight;
    const distance = distanceFromTop(view, pair.own.from);
    other.scrollDOM.scrollTop = top - (isShorter ? Math.min(distance, room) : distance);
  }

  private viewsFrom(language: Language): [EditorView, EditorView] {
    return [this.panes[language].view, this.panes[otherThan(language)].view];
  }

  /** Finds the nearest token on the offset's line, or else on a later line, and its twin. */
  private pairAt(language: Language, offset: number): { own: Span; twin: Span } | undefined {
    if (!this.twins) return undefined;
    const spans = this.twins[language];
    const line = this.panes[language].view.state.doc.lineAt(offset);
    let best = { index: -1, distance: Infinity };
    for (let index = 0; index < spans.length; index += 2) {
      const { from, to } = spanAt(spans, index);
      if (to < line.from) continue;
      const gap = Math.max(from - offset, offset - to, 0) + (from > line.to ? line.length : 0);
      // When the cursor is between a bracket and a word, the word wins.
      const distance = gap || (/[\w"']/.test(line.text.charAt(from - line.from)) ? 0 : 0.5);
      if (distance < best.distance) best = { index, distance };
    }
    const { index } = best;
    if (index < 0) return undefined;
    return { own: spanAt(spans, index), twin: spanAt(this.twins[otherThan(language)], index) };
  }
}

function spanAt(spans: Uint32Array, index: number): Span {
  return { from: spans[index] as number, to: spans[index + 1] as number };
}
