import type { EditorView } from "@codemirror/view";

/** How far below the top of the pane an offset's line is, in pixels. */
export function depthOf(view: EditorView, offset: number): number {
  return view.lineBlockAt(offset).top - view.scrollDOM.scrollTop;
}

/** If it is not, the visitor has scrolled away, and must not be pulled back. */
export function isCursorInSight(view: EditorView): boolean {
  const depth = depthOf(view, view.state.selection.main.head);
  return depth > -view.defaultLineHeight && depth < view.scrollDOM.clientHeight;
}
