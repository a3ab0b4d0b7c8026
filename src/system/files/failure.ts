import { reasonFor } from "./system-error.js";

/** A failure with one file that is not the fault of its text. */
export class FileFailure extends Error {}

export function attempt<Result>(what: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof FileFailure ? error : new FileFailure(`${what}: ${reasonFor(error)}`);
  }
}
