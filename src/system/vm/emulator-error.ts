/** Erlang could not be started, or has stopped. */
export class EmulatorError extends Error {
  override readonly name = "EmulatorError";

  constructor(
    message: string,
    /** This is the VM's exit status, if it had one. */
    readonly status?: number,
  ) {
    super(message);
  }
}
