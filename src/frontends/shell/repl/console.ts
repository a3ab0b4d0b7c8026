import type { Device } from "../../../jobs/evaluator/device.js";
import type { Entry } from "./entry.js";

/** A read gives this if the user presses Ctrl-C at the prompt. */
export const CANCELLED = Symbol("cancelled");

/** An answer is a line, the lines of a recalled entry, or null at the end of input. */
export type Answer = string | null | typeof CANCELLED;

/** A console supplies the shell's lines, and shows its results. */
export interface Console {
  /** A pipe's entries wait for their blank line, since the code may read what follows that line. */
  readonly evaluatesAtDot?: boolean;
  /** Reads the entry's next line. */
  readCode(entry: Entry): Promise<Answer>;
  /** In a terminal, this gives the unread lines that were pasted with the latest one. */
  pasted?(): string[];
  /** Puts text where the Up arrow finds it first. Only a `persistent` text is saved for later sessions. */
  remember?(text: string, persistent: boolean): void;
  write(text: string): void | Promise<void>;
  writeError(text: string): void | Promise<void>;
  /** The shell sets this while an entry runs, and the console calls it on Ctrl-C. */
  onInterrupt?: (() => void) | undefined;
}

/** This console is also the I/O device of the evaluated code. */
export interface DeviceConsole extends Console, Device {
  /** This promise settles once nobody reads the output. */
  readonly abandoned?: Promise<void>;
  close(): void;
}
