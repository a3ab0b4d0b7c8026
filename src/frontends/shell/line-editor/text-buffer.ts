/* eslint-disable no-control-regex -- keys are control characters */

/** A key acts from the cursor to the start of `before`'s match, or to the end of `after`'s. */
type Reach = { before: RegExp } | { after: RegExp };

const CHARACTER_BEFORE = { before: /\P{M}\p{M}*$/u };
const CHARACTER_AFTER = { after: /^\P{M}\p{M}*/u };
const WORD_BEFORE = { before: /(?<![\p{L}\d_])[\p{L}\d_]*[^\p{L}\d_]*$/u };
const WORD_AFTER = { after: /^[^\p{L}\d_]*[\p{L}\d_]*/u };
const LINE_BEFORE = { before: /(?<![^\n])[^\n]*$/ };
const LINE_AFTER = { after: /^[^\n]*/ };

/** These are the Emacs keys that most shells have, and the arrows, Home, End and Delete. */
const BINDINGS: [key: RegExp, "move" | "erase" | "cut", Reach][] = [
  [/^\x02$|^\x1b[[O]D$/, "move", CHARACTER_BEFORE],
  [/^\x06$|^\x1b[[O]C$/, "move", CHARACTER_AFTER],
  [/^\x1bb$|^\x1b\[1;[35]D$/, "move", WORD_BEFORE],
  [/^\x1bf$|^\x1b\[1;[35]C$/, "move", WORD_AFTER],
  [/^\x01$|^\x1b(?:[[O]H|\[[17]~)$/, "move", LINE_BEFORE],
  [/^\x05$|^\x1b(?:[[O]F|\[[48]~)$/, "move", LINE_AFTER],
  [/^[\x7f\b]$/, "erase", CHARACTER_BEFORE],
  [/^\x04$|^\x1b\[3~$/, "erase", CHARACTER_AFTER],
  [/^\x17$|^\x1b[\x7f\b]$/, "cut", WORD_BEFORE],
  [/^\x1bd$/, "cut", WORD_AFTER],
  [/^\x15$/, "cut", LINE_BEFORE],
  [/^\x0b$/, "cut", LINE_AFTER],
];
const YANK = "\x19";
const UNDO = "\x1f";

/** The text that was last cut outlives its line, as in other shells. */
let lastCut = "";

export function isPrintable(key: string): boolean {
  return /^\P{Cc}$/u.test(key);
}

/** A buffer holds one or more lines of text, split at the cursor. */
export class TextBuffer {
  before = "";
  after = "";
  private readonly undoStack: { before: string; after: string }[] = [];

  get text(): string {
    return this.before + this.after;
  }

  /** Gives the cursor's line, up to the cursor. */
  get lineBefore(): string {
    return this.before.slice(this.before.lastIndexOf("\n") + 1);
  }

  set(before: string, after = ""): void {
    this.undoStack.push({ before: this.before, after: this.after });
    this.before = before;
    this.after = after;
  }

  insert(text: string): void {
    this.set(this.before + text, this.after);
  }

  /** Puts text at the start for good, so that no undo removes it. */
  prepend(text: string): void {
    for (const state of [this, ...this.undoStack]) state.before = text + state.before;
  }

  press(key: string): void {
    if (isPrintable(key) || key === "\t") return this.insert(key);
    if (key === YANK) return this.insert(lastCut);
    if (key === UNDO) Object.assign(this, this.undoStack.pop());
    const [, action, reach] = BINDINGS.find(([pattern]) => pattern.test(key)) ?? [];
    if (reach === undefined) return;
    const { text, before, after } = this;
    const start = "before" in reach ? (reach.before.exec(before)?.index ?? 0) : before.length;
    const end = before.length + ("after" in reach ? (reach.after.exec(after)?.[0].length ?? 0) : 0);
    if (action === "move") return this.moveTo("before" in reach ? start : end);
    if (action === "cut") lastCut = text.slice(start, end);
    this.set(text.slice(0, start), text.slice(end));
  }

  /** Tells whether there was a line to move to. */
  moveLine(direction: -1 | 1): boolean {
    const lines = this.text.split("\n");
    const row = this.before.split("\n").length - 1 + direction;
    const line = lines[row];
    if (line === undefined) return false;
    const left = [...line].slice(0, [...this.lineBefore].length).join("");
    this.moveTo([...lines.slice(0, row), left].join("\n").length);
    return true;
  }

  private moveTo(offset: number): void {
    const { text } = this;
    this.before = text.slice(0, offset);
    this.after = text.slice(offset);
  }
}
