// The terminal behind `neaterl_io` and `neaterl_input`.
import type { Link } from "../../system/vm/link.js";
import { field, textOf } from "../../system/vm/terms.js";
import { print } from "../../system/files/standard-streams.js";

export interface Output {
  bytes: Uint8Array;
  stream: "standard_io" | "user" | "standard_error";
  isLatin1: boolean;
}

export interface Read {
  prompt: string;
  /** Otherwise whatever has come will do. */
  wantsLine: boolean;
  isSecret: boolean;
  /** Aborts if the reader has gone. */
  signal: AbortSignal;
}

export interface Device {
  /** The registered devices of Erlang that it replaces, beside the group leader. */
  readonly standsFor: Output["stream"][];
  output(output: Output): void;
  /** At most a line, with its break, or null at the end. If it rejects, the read is interrupted. */
  input(read: Read): Promise<Uint8Array | string | null>;
  /** Only a terminal has one. */
  size?(): { columns: number; rows: number };
}

export function connectDevice(link: Link, device: Device, hear: (output: Output) => void): void {
  let reading: AbortController | undefined;
  link.handlers.set("output", (bytes, stream, encoding) => {
    const output = {
      bytes: bytes as Uint8Array,
      stream: textOf(stream) as Output["stream"],
      isLatin1: textOf(encoding) === "latin1",
    };
    hear(output);
    device.output(output);
  });
  link.handlers.set("input", (prompt, manner) => {
    reading?.abort();
    reading = new AbortController();
    return device.input({
      prompt: textOf(prompt),
      wantsLine: field(manner, "wants_line") === true,
      isSecret: field(manner, "is_secret") === true,
      signal: reading.signal,
    });
  });
  link.handlers.set("cancel_input", () => reading?.abort());
  link.handlers.set("geometry", () => device.size?.());
}

export function outputText({ bytes, isLatin1 }: Output): string {
  return isLatin1 ? Buffer.from(bytes).toString("latin1") : textOf(bytes);
}

/** For an `Evaluator`'s options. */
export function callbackDevice(callbacks: {
  onOutput?: (text: string) => void;
  onInput?: (prompt: string, read: { signal: AbortSignal }) => unknown;
}): Device {
  const { onOutput, onInput } = callbacks;
  return {
    standsFor: ["user"],
    output(output) {
      if (onOutput) onOutput(outputText(output));
      // The logger writes there, and nobody else would see it.
      else if (output.stream === "user") print(output.bytes);
    },
    async input({ prompt, signal }) {
      const line = (await onInput?.(prompt, { signal })) ?? null;
      if (line === null || typeof line === "string" || line instanceof Uint8Array) return line;
      throw new TypeError("`onInput` must give a string or null");
    },
  };
}
