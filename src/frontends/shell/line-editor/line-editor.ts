import { CANCELLED, type Answer } from "../repl/console.js";
import { KEY } from "./keyboard.js";
import { CURSOR, visible, type Rendering } from "./rows.js";
import { TextBuffer } from "./text-buffer.js";

/** An action is what a key asks the console to do, if anything. */
export type KeyAction = { answer: Answer } | "complete" | "clear" | "reopen" | undefined;

/** A line editor holds a prompt and the answer that is being typed. */
export interface LineEditor {
  press(key: string): KeyAction;
  /** The pasted text may end in a line break. */
  paste(text: string): KeyAction;
  render(): Rendering;
}

/** Handles the keys that mean the same in every line editor. */
export function pressCommonKey(buffer: TextBuffer, key: string): KeyAction {
  if (key === "\r") return { answer: buffer.text };
  if (key === KEY.interrupt) return { answer: CANCELLED };
  if (key === KEY.end && buffer.text === "") return { answer: null };
  if (key === "\f") return "clear";
  buffer.press(key);
  return undefined;
}

/** Edits a line that the evaluated code reads. */
export class InputLineEditor implements LineEditor {
  private readonly buffer = new TextBuffer();

  constructor(
    private readonly prompt: string,
    private readonly isSecret: boolean,
  ) {}

  press(key: string): KeyAction {
    return pressCommonKey(this.buffer, key);
  }

  paste(text: string): KeyAction {
    this.buffer.insert(text.replace(/\r$/, ""));
    return text.endsWith("\r") ? this.press("\r") : undefined;
  }

  render(): Rendering {
    const { before, after } = this.isSecret ? new TextBuffer() : this.buffer;
    return { text: this.prompt + visible(before) + CURSOR + visible(after) };
  }
}
