import { isolateHistory } from "@codemirror/commands";
import { setDiagnostics, type Diagnostic } from "@codemirror/lint";
import type { EditorView } from "@codemirror/view";
import type { Fix, Problem, Span } from "../../worker/protocol.js";
import { element, prose } from "../common/dom.js";
import { isCursorVisible } from "./scroll-position.js";

/** Shows problems in the text, and in a list below it that works by keyboard and by touch. */
export class ProblemList {
  /** Once the text changes, the offsets no longer fit it. */
  private isCurrent = false;

  constructor(
    private readonly view: EditorView,
    private readonly list: HTMLElement,
  ) {}

  show(problems: Problem[]): void {
    this.isCurrent = true;
    const diagnostics = problems.map((problem): Diagnostic => {
      const { from, to, severity, message } = problem;
      return { from, to, severity, message, renderMessage: () => this.describe(problem) };
    });
    // The list takes room from the editor, and might cover the line that is being typed.
    const scrollIntoView = problems.length > 0 && isCursorVisible(this.view);
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics), { scrollIntoView });
    this.list.replaceChildren(
      ...problems.map((problem) =>
        element(
          "li",
          { className: problem.severity },
          this.linkTo(problem, `${problem.severity === "error" ? "Error" : "Warning"}, line`),
          this.describe(problem),
        ),
      ),
    );
  }

  disable(): void {
    this.isCurrent = false;
    for (const button of this.list.querySelectorAll("button")) button.disabled = true;
  }

  private describe({ message, hint, labels, fixes }: Problem): HTMLElement {
    const note = (...parts: (Node | string)[]): Node =>
      element("p", { className: "note" }, ...parts);
    return element(
      "div",
      { className: "problem" },
      element("p", {}, ...prose(message)),
      ...fixes.map((fix) =>
        element(
          "button",
          { className: "fix", onclick: () => this.apply(fix) },
          ...prose(fix.title),
        ),
      ),
      ...labels.map((label) => note(this.linkTo(label, "Line"), ": ", ...prose(label.message))),
      ...(hint === undefined ? [] : [note(...prose(hint))]),
    );
  }

  private linkTo({ from, to }: Span, label: string): HTMLElement {
    const { doc } = this.view.state;
    const onclick = (): void => {
      if (!this.isCurrent) return;
      this.view.focus();
      this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    };
    const line = doc.lineAt(Math.min(from, doc.length)).number;
    return element("button", { className: "link", onclick }, `${label} ${line}`);
  }

  private apply({ from, to, insert }: Fix): void {
    if (!this.isCurrent) return;
    this.view.focus();
    this.view.dispatch({
      changes: { from, to, insert },
      selection: { anchor: from + insert.length },
      scrollIntoView: true,
      annotations: isolateHistory.of("full"),
    });
  }
}
