import { fstatSync } from "node:fs";
import { printable } from "../../core/source/render.js";
import { errorCode, reasonFor } from "./failure.js";

export const EXIT = { clean: 0, errors: 1, usage: 2 } as const;

/** Asks the descriptor first, as setting up `process.stderr` would add 5 ms to each start. */
export function errorsGoToTerminal(): boolean {
  return fstatSync(2).isCharacterDevice() && process.stderr.isTTY === true;
}

export function wantsColour(): boolean {
  return !process.env["NO_COLOR"] && process.env["TERM"] !== "dumb" && errorsGoToTerminal();
}

export function raiseExitCode(code: number): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), code);
}

/** Makes a signal run the `exit` handlers, and end with the status that a shell would give. */
export function exitOnSignals(): void {
  for (const [signal, number] of Object.entries({ SIGHUP: 1, SIGINT: 2, SIGTERM: 15 }))
    process.on(signal, () => process.exit(128 + number));
}

export function print(data: string | Uint8Array): void {
  withErrorHandler(process.stdout).write(data);
}

export function printError(text: string): void {
  withErrorHandler(process.stderr).write(text);
}

export function complain(message: string, code: number): void {
  raiseExitCode(code);
  printError(`neaterl: ${printable(message)}\n`);
}

const watched = new Set<NodeJS.WriteStream>();

/** A reader that has gone away, as `head` does, is no error, and the files are still written. */
function withErrorHandler(stream: NodeJS.WriteStream): NodeJS.WriteStream {
  if (watched.has(stream)) return stream;
  watched.add(stream);
  return stream.on("error", (error) => {
    if (stream === process.stdout && errorCode(error) !== "EPIPE")
      complain(`cannot write the output: ${reasonFor(error)}`, EXIT.errors);
  });
}
