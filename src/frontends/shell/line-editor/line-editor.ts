import { CANCELLED, type Reading } from "../repl/console.js";
import { KEY } from "./keyboard.js";
import { visible, CURSOR, type Frame } from "./rows.js";
import { TextBuffer } from "./text-buffer.js";

/** What a key asks of the console, if anything. */
export type Outcome = { reading: Reading } | "complete" | "clear" | undefined;

/** A prompt, and the answer that is being typed. */
export interface Question {
  press(key: string): Outcome;
  /** Pasted text, which may end in a line break. */
  paste(text: string): Outcome;
  frame(): Frame;
}

/** The keys that mean the same at any prompt. */
export function edit(buffer: TextBuffer, key: string): Outcome {
  if (key === "\r") return { reading: buffer.text };
  if (key === KEY.interrupt) return { reading: CANCELLED };
  if (key === KEY.end && buffer.text === "") return { reading: null };
  if (key === "\f") return "clear";
  return void buffer.press(key);
}

/** A line for the evaluated code. */
export class InputQuestion implements Question {
  private readonly buffer = new TextBuffer();

  constructor(
    private readonly prompt: string,
    private readonly isSecret: boolean,
  ) {}

  press(key: string): Outcome {
    return edit(this.buffer, key);
  }

  paste(text: string): Outcome {
    this.buffer.insert(text.replace(/\r$/, ""));
    return text.endsWith("\r") ? this.press("\r") : undefined;
  }

  frame(): Frame {
    const { before, after } = this.isSecret ? new TextBuffer() : this.buffer;
    return { text: this.prompt + visible(before) + CURSOR + visible(after) };
  }
}
