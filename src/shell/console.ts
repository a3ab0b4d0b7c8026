/** Ctrl-C at a prompt. */
export const CANCELLED = Symbol("cancelled");

/** A line, or null at the end of input. */
export type Reading = string | null | typeof CANCELLED;

export interface Suggestion {
  indentation: string;
  /** Any other first key drops the indentation. */
  onlyBefore?: RegExp;
}

/** Where the shell's lines come from, and where its results go. */
export interface Console {
  /** A line of an entry. */
  readCode(prompt: string, suggestion: Suggestion): Promise<Reading>;
  /** The lines that were pasted with the latest one, and are still to be read. */
  pasted(): string[];
  /** Puts text where the Up arrow finds it first. */
  offer(text: string): void;
  write(text: string): void | Promise<void>;
  writeError(text: string): void | Promise<void>;
  /** Is set while an entry runs. */
  onInterrupt?: (() => void) | undefined;
}

/** One that the evaluated code can read from too. */
export interface OwnConsole extends Console {
  readInput(prompt: string): Promise<Reading>;
  close(): void;
}
