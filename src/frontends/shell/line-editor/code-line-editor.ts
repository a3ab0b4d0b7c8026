/* eslint-disable no-control-regex -- keys are control characters */
import type { Suggestion } from "../../../core/assist/next-indentation.js";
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

/** Edits the next line of an entry, or all the lines of an entry that was recalled. */
export class CodeLineEditor implements LineEditor {
  private readonly buffer = new TextBuffer();
  /** This is true while the line holds nothing except the suggested indentation. */
  private isSuggested: boolean;
  /** This indexes the history entry that is being edited. The new entry is -1. */
  private recalled = -1;
  private readonly editedEntries = new Map<number, string>();
  private search: HistorySearch | undefined;
  private choices: string[] = [];

  constructor(
    private readonly entry: Entry,
    private readonly suggestion: Suggestion,
    private readonly history: string[],
    private readonly hasColour: boolean,
  ) {
    this.buffer.set(suggestion.indentation);
    this.isSuggested = suggestion.indentation !== "";
  }

  get textBeforeCursor(): string {
    return [...this.entry.lines, this.buffer.before].join("\n");
  }

  press(key: string): KeyAction {
    const { buffer } = this;
    this.choices = [];
    if (this.search && this.pressInSearch(this.search, key)) return undefined;
    if (this.isSuggested && this.pressAtSuggestion(key)) return undefined;
    if (UP.test(key)) this.moveVertically(-1);
    else if (DOWN.test(key)) this.moveVertically(1);
    else if (key === SEARCH) this.search = new HistorySearch(this.history);
    else if (key === ALT_ENTER) buffer.insert(`\n${/^\s*/.exec(buffer.lineBefore)?.[0]}`);
    else if (key !== "\t") return pressCommonKey(buffer, key);
    else if (buffer.lineBefore.trim() === "") buffer.insert(INDENT);
    else return "complete";
    return undefined;
  }

  paste(text: string): KeyAction {
    if (this.search) {
      for (const key of text) this.press(key === "\r" ? "" : key);
      return undefined;
    }
    if (this.isSuggested) this.buffer.set("");
    this.isSuggested = false;
    const isLine = text.endsWith("\r") && !this.buffer.text.includes("\n");
    this.buffer.insert(text.replace(/\r$/, isLine ? "" : "\n"));
    return isLine ? this.press("\r") : undefined;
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
    const isUnwanted = isPrintable(key) && this.suggestion.onlyBefore?.test(key) === false;
    if (isUnwanted || key === " " || key === KEY.end) buffer.set("");
    return false;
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
