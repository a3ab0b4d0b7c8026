import type { Readable, Writable } from "node:stream";
import { decodeTerm, encodeTerm } from "./external-format.js";
import { Atom, errorTerm, tagged, termToString, untag, type Term, type TermLike } from "./terms.js";

type Handler = (...args: Term[]) => TermLike | void | Promise<TermLike | void>;

type PendingCall = { resolve(result: Term): void; reject(error: Error): void };

const REFUSED = "Erlang has no term for this value: are two keys of a map the same term?";

/** A link carries calls to and from `neaterl_link` in a VM. Either side may call at any time. */
export class Link {
  /** The VM may call these functions. */
  readonly handlers = new Map<string, Handler>();
  private readonly waiting = new Map<number, PendingCall>();
  private calls = 0;
  private failure: Error | undefined;
  private chunks: Buffer[] = [];
  private buffered = 0;
  private needed = 4;

  constructor(
    input: Readable,
    private readonly output: Writable,
  ) {
    input.on("data", (chunk: Buffer) => this.receive(chunk));
    // Whoever made the link learns that the VM has gone, and calls `fail`.
    for (const stream of [input, output]) stream.on("error", () => {});
  }

  /** Calls a function of `neaterl_requests`. */
  call(name: string, ...args: TermLike[]): Promise<Term> {
    return new Promise((resolve, reject) => {
      if (this.failure) return reject(this.failure);
      this.send(tagged("call", ++this.calls, Atom.for(name), args));
      this.waiting.set(this.calls, { resolve, reject });
    });
  }

  /** Rejects every call, now and later. */
  fail(error: Error): void {
    this.failure ??= error;
    for (const call of this.waiting.values()) call.reject(this.failure);
    this.waiting.clear();
  }

  private send(message: TermLike): void {
    const bytes = encodeTerm(message);
    const size = Buffer.alloc(4);
    size.writeUInt32BE(bytes.length);
    this.output.write(Buffer.concat([size, bytes]));
  }

  /** Each message has its length in four bytes before it. Chunks are joined once a message is whole. */
  private receive(chunk: Buffer): void {
    this.chunks.push(chunk);
    this.buffered += chunk.length;
    if (this.buffered < this.needed) return;
    let bytes = Buffer.concat(this.chunks);
    const sizeOfNext = (): number => (bytes.length < 4 ? 4 : 4 + bytes.readUInt32BE());
    for (let size = sizeOfNext(); size <= bytes.length; size = sizeOfNext()) {
      this.dispatch(bytes.subarray(4, size));
      bytes = bytes.subarray(size);
    }
    this.chunks = [bytes];
    this.buffered = bytes.length;
    this.needed = sizeOfNext();
  }

  private dispatch(bytes: Buffer): void {
    const [kind, id, body, args] = untag(decodeTerm(bytes));
    if (kind === "call") void this.answer(id, termToString(body), args as Term[]);
    else this.settle(id as number, body);
  }

  private settle(id: number, reply: Term): void {
    const [status, result] = untag(reply);
    const call = this.waiting.get(id);
    this.waiting.delete(id);
    if (status === "ok") call?.resolve(result);
    else if (status === "refused") call?.reject(new TypeError(REFUSED));
    else call?.reject(new Error(`the VM could not do what neaterl asked: ${termToString(result)}`));
  }

  private async answer(id: Term, name: string, args: Term[]): Promise<void> {
    try {
      const result = await this.handlers.get(name)?.(...args);
      this.send(tagged("reply", id, tagged("ok", result as TermLike)));
    } catch (error) {
      this.send(tagged("reply", id, errorTerm(error)));
    }
  }
}
