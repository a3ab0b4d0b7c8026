import { reasonFor } from "./system-error.js";

/** A file could not be read or written, for a reason other than its text. */
export class FileFailure extends Error {}

/** Turns a system error into a `FileFailure` whose message starts with `what`. */
export function attempt<Result>(what: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof FileFailure ? error : new FileFailure(`${what}: ${reasonFor(error)}`);
  }
}
