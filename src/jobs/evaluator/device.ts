// A device serves the input and output of evaluated code, for `neaterl_io` and `neaterl_input`.
import { print } from "../../system/files/standard-streams.js";
import type { Link } from "../../system/vm/link.js";
import { field, termToString } from "../../system/vm/terms.js";

export interface DeviceOutput {
  bytes: Uint8Array;
  stream: "standard_io" | "user" | "standard_error";
  isLatin1: boolean;
}

export interface InputRequest {
  prompt: string;
  /** If this is false, the reader takes whatever has been typed so far. */
  wantsLine: boolean;
  isSecret: boolean;
  /** The signal aborts if the reading process has gone. */
  signal: AbortSignal;
}

export interface Device {
  /** The device replaces these registered devices of Erlang, as well as the group leader. */
  readonly replaces: DeviceOutput["stream"][];
  output(output: DeviceOutput): void;
  /** Gives at most one line with its break, or null at the end. A rejection interrupts the read. */
  input(request: InputRequest): Promise<Uint8Array | string | null>;
  /** Only a terminal has a size. */
  size?(): { columns: number; rows: number };
}

export function connectDevice(
  link: Link,
  device: Device,
  record: (output: DeviceOutput) => void,
): void {
  let pendingRead: AbortController | undefined;
  link.handlers.set("output", (bytes, stream, encoding) => {
    const output = {
      bytes: bytes as Uint8Array,
      stream: termToString(stream) as DeviceOutput["stream"],
      isLatin1: termToString(encoding) === "latin1",
    };
    record(output);
    device.output(output);
  });
  link.handlers.set("input", (prompt, options) => {
    pendingRead?.abort();
    pendingRead = new AbortController();
    return device.input({
      prompt: termToString(prompt),
      wantsLine: field(options, "wants_line") === true,
      isSecret: field(options, "is_secret") === true,
      signal: pendingRead.signal,
    });
  });
  link.handlers.set("cancel_input", () => pendingRead?.abort());
  link.handlers.set("geometry", () => device.size?.());
}

export function outputText({ bytes, isLatin1 }: DeviceOutput): string {
  return isLatin1 ? Buffer.from(bytes).toString("latin1") : termToString(bytes);
}

/** Makes a device of the callbacks in an `Evaluator`'s options. */
export function callbackDevice(callbacks: {
  onOutput?: (text: string) => void;
  onInput?: (prompt: string, read: { signal: AbortSignal }) => unknown;
}): Device {
  const { onOutput, onInput } = callbacks;
  return {
    replaces: ["user"],
    output(output) {
      if (onOutput) onOutput(outputText(output));
      // The logger writes to `user`, and its reports must not be lost.
      else if (output.stream === "user") print(output.bytes);
    },
    async input({ prompt, signal }) {
      const line = (await onInput?.(prompt, { signal })) ?? null;
      if (line === null || typeof line === "string" || line instanceof Uint8Array) return line;
      throw new TypeError("`onInput` must give a string or null");
    },
  };
}
