import type { Diagnostic } from "./diagnostic.js";

/** This is thrown for a source with errors. The message shows them as the command line does. */
export class NeaterlError extends Error {
  override readonly name = "NeaterlError";

  constructor(
    message: string,
    readonly diagnostics: Diagnostic[],
  ) {
    super(message);
  }
}
