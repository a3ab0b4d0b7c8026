/* eslint-disable no-control-regex -- keys are control characters */

export const KEY = { interrupt: "\x03", end: "\x04", suspend: "\x1a" };

const PASTE_START = "\x1b[200~";
const PASTE_END = "\x1b[201~";
const ONE_KEY = /^(?:\x1b(?:\[[ -?]*[^ -?]|O[^]|(?=\x1b)|[^[O])|[^\x1b])/u;
const TEXT_LINE = /^[^\x00-\x08\x0a-\x1f\x7f]*\r/;

/** The terminal's input, in raw mode. It tells typed keys from pasted text. */
export class Keyboard {
  /** With `\r` for every line break. */
  private buffer = "";
  private inBrackets = false;
  /** Several lines came at once, which is how a paste looks if the terminal does not mark it. */
  private inBurst = false;
  private endedInReturn = false;

  constructor(private readonly onInput: () => void) {
    setRaw(true);
    process.stdin.setEncoding("utf8").on("data", this.receive).on("end", this.hangUp);
  }

  get isPasting(): boolean {
    return this.inBrackets || this.inBurst;
  }

  /** One key, or pasted text up to and with its line break. */
  next(): { text: string; isPasted: boolean } | undefined {
    for (const mark of [PASTE_START, PASTE_END]) {
      if (!this.buffer.startsWith(mark)) continue;
      this.inBrackets = mark === PASTE_START;
      this.take(mark);
      return this.next();
    }
    const line = TEXT_LINE.exec(this.buffer)?.[0];
    const pasted = this.inBrackets
      ? /^[^\r\x1b]*\r|^[^\r\x1b]+/.exec(this.buffer)?.[0]
      : this.inBurst
        ? line
        : undefined;
    const text = pasted ?? ONE_KEY.exec(this.buffer)?.[0];
    return text === undefined
      ? undefined
      : { text: this.take(text), isPasted: pasted !== undefined };
  }

  pastedLines(): string[] {
    return this.isPasting ? (this.buffer.split("\x1b")[0] ?? "").split("\r") : [];
  }

  /** Whether Ctrl-C was typed ahead. It cancels what was typed before it too. */
  takeInterrupt(): boolean {
    const before = this.buffer.slice(0, this.buffer.lastIndexOf(KEY.interrupt) + 1);
    if (before !== "") this.inBrackets = false;
    return this.take(before) !== "";
  }

  /** Whether Ctrl-Z was typed. It does not wait its turn. */
  takeSuspend(): boolean {
    if (this.inBrackets || this.buffer.includes(PASTE_START)) return false;
    const before = this.buffer;
    this.buffer = before.replaceAll(KEY.suspend, "");
    return this.buffer !== before;
  }

  /** Stops the whole job, as the terminal would, and returns when it goes on. */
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
