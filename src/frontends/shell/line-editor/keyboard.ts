/* eslint-disable no-control-regex -- keys are control characters */

export const KEY = { interrupt: "\x03", end: "\x04", suspend: "\x1a" };

const PASTE_START = "\x1b[200~";
const PASTE_END = "\x1b[201~";
const ONE_KEY = /^(?:\x1b(?:\[[ -?]*[^ -?]|O[^]|(?=\x1b)|[^[O])|[^\x1b])/u;
const BRACKETED_LINE = /^[^\r\x1b]*\r|^[^\r\x1b]+/;
const TEXT_LINE = /^[^\x00-\x08\x0a-\x1f\x7f]*\r/;

/** Reads the terminal's input in raw mode, and tells typed keys from pasted text. */
export class Keyboard {
  /** Every line break in the buffer is a `\r`. */
  private buffer = "";
  private inBracketedPaste = false;
  /** Several lines came at once, which is how a paste looks if the terminal does not mark it. */
  private inBurst = false;
  private endedInReturn = false;

  constructor(private readonly onInput: () => void) {
    setRaw(true);
    process.stdin.setEncoding("utf8").on("data", this.receive).on("end", this.hangUp);
  }

  get isPasting(): boolean {
    return this.inBracketedPaste || this.inBurst;
  }

  /** Takes one key, or pasted text up to and including its line break. */
  next(): { text: string; isPasted: boolean } | undefined {
    for (const mark of [PASTE_START, PASTE_END]) {
      if (!this.buffer.startsWith(mark)) continue;
      this.inBracketedPaste = mark === PASTE_START;
      this.take(mark);
      return this.next();
    }
    const pattern = this.inBracketedPaste ? BRACKETED_LINE : TEXT_LINE;
    const pasted = this.isPasting ? pattern.exec(this.buffer)?.[0] : undefined;
    const text = pasted ?? ONE_KEY.exec(this.buffer)?.[0];
    if (text === undefined) return undefined;
    return { text: this.take(text), isPasted: pasted !== undefined };
  }

  pastedLines(): string[] {
    return this.isPasting ? (this.buffer.split("\x1b")[0] ?? "").split("\r") : [];
  }

  /** Tells whether Ctrl-C was typed ahead, and if so discards everything up to it. */
  takeInterrupt(): boolean {
    const before = this.buffer.slice(0, this.buffer.lastIndexOf(KEY.interrupt) + 1);
    if (before !== "") this.inBracketedPaste = false;
    return this.take(before) !== "";
  }

  /** Tells whether Ctrl-Z was typed. It acts at once, ahead of earlier keys. */
  takeSuspend(): boolean {
    if (this.inBracketedPaste || this.buffer.includes(PASTE_START)) return false;
    const before = this.buffer;
    this.buffer = before.replaceAll(KEY.suspend, "");
    return this.buffer !== before;
  }

  /** Stops the whole job, as the terminal would, and returns when the job is resumed. */
  suspend(): void {
    setRaw(false);
    process.kill(0, "SIGTSTP");
    setRaw(true);
  }

  close(): void {
    setRaw(false);
    process.stdin.off("data", this.receive).off("end", this.hangUp).pause();
  }

  private take(text: string): string {
    this.buffer = this.buffer.slice(text.length);
    this.inBurst &&= this.buffer !== "";
    return text;
  }

  private readonly receive = (chunk: string): void => {
    const text = (this.endedInReturn ? chunk.replace(/^\n/, "") : chunk).replace(/\r?\n/g, "\r");
    this.endedInReturn = chunk.endsWith("\r");
    this.buffer += text;
    this.inBurst ||= /\r+[^\r]/.test(text);
    this.onInput();
  };

  private readonly hangUp = (): void => this.receive(KEY.interrupt + KEY.end);
}

/** In raw mode, the terminal is also asked to mark what is pasted. */
function setRaw(isRaw: boolean): void {
  process.stdin.setRawMode(isRaw);
  process.stdout.write(`\x1b[?2004${isRaw ? "h" : "l"}`);
}
