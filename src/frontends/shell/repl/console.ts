import type { Device } from "../../../jobs/evaluator/device.js";
import type { Entry } from "./entry.js";

/** Ctrl-C at a prompt. */
export const CANCELLED = Symbol("cancelled");

/** A line, the lines of a recalled entry, or null at the end of input. */
export type Reading = string | null | typeof CANCELLED;

/** Where the shell's lines come from, and where its results go. */
export interface Console {
  /** What goes on from the entry so far. */
  readCode(entry: Entry): Promise<Reading>;
  /** In a terminal: the lines that were pasted with the latest one, and are still to be read. */
  pasted?(): string[];
  /** Puts text where the Up arrow finds it first. */
  remember?(text: string, forGood: boolean): void;
  write(text: string): void | Promise<void>;
  writeError(text: string): void | Promise<void>;
  /** Is set while an entry runs. */
  onInterrupt?: (() => void) | undefined;
}

/** One that the evaluated code uses too. */
export interface OwnConsole extends Console, Device {
  /** Settles if nobody reads the output any more. */
  readonly abandoned?: Promise<void>;
  close(): void;
}
