import { defaultKeymap, historyKeymap, indentLess, indentMore } from "@codemirror/commands";
import { searchKeymap } from "@codemirror/search";
import type { Extension } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { nextIndentation } from "neaterl/browser";
import { colours } from "./colours.js";

const DAY_MS = 24 * 60 * 60 * 1000;

export const keys: Extension = [
  keymap.of([
    { key: "Enter", run: openLine, shift: openLine },
    { key: "Tab", run: indentMore, shift: indentLess },
    ...searchKeymap,
    ...defaultKeymap,
    ...historyKeymap,
  ]),
  // Someone who is tabbing through the page is not trapped. Tab indents after a click or another
  // key.
  EditorView.domEventObservers({
    focus: (_, view) => view.setTabFocusMode(DAY_MS),
    click: (_, view) => view.setTabFocusMode(false),
  }),
];

function openLine(view: EditorView): boolean {
  const { state } = view;
  const { from, to } = state.selection.main;
  const line = state.doc.lineAt(from);
  const before = state.sliceDoc(line.from, from);
  const after = state.sliceDoc(to, state.doc.lineAt(to).to);
  // If the cursor is in a line's indentation, the line moves down unchanged.
  const isInMargin = before.trim() === "";
  const start = view.plugin(colours)?.restartBefore(line.from) ?? 0;
  const insert = `\n${isInMargin ? before : nextIndentation(state.sliceDoc(start, from))}`;
  const spaces = isInMargin ? 0 : after.length - after.trimStart().length;
  view.dispatch({
    changes: { from, to: to + spaces, insert },
    selection: { anchor: from + insert.length },
    scrollIntoView: true,
    userEvent: "input",
  });
  return true;
}
