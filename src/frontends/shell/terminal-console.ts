import { StringDecoder } from "node:string_decoder";
import type { Output, Read } from "../../jobs/evaluator/device.js";
import { wantsColour } from "../../system/files/standard-streams.js";
import type { Completion } from "./repl/complete.js";
import { CANCELLED, type OwnConsole, type Reading } from "./repl/console.js";
import { CodeQuestion } from "./line-editor/code-line-editor.js";
import { Keyboard } from "./line-editor/keyboard.js";
import { InputQuestion, type Question } from "./line-editor/line-editor.js";
import { Screen } from "./line-editor/screen.js";
import type { Entry } from "./repl/entry.js";
import { History } from "./history.js";

interface Asked {
  question: Question;
  answer(reading: Reading): void;
}

/** Gives the keys to whoever asks for a line, and keeps output above that line. */
export class TerminalConsole implements OwnConsole {
  readonly standsFor: Output["stream"][] = ["user", "standard_error"];
  onInterrupt: (() => void) | undefined;
  complete: ((text: string) => Promise<Completion>) | undefined;
  private readonly screen = new Screen();
  private readonly keyboard = new Keyboard(() => this.onKeys());
  private readonly history = new History();
  private readonly decoder = new StringDecoder();
  /** The first is on the screen. A read by the evaluated code goes before the shell's own. */
  private readonly asked: Asked[] = [];
  private isCompleting = false;

  readCode(entry: Entry): Promise<Reading> {
    const suggestion = this.keyboard.isPasting ? { indentation: "" } : entry.suggestion;
    const question = new CodeQuestion(entry, suggestion, this.history.entries, wantsColour());
    return new Promise((answer) => {
      this.asked.push({ question, answer });
      this.feed();
    });
  }

  async input({ prompt, isSecret, signal }: Read): Promise<string | null> {
    this.screen.write(prompt);
    // Whatever stands on the last line of output is the prompt.
    const question = new InputQuestion(this.screen.takeLastLine(), isSecret);
    signal.addEventListener("abort", () => this.withdraw(question));
    const reading = await new Promise<Reading>((answer) => {
      this.asked.unshift({ question, answer });
      this.feed();
    });
    if (reading === CANCELLED) throw new Error("interrupted");
    return reading === null ? null : `${reading}\n`;
  }

  pasted(): string[] {
    return this.keyboard.pastedLines();
  }

  remember(text: string, forGood: boolean): void {
    this.history.add(text, forGood);
  }

  size(): { columns: number; rows: number } {
    return this.screen.size;
  }

  output({ bytes }: Output): void {
    this.outputOfVm(bytes);
  }

  /** Also what passes by the devices, such as `erlang:display/1`. */
  readonly outputOfVm = (bytes: Uint8Array): void =>
    this.write(this.decoder.write(Buffer.from(bytes)));

  write(text: string): void {
    this.screen.write(text);
  }

  writeError(text: string): void {
    this.screen.writeLines(text);
  }

  close(): void {
    this.screen.close();
    this.keyboard.close();
  }

  private onKeys(): void {
    if (this.keyboard.takeSuspend()) this.screen.aside(() => this.keyboard.suspend());
    if (this.onInterrupt === undefined || !this.keyboard.takeInterrupt()) return this.feed();
    this.withdraw(this.asked[0]?.question);
    this.onInterrupt();
  }

  /** Draws once, however many keys have come. */
  private feed(): void {
    for (let asked = this.asked[0]; asked && !this.isCompleting; asked = this.asked[0]) {
      const input = this.keyboard.next();
      if (input === undefined) break;
      const { question } = asked;
      const outcome = input.isPasted ? question.paste(input.text) : question.press(input.text);
      if (outcome === "clear") this.screen.write("\x1b[H\x1b[2J");
      else if (outcome === "complete") void this.completeIn(question as CodeQuestion);
      else if (outcome !== undefined) {
        this.screen.commit(question.frame());
        this.asked.shift()?.answer(outcome.reading);
      }
    }
    this.screen.show(this.asked[0]?.question.frame());
  }

  private async completeIn(question: CodeQuestion): Promise<void> {
    this.isCompleting = true;
    const completion = await this.complete?.(question.textBeforeCursor).catch(() => undefined);
    if (completion) question.offer(completion);
    this.isCompleting = false;
    this.feed();
  }

  /** Its reader has gone, and gets no answer. */
  private withdraw(question: Question | undefined): void {
    if (question === undefined || this.asked[0]?.question !== question) return;
    this.screen.commit(question.frame());
    this.asked.shift();
    this.feed();
  }
}
