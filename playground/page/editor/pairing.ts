import { EditorView } from "@codemirror/view";
import type { Language, Span, Twins } from "../../worker/protocol.js";
import { otherThan } from "../common/draft.js";
import { place } from "./marks.js";
import { depthOf, isCursorInSight } from "./sight.js";

/** Shows in one pane where the cursor is in the other, and scrolls the two together. */
export class Pairing {
  /** Unset while the texts are out of step. */
  private twins: Twins | undefined;
  /** Only the pane that the visitor is at leads, or each would chase the other. */
  private leader: Language = "neaterl";

  constructor(private readonly panes: Record<Language, { view: EditorView }>) {
    for (const language of ["neaterl", "erlang"] as const) {
      const { dom, scrollDOM } = panes[language].view;
      for (const event of ["pointerdown", "wheel", "keydown"])
        dom.addEventListener(event, () => (this.leader = language), { passive: true });
      scrollDOM.addEventListener("scroll", () => this.leader === language && this.align(language));
    }
  }

  setTwins(twins: Twins | undefined): void {
    this.twins = twins;
  }

  showCursor(language: Language): void {
    if (!this.twins) return;
    const [view, other] = this.viewsFrom(language);
    const { head } = view.state.selection.main;
    const isShown = view.hasFocus && view.state.doc.lineAt(head).text.trim() !== "";
    const twin = isShown ? this.pairAt(language, head)?.twin : undefined;
    view.dispatch({ effects: place.show(undefined) });
    other.dispatch({
      effects: place.show(twin && { ...twin, lineStart: other.state.doc.lineAt(twin.from).from }),
    });
    if (twin && isCursorInSight(view))
      other.dispatch({
        effects: EditorView.scrollIntoView(twin.from, { xMargin: 60, yMargin: 0 }),
      });
    this.leader = language;
    this.align(language);
  }

  /** Levels the cursor with its twin, or if it is out of sight, the middle of the pane. */
  private align(language: Language): void {
    const [view, other] = this.viewsFrom(language);
    const { scrollTop, clientHeight } = view.scrollDOM;
    const anchor = isCursorInSight(view)
      ? view.state.selection.main.head
      : view.lineBlockAtHeight(scrollTop + clientHeight / 2).from;
    const pair = this.pairAt(language, anchor);
    if (!pair) return;
    const { top, height } = other.lineBlockAt(pair.twin.from);
    // A list of problems may have made one pane the shorter.
    const room = other.scrollDOM.clientHeight - 2 * height;
    const isShorter = other.scrollDOM.clientHeight < clientHeight;
    const depth = depthOf(view, pair.own.from);
    other.scrollDOM.scrollTop = top - (isShorter ? Math.min(depth, room) : depth);
  }

  private viewsFrom(language: Language): [EditorView, EditorView] {
    return [this.panes[language].view, this.panes[otherThan(language)].view];
  }

  /** The nearest token on the offset's line, or else on a later one, and its twin. */
  private pairAt(language: Language, offset: number): { own: Span; twin: Span } | undefined {
    if (!this.twins) return undefined;
    const spans = this.twins[language];
    const line = this.panes[language].view.state.doc.lineAt(offset);
    let [best, least] = [-1, Infinity];
    for (let index = 0; index < spans.length; index += 2) {
      const { from, to } = spanAt(spans, index);
      if (to < line.from) continue;
      const gap = Math.max(from - offset, offset - to, 0) + (from > line.to ? line.length : 0);
      // Between a bracket and a word, the word is meant.
      const distance = gap || (/[\w"']/.test(line.text.charAt(from - line.from)) ? 0 : 0.5);
      if (distance < least) [best, least] = [index, distance];
    }
    if (best < 0) return undefined;
    return { own: spanAt(spans, best), twin: spanAt(this.twins[otherThan(language)], best) };
  }
}

function spanAt(spans: Uint32Array, index: number): Span {
  return { from: spans[index] as number, to: spans[index + 1] as number };
}
