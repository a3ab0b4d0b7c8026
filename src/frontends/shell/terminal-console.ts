import { StringDecoder } from "node:string_decoder";
import { suggestIndentation } from "../../core/assist/next-indentation.js";
import type { DeviceOutput, InputRequest } from "../../jobs/evaluator/device.js";
import { wantsColour } from "../../system/files/standard-streams.js";
import { History } from "./history.js";
import { CodeLineEditor } from "./line-editor/code-line-editor.js";
import { Keyboard } from "./line-editor/keyboard.js";
import { InputLineEditor, type LineEditor } from "./line-editor/line-editor.js";
import { Screen } from "./line-editor/screen.js";
import type { Completion } from "./repl/complete.js";
import { CANCELLED, type Answer, type DeviceConsole } from "./repl/console.js";
import type { Entry } from "./repl/entry.js";

/** Sends a terminal's keys to the current line editor, and keeps output above it. */
export class TerminalConsole implements DeviceConsole {
  readonly replaces: DeviceOutput["stream"][] = ["user", "standard_error"];
  readonly evaluatesAtDot = true;
  onInterrupt: (() => void) | undefined;
  complete: ((text: string) => Promise<Completion>) | undefined;
  private readonly screen = new Screen();
  private readonly keyboard = new Keyboard(() => this.onKeys());
  private readonly history = new History();
  private readonly decoder = new StringDecoder();
  /** The first read is on the screen. A read by the evaluated code goes before the shell's own. */
  private readonly reads: { lineEditor: LineEditor; answer(line: Answer): void }[] = [];
  private isCompleting = false;

  readCode(entry: Entry): Promise<Answer> {
    if (entry.isEmpty) this.screen.keepCommitted();
    const indentation = this.keyboard.isPasting ? "" : suggestIndentation(entry.text);
    const lineEditor = new CodeLineEditor(entry, indentation, this.history.entries, wantsColour());
    return this.read(lineEditor, this.reads.length);
  }

  async input({ prompt, isSecret, signal }: InputRequest): Promise<string | null> {
    this.screen.write(prompt);
    // The unfinished last line of output becomes the prompt.
    const lineEditor = new InputLineEditor(this.screen.takeLastLine(), isSecret);
    signal.addEventListener("abort", () => this.withdraw(lineEditor));
    const line = await this.read(lineEditor, 0);
    if (line === CANCELLED) throw new Error("interrupted");
    return line === null ? null : `${line}\n`;
  }

  pasted(): string[] {
    return this.keyboard.pastedLines();
  }

  remember(text: string, shouldSave: boolean): void {
    this.history.add(text, shouldSave);
  }

  size(): { columns: number; rows: number } {
    return this.screen.size;
  }

  output({ bytes }: DeviceOutput): void {
    this.outputOfVm(bytes);
  }

  /** This also takes output that bypasses the I/O devices, such as that of `erlang:display/1`. */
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

  private read(lineEditor: LineEditor, placeInQueue: number): Promise<Answer> {
    return new Promise((answer) => {
      this.reads.splice(placeInQueue, 0, { lineEditor, answer });
      this.handleKeys();
    });
  }

  private onKeys(): void {
    if (this.keyboard.takeSuspend()) this.screen.yieldTo(() => this.keyboard.suspend());
    if (this.onInterrupt === undefined || !this.keyboard.takeInterrupt()) return this.handleKeys();
    this.withdraw(this.reads[0]?.lineEditor);
    this.onInterrupt();
  }

  /** Handles all the keys that have arrived, and then draws once. */
  private handleKeys(): void {
    for (let read = this.reads[0]; read && !this.isCompleting; read = this.reads[0]) {
      const input = this.keyboard.next();
      if (input === undefined) break;
      const { lineEditor } = read;
      const action = input.isPasted ? lineEditor.paste(input.text) : lineEditor.press(input.text);
      if (action === "clear") this.screen.write("\x1b[H\x1b[2J");
      else if (action === "complete") void this.completeIn(lineEditor as CodeLineEditor);
      else if (action === "reopen") this.screen.retractCommitted();
      else if (action !== undefined) {
        this.screen.commit(lineEditor.render());
        if (!(lineEditor instanceof CodeLineEditor)) this.screen.keepCommitted();
        else if (action.answer === CANCELLED) this.remember(lineEditor.reopenedText, false);
        this.reads.shift()?.answer(action.answer);
      }
    }
    this.screen.show(this.reads[0]?.lineEditor.render());
  }

  private async completeIn(lineEditor: CodeLineEditor): Promise<void> {
    this.isCompleting = true;
    const completion = await this.complete?.(lineEditor.textBeforeCursor).catch(() => undefined);
    if (completion) lineEditor.offer(completion);
    this.isCompleting = false;
    this.handleKeys();
  }

  /** Drops a read whose caller has gone. The read gets no answer. */
  private withdraw(lineEditor: LineEditor | undefined): void {
    if (lineEditor === undefined || this.reads[0]?.lineEditor !== lineEditor) return;
    this.screen.commit(lineEditor.render());
    this.screen.keepCommitted();
    this.reads.shift();
    this.handleKeys();
  }
}
