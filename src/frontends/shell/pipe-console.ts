import { isUtf8 } from "node:buffer";
import { declaresLatin1, withoutByteOrderMark } from "../../core/source/encoding.js";
import type { DeviceOutput, InputRequest } from "../../jobs/evaluator/device.js";
import { complain, EXIT, print, printError } from "../../system/files/standard-streams.js";
import { InputBytes } from "./input-bytes.js";
import { CANCELLED, type Answer, type DeviceConsole } from "./repl/console.js";
import type { Entry } from "./repl/entry.js";

/** This console reads input that is not a terminal, and prints no prompts of its own. */
export class PipeConsole implements DeviceConsole {
  readonly replaces: DeviceOutput["stream"][] = ["user"];
  readonly abandoned = new Promise<void>((resolve) => process.stdout.on("error", () => resolve()));
  readonly write = print;
  readonly writeError = printError;
  private readonly bytes = new InputBytes();
  private lineCount = 0;
  private isLatin1 = false;

  async readCode(entry: Entry): Promise<Answer> {
    const line = await this.readLine();
    if (typeof line !== "object" || line === null) return line;
    // The rest of a broken entry must not run alone.
    const message = `line ${this.lineCount} of the input is not valid UTF-8, so its entry is skipped`;
    complain(`${message}. For Latin-1, start with \`%% coding: latin-1\`.`, EXIT.errors);
    for (let next: typeof line | string | null = line; next !== null; next = await this.readLine())
      if (entry.add(typeof next === "string" ? next : next.garbled, [])) break;
    return CANCELLED;
  }

  input({ prompt, wantsLine, signal }: InputRequest): Promise<Uint8Array | null> {
    print(prompt);
    return this.bytes.read({ wantsLine, signal, isUrgent: true });
  }

  output({ bytes }: DeviceOutput): void {
    print(bytes);
  }

  close(): void {
    this.bytes.close();
  }

  private async readLine(): Promise<string | null | { garbled: string }> {
    const bytes = await this.bytes.read({ wantsLine: true });
    if (bytes === null) return null;
    if (++this.lineCount <= 2) this.isLatin1 ||= declaresLatin1(bytes.toString("latin1"));
    const text = bytes.toString(this.isLatin1 ? "latin1" : "utf8").replace(/\r?\n$/, "");
    if (this.isLatin1) return text;
    if (!isUtf8(bytes)) return { garbled: text };
    return this.lineCount === 1 ? withoutByteOrderMark(text) : text;
  }
}
