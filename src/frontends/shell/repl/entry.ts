import { Cursor } from "../../../../grammar/layout/cursor.js";
import { scan } from "../../../../grammar/lexer/scan.js";
import * as T from "../../../../grammar/lexer/tokens.js";
import { isAtTopLevel, itemStarts, mayStartItem } from "../../../../grammar/reader/item-starts.js";
import { indentationAt } from "../../../../grammar/text/columns.js";
import { openStringOf, TEXT_BLOCK } from "../../../core/assist/open-string.js";
import { runPipeline } from "../../../core/translate/pipeline.js";

const MODULE = /^(?:\s*%.*\n)*\s*-\s*module\b/;

/** Gives the prompt for an entry that has `count` lines so far. */
export function promptFor(count: number): string {
  return `N${count + 1}> `;
}

/** An entry holds the lines typed so far, and knows when they are complete. */
export class Entry {
  readonly lines: string[] = [];
  /** This is the string that the last line left open, from its quote to that line's break. */
  openString = "";
  /** This is the line that `oops` removed, until another takes its place. */
  takenBack: string | undefined;

  get text(): string {
    return this.lines.join("\n");
  }

  get isEmpty(): boolean {
    return this.lines.length === 0;
  }

  get isModule(): boolean {
    return MODULE.test(this.text);
  }

  get isInTextBlock(): boolean {
    return TEXT_BLOCK.test(this.openString);
  }

  /** Tells whether the entry ends in an expression with a dot, which `erl` would now evaluate. */
  get endsInDottedExpression(): boolean {
    if (this.openString !== "" || !this.lines.at(-1)?.includes(".") || this.isModule) return false;
    const { text } = this;
    if (scan(text).tokens.at(-1)?.tokenType !== T.FullStop) return false;
    const last = text.slice(itemStarts(text).at(-1));
    // A macro with a dot reads as a form, but at the prompt it is most often an assertion.
    return /^\s*\?/.test(last) || runPipeline({ text: last }).tree.kind === "expressions";
  }

  /**
   * Takes a line, and tells whether it ends the entry. `pasted` has the lines that came with it and
   * follow it, which show whether a blank line is only a gap in the code.
   */
  add(line: string, pasted: string[]): boolean {
    if (line.trim() !== "" || this.openString !== "") this.append(line);
    else if (!this.isEmpty) {
      // A module takes two blank lines to end.
      const mayEnd = !this.isModule || this.lines.at(-1) === "";
      if (mayEnd && !this.isContinuedBy(pasted)) return true;
      this.lines.push("");
    }
    return false;
  }

  /** Takes a line that cannot end the entry. */
  append(line: string): void {
    this.lines.push(line);
    this.takenBack = undefined;
    this.openString = openStringOf(`${this.openString}${line}\n`);
  }

  /** Removes the last line, and gives it. */
  takeLastLine(): string | undefined {
    this.takenBack = this.lines.pop();
    this.openString = openStringOf(`${this.text}\n`);
    return this.takenBack;
  }

  /** Empties the entry, and gives its text. */
  take(): string {
    const { text } = this;
    this.lines.length = 0;
    this.takenBack = undefined;
    this.openString = "";
    return text.replace(/(?<!\n)\n+$/, "");
  }

  private isContinuedBy(pasted: string[]): boolean {
    const rest = pasted.join("\n").replace(/^\s*\n/, "");
    if (rest.trim() === "") return false;
    const { text } = this;
    const { tree } = runPipeline({ text }, { keepTree: true });
    const [next = ""] = rest.replace(/^(?:\s*%.*\n)+/, "").split(/\n\s*\n/);
    const cursor = new Cursor(next, scan(next).tokens);
    const margin = indentationAt(text, 0);
    if (!cursor.done && !(isAtTopLevel(cursor, margin) && mayStartItem(cursor))) return true;
    if (MODULE.test(next)) return tree.items.length === 0;
    return tree.kind === "forms" && runPipeline({ text: next }).tree.kind === "forms";
  }
}
