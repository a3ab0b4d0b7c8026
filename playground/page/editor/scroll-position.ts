import type { EditorView } from "@codemirror/view";

/** Gives the distance in pixels from the top of the pane to an offset's line. */
export function distanceFromTop(view: EditorView, offset: number): number {
  return view.lineBlockAt(offset).top - view.scrollDOM.scrollTop;
}

/** If the cursor is not visible, the visitor has scrolled away, and must not be pulled back. */
export function isCursorVisible(view: EditorView): boolean {
  const distance = distanceFromTop(view, view.state.selection.main.head);
  return distance > -view.defaultLineHeight && distance < view.scrollDOM.clientHeight;
}
