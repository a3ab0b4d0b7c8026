import type { Term } from "../../system/vm/terms.js";

/** Evaluated code raised an exception. The message is what Erlang's shell would print. */
export class ErlangError extends Error {
  override readonly name = "ErlangError";
  readonly class: "error" | "exit" | "throw";

  constructor(
    message: string,
    errorClass: ErlangError["class"],
    readonly reason: Term,
    /** This is Erlang's stack trace, while `stack` is JavaScript's. */
    readonly stacktrace: Term[],
    /** This is what the code printed before it failed. */
    readonly output: string,
  ) {
    super(message);
    this.class = errorClass;
  }
}
