import { history, isolateHistory } from "@codemirror/commands";
import { search } from "@codemirror/search";
import { Annotation, EditorState, Transaction, type ChangeSpec } from "@codemirror/state";
import {
  drawSelection,
  EditorView,
  highlightSpecialChars,
  lineNumbers,
  placeholder,
  type ViewUpdate,
} from "@codemirror/view";
import type { Language, Problem, Span } from "../../worker/protocol.js";
import { find } from "../common/dom.js";
import { NAMES } from "../common/draft.js";
import { colours } from "./colours.js";
import { keys } from "./keys.js";
import { insertions, twinMarks } from "./marks.js";
import { ProblemList } from "./problem-list.js";

interface Listeners {
  /** The visitor changed the text. */
  onType: (text: string) => void;
  /** The visitor moved the cursor. */
  onMove: () => void;
}

/** Marks a change that the page made, as opposed to the visitor. */
const byPage = Annotation.define<boolean>();

/** A pane is one language's editor, with its status and its list of problems. */
export class Pane {
  readonly view: EditorView;
  private readonly section: HTMLElement;
  private readonly problems: ProblemList;
  private isNew = true;

  constructor(
    language: Language,
    private readonly listeners: Listeners,
  ) {
    this.section = find(`#${language}`);
    this.view = new EditorView({
      parent: find(".editor", this.section),
      extensions: [
        lineNumbers(),
        highlightSpecialChars(),
        drawSelection(),
        history({ minDepth: 1000 }),
        // Erlang that mixes tabs with spaces, as OTP's does, counts on this width.
        EditorState.tabSize.of(8),
        // The browser's own search would see only the lines that are drawn.
        search({ top: true }),
        placeholder(`Type or paste ${NAMES[language]} here`),
        colours,
        keys,
        insertions.field,
        twinMarks.field,
        EditorView.contentAttributes.of({
          "aria-label": NAMES[language],
          "aria-describedby": "keys",
        }),
        EditorView.updateListener.of((update) => this.updated(update)),
      ],
    });
    this.problems = new ProblemList(this.view, find(".problems", this.section));
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Shows another text, from its top. */
  load(text: string): void {
    this.showProblems([]);
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: text },
      selection: { anchor: 0 },
      scrollIntoView: true,
      annotations: [...this.pageAnnotations(text), isolateHistory.of("before")],
    });
  }

  /** Shows what the other pane's text has become. */
  follow(text: string, inserted: Span[]): void {
    this.view.dispatch({
      changes: difference(this.text, text),
      effects: insertions.show(inserted),
      annotations: this.pageAnnotations(text),
    });
  }

  /** Replaces the text as if the visitor had, and keeps the cursor on its line. */
  rewrite(text: string): void {
    const { state } = this.view;
    const changes = state.changes(difference(this.text, text));
    const doc = changes.apply(state.doc);
    const line = doc.line(Math.min(state.doc.lineAt(state.selection.main.head).number, doc.lines));
    this.view.dispatch({
      changes,
      selection: { anchor: line.to },
      scrollIntoView: true,
      annotations: isolateHistory.of("full"),
    });
  }

  showProblems(problems: Problem[]): void {
    this.problems.show(problems);
  }

  setStatus(status: "current" | "waiting" | "stale", message = ""): void {
    // A stale pane stays stale until the worker's answer arrives.
    if (status === "waiting" && this.section.dataset["status"] === "stale") return;
    this.section.dataset["status"] = status;
    find(".status", this.section).textContent = message;
  }

  /** Undo also reverts the page's own changes, except the loading of the first text. */
  private pageAnnotations(text: string): Annotation<boolean>[] {
    const isUndoable = !this.isNew;
    this.isNew &&= text === "";
    return [byPage.of(true), Transaction.addToHistory.of(isUndoable)];
  }

  private updated({ docChanged, selectionSet, focusChanged, transactions }: ViewUpdate): void {
    if (transactions.some((transaction) => transaction.annotation(byPage))) return;
    if (docChanged) {
      this.isNew = false;
      this.problems.disable();
      this.listeners.onType(this.text);
    } else if ((selectionSet || focusChanged) && this.view.hasFocus) this.listeners.onMove();
  }
}

/** Gives one change that keeps the common start and end, and so the scroll position. */
function difference(before: string, after: string): ChangeSpec {
  const most = Math.min(before.length, after.length);
  let start = 0;
  let end = 0;
  while (start < most && before[start] === after[start]) start++;
  while (start + end < most && before.at(-1 - end) === after.at(-1 - end)) end++;
  return { from: start, to: before.length - end, insert: after.slice(start, after.length - end) };
}
