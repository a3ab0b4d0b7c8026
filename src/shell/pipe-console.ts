import { createInterface, type Interface } from "node:readline";
import { print, printError } from "../terminal/terminal.js";
import type { OwnConsole, Reading } from "./console.js";

/** Standard input as it comes, with no prompts of the shell's. */
export class PipeConsole implements OwnConsole {
  private reader: Interface | undefined;
  private lines: AsyncIterator<string, undefined> | undefined;

  async readCode(): Promise<Reading> {
    this.reader ??= createInterface({ input: process.stdin, crlfDelay: Infinity, terminal: false });
    this.lines ??= this.reader[Symbol.asyncIterator]();
    return (await this.lines.next()).value ?? null;
  }

  readInput(prompt: string): Promise<Reading> {
    print(prompt);
    return this.readCode();
  }

  /** What has arrived so far depends on timing, and must not change the meaning. */
  pasted(): string[] {
    return [];
  }

  offer(): void {}

  write(text: string): void {
    print(text);
  }

  writeError(text: string): void {
    printError(text);
  }

  close(): void {
    this.reader?.close();
  }
}
