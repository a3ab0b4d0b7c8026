/* eslint-disable no-control-regex -- keys are control characters */
import { correctIndentation } from "../../../core/assist/line-indentation.js";
import type { Completion } from "../repl/complete.js";
import { promptFor, type Entry } from "../repl/entry.js";
import { coloured } from "./colour.js";
import { HistorySearch } from "./history-search.js";
import { KEY } from "./keyboard.js";
import { pressCommonKey, type KeyAction, type LineEditor } from "./line-editor.js";
import type { Rendering } from "./rows.js";
import { isPrintable, TextBuffer } from "./text-buffer.js";

const UP = /^\x1b[[O]A$|^\x10$/;
const DOWN = /^\x1b[[O]B$|^\x0e$/;
const BACKSPACE = /^[\x7f\b]$/;
const SEARCH = "\x12";
const ALT_ENTER = "\x1b\r";
const INDENT = "  ";

/** Edits the next line of an entry, or all the lines of one that was reopened or recalled. */
export class CodeLineEditor implements LineEditor {
  private readonly buffer = new TextBuffer();
  /** This is true while the line holds nothing except the suggested indentation. */
  private isSuggested: boolean;
  /** This indexes the history entry that is being edited. The new entry is -1. */
  private recalled = -1;
  private readonly editedEntries = new Map<number, string>();
  /** This is true once the entry's earlier lines have moved into the buffer. */
  private isReopened = false;
  /** Only a line that was typed on is reindented, and never one that was just recalled or pasted. */
  private isTyped = false;
  private search: HistorySearch | undefined;
  private choices: string[] = [];

  constructor(
    private readonly entry: Entry,
    suggestion: string,
    private readonly history: string[],
    private readonly hasColour: boolean,
  ) {
    this.buffer.set(suggestion);
    this.isSuggested = suggestion !== "";
  }

  get textBeforeCursor(): string {
    return [...this.entry.lines, this.buffer.before].join("\n");
  }

  /** Gives the lines that the entry no longer holds, which Ctrl-C must not lose. */
  get reopenedText(): string {
    if (!this.isReopened) return "";
    return (this.recalled < 0 ? this.buffer.text : (this.editedEntries.get(-1) ?? "")).trimEnd();
  }

  press(key: string): KeyAction {
    const { buffer } = this;
    this.choices = [];
    if (this.search && this.pressInSearch(this.search, key)) return undefined;
    if (this.isSuggested && this.pressAtSuggestion(key)) return undefined;
    if (UP.test(key) || DOWN.test(key) || key === SEARCH) this.isTyped = false;
    else if (isPrintable(key)) this.isTyped = true;
    if (UP.test(key)) return this.moveUp();
    if (key === " " || key === "\r" || key === ALT_ENTER) this.reindent(key !== " ");
    // Enter on an earlier line must not evaluate the entry, as its blank last line would.
    if (key === "\r" && buffer.after.includes("\n"))
      buffer.set(buffer.before, buffer.after.replace(/\n[^\S\n]*$/, ""));
    if (DOWN.test(key)) this.moveVertically(1);
    else if (key === SEARCH) this.search = new HistorySearch(this.history);
    else if (key === ALT_ENTER) buffer.insert(`\n${/^\s*/.exec(buffer.lineBefore)?.[0]}`);
    else if (key !== "\t") return pressCommonKey(buffer, key);
    else if (buffer.lineBefore.trim() === "") buffer.insert(INDENT);
    else return "complete";
    return undefined;
  }

  paste(text: string): KeyAction {
    this.isTyped = false;
    if (this.search) {
      for (const key of text) this.press(key === "\r" ? "" : key);
      return undefined;
    }
    if (this.isSuggested) this.buffer.set("");
    this.isSuggested = false;
    const isLine = text.endsWith("\r") && !this.buffer.text.includes("\n");
    this.buffer.insert(text.replace(/\r$/, isLine ? "" : "\n"));
    return isLine ? { answer: this.buffer.text } : undefined;
  }

  /** Inserts the common prefix of the choices, or lists them if that would add nothing. */
  offer({ word, choices, isHint }: Completion): void {
    // The choices are sorted, so what the first and the last share, they all share.
    const first = choices[0] ?? "";
    const last = choices.at(-1) ?? "";
    let common = word.length;
    while (!isHint && common < first.length && first[common] === last[common]) common++;
    if (common > word.length) this.buffer.insert(first.slice(word.length, common));
    else this.choices = choices;
  }

  render(): Rendering {
    const { entry, search } = this;
    const { before, after } = search?.match ?? this.buffer;
    const lines = coloured(before, after, entry.openString, this.hasColour).split("\n");
    const text = lines.map((line, row) => promptFor(entry.lines.length + row) + line).join("\n");
    return { text, notes: search ? [search.status] : this.choices };
  }

  /** Tells whether the search consumed the key. Any other key accepts the match, and then acts. */
  private pressInSearch(search: HistorySearch, key: string): boolean {
    if (key === SEARCH) search.older();
    else if (BACKSPACE.test(key)) search.shorten();
    else if (isPrintable(key)) search.lengthen(key);
    else if (key === KEY.interrupt || key === "\x07") this.search = undefined;
    else {
      const { match } = search;
      if (match) this.buffer.set(match.before + match.after);
      this.search = undefined;
      return key === "\t";
    }
    return true;
  }

  /** Tells whether the key was consumed. */
  private pressAtSuggestion(key: string): boolean {
    const { buffer } = this;
    if (BACKSPACE.test(key)) {
      buffer.set(buffer.text.slice(0, -INDENT.length));
      return true;
    }
    this.isSuggested = false;
    if (key === " " || key === KEY.end) buffer.set("");
    return false;
  }

  /** Moves the line that is being typed to the column that its text now calls for. */
  private reindent(isComplete: boolean): void {
    const { before, after, lineBefore } = this.buffer;
    if (!this.isTyped || !/^(?:\n|$)/.test(after)) return;
    const above = this.textBeforeCursor.split("\n").slice(0, -1).join("\n");
    const line = correctIndentation(above, lineBefore, isComplete) + lineBefore.trimStart();
    if (line !== lineBefore)
      this.buffer.set(before.slice(0, before.length - lineBefore.length) + line, after);
  }

  /** Goes to the line that `oops` took back, then through the entry, and then to the history. */
  private moveUp(): KeyAction {
    const { buffer, entry } = this;
    if (entry.isEmpty || buffer.before.includes("\n")) this.moveVertically(-1);
    else if (entry.takenBack && buffer.text.trim() === "") {
      buffer.set(entry.takenBack);
      entry.takenBack = undefined;
    } else {
      buffer.prepend(`${entry.lines.join("\n")}\n`);
      entry.take();
      this.isReopened = true;
      buffer.moveLine(-1);
      return "reopen";
    }
    return undefined;
  }

  /** Moves by a line, or past the first or last line to another entry. Edits are kept. */
  private moveVertically(direction: -1 | 1): void {
    if (this.buffer.moveLine(direction)) return;
    const index = this.recalled - direction;
    const text = this.editedEntries.get(index) ?? this.history[index];
    if (text === undefined) return;
    this.editedEntries.set(this.recalled, this.buffer.text);
    this.recalled = index;
    this.buffer.set(text);
  }
}
