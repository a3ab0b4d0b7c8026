import type { Term } from "../../system/vm/terms.js";

/** An exception in evaluated code. Its message is what Erlang's shell would print. */
export class ErlangError extends Error {
  override readonly name = "ErlangError";
  readonly class: "error" | "exit" | "throw";

  constructor(
    message: string,
    errorClass: ErlangError["class"],
    readonly reason: Term,
    /** Erlang's stack trace. `stack` is JavaScript's. */
    readonly stacktrace: Term[],
    /** What the code printed before it failed. */
    readonly output: string,
  ) {
    super(message);
    this.class = errorClass;
  }
}
