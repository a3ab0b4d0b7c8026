import {
  createInterface,
  cursorTo,
  moveCursor,
  clearScreenDown,
  type Interface,
} from "node:readline";
import { PassThrough } from "node:stream";
import { CANCELLED, type OwnConsole, type Reading, type Suggestion } from "./console.js";
import { loadHistory, saveToHistory } from "./history.js";
import { Keyboard, KEY } from "./keyboard.js";

export type Completer = (line: string) => Promise<[string[], string]>;

/** Stands for a line break in an entry that is offered again, since the editor holds one line. */
const BREAK = " ↵ ";

interface Question {
  isCode: boolean;
  /** The suggested indentation, while it is all that the line holds. */
  suggestion: string;
  onlyBefore: RegExp | undefined;
  answer(reading: Reading): void;
}

/** Node's line editor, fed key by key so that indentation and pasting can be handled first. */
export class TerminalConsole implements OwnConsole {
  onInterrupt: (() => void) | undefined;
  complete: Completer = (line) => Promise.resolve([[], line]);
  private readonly keys = new PassThrough();
  private readonly keyboard = new Keyboard(() => this.onKeys());
  private readonly history = loadHistory();
  private readonly editor: Interface;
  private question: Question | undefined;
  private isCompleting = false;
  private isRecalled = false;
  private atLineStart = true;

  constructor() {
    this.editor = createInterface({
      input: this.keys,
      output: process.stdout,
      terminal: true,
      history: this.history,
      historySize: 1000,
      completer: (line: string, done: (error: null, result: [string[], string]) => void) =>
        void this.runCompleter(line, done),
    });
    this.editor.on("line", (line) => this.onLine(line));
    this.editor.on("history", (history) => {
      if (!this.question?.isCode || /^\s*(?:oops|quit|exit)\s*$/.test(history[0] ?? ""))
        history.shift();
      else saveToHistory(history[0] ?? "");
    });
  }

  readCode(prompt: string, suggestion: Suggestion): Promise<Reading> {
    return this.read(prompt, true, suggestion);
  }

  readInput(prompt: string): Promise<Reading> {
    return this.read(prompt, false, { indentation: "" });
  }

  pasted(): string[] {
    return this.keyboard.pastedLines();
  }

  offer(text: string): void {
    const item = text.replaceAll("\n", BREAK);
    if (item !== "" && item !== this.history[0]) this.history.unshift(item);
  }

  /** Output that comes while a line is being typed goes above it. */
  write(text: string): void {
    if (text === "") return;
    if (this.question) {
      moveCursor(process.stdout, 0, -this.editor.getCursorPos().rows);
      cursorTo(process.stdout, 0);
      clearScreenDown(process.stdout);
    }
    process.stdout.write(text);
    this.atLineStart = text.endsWith("\n");
    if (this.question === undefined) return;
    this.endLine();
    process.stdout.write("\n".repeat(this.editor.getCursorPos().rows));
    this.editor.prompt(true);
  }

  writeError(text: string): void {
    this.write(this.atLineStart ? text : `\n${text}`);
  }

  close(): void {
    if (this.question) process.stdout.write("\n");
    this.editor.close();
    this.keyboard.close();
  }

  private read(
    prompt: string,
    isCode: boolean,
    { indentation, onlyBefore }: Suggestion,
  ): Promise<Reading> {
    // A process may still be waiting for a line that nobody will type.
    this.settle(null);
    return new Promise((answer) => {
      this.endLine();
      this.question = {
        isCode,
        suggestion: this.keyboard.isPasting ? "" : indentation,
        onlyBefore,
        answer,
      };
      this.isRecalled = false;
      this.editor.setPrompt(prompt);
      this.editor.prompt();
      this.editor.write(this.question.suggestion);
      this.feed();
    });
  }

  /** Drawing a prompt clears its line. */
  private endLine(): void {
    if (!this.atLineStart) process.stdout.write("\n");
    this.atLineStart = true;
  }

  private onKeys(): void {
    if (this.onInterrupt === undefined || !this.keyboard.takeInterrupt()) return this.feed();
    this.cancel(null);
    this.onInterrupt();
  }

  private feed(): void {
    for (let question = this.question; question && !this.isCompleting; question = this.question) {
      const input = this.keyboard.next();
      if (input === undefined) return;
      if (input.isPasted) this.paste(input.text, question);
      else this.press(input.text, question);
    }
  }

  private paste(text: string, question: Question): void {
    if (question.suggestion !== "") this.clearLine();
    question.suggestion = "";
    this.editor.write(text);
  }

  private press(key: string, question: Question): void {
    const { line } = this.editor;
    const { suggestion } = question;
    question.suggestion = "";
    this.isRecalled ||= KEY.up.test(key);
    const isUnwanted = /^\P{Cc}$/u.test(key) && question.onlyBefore?.test(key) === false;
    const dropsSuggestion = isUnwanted || key === " " || key === KEY.end || KEY.up.test(key);
    if (suggestion !== "" && dropsSuggestion) this.clearLine();
    if (key === KEY.interrupt) this.cancel(CANCELLED);
    else if (key === KEY.end && this.editor.line === "") this.cancel(null);
    else if (key === "\t" && line.trim() === "") this.editor.write("  ");
    else if (KEY.backspace.test(key) && suggestion !== "") {
      this.clearLine();
      this.editor.write((question.suggestion = suggestion.slice(0, -2)));
    } else if (key !== KEY.suspend) this.keys.emit("data", key);
  }

  private async runCompleter(
    line: string,
    done: (error: null, result: [string[], string]) => void,
  ): Promise<void> {
    this.isCompleting = true;
    const nothing: [string[], string] = [[], line];
    done(null, this.question?.isCode ? await this.complete(line).catch(() => nothing) : nothing);
    this.isCompleting = false;
    this.feed();
  }

  private onLine(line: string): void {
    const [first = "", ...others] = this.isRecalled ? line.split(BREAK) : [line];
    this.keyboard.unread(others);
    this.settle(first);
  }

  private cancel(reading: Reading): void {
    if (this.question === undefined) return;
    this.clearLine();
    process.stdout.write("\n");
    this.settle(reading);
  }

  private clearLine(): void {
    this.editor.write(null, { ctrl: true, name: "e" });
    this.editor.write(null, { ctrl: true, name: "u" });
  }

  private settle(reading: Reading): void {
    const { question } = this;
    this.question = undefined;
    question?.answer(reading);
  }
}
