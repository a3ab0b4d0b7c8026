interface Request {
  /** If this is false, the read takes whatever has arrived, up to one line. */
  wantsLine: boolean;
  /** An urgent read goes before the reads that are already waiting. */
  isUrgent?: boolean;
  signal?: AbortSignal;
}

const LINE_FEED = 10;

/** Shares the bytes of standard input among several readers. It reads only while one is waiting. */
export class InputBytes {
  private readonly chunks: Buffer[] = [];
  /** This many chunks are known to hold no line break, so a long line is searched only once. */
  private searched = 0;
  private waiting: (Request & { answer(bytes: Buffer | null): void })[] = [];
  private isOpen = false;
  private hasEnded = false;

  /** Gives null at the end of input. An aborted read takes no bytes, and never settles. */
  read(request: Request): Promise<Buffer | null> {
    return new Promise((answer) => {
      this.waiting[request.isUrgent ? "unshift" : "push"]({ ...request, answer });
      this.open();
      this.serve();
    });
  }

  close(): void {
    if (this.isOpen) process.stdin.destroy();
  }

  private open(): void {
    if (this.isOpen) return;
    this.isOpen = true;
    const end = (): void => {
      this.hasEnded = true;
      this.serve();
    };
    process.stdin.on("end", end).on("error", end);
    process.stdin.on("data", (chunk: Buffer) => {
      this.chunks.push(chunk);
      this.serve();
    });
  }

  private serve(): void {
    this.waiting = this.waiting.filter(({ signal }) => !signal?.aborted);
    for (let first = this.waiting[0]; first; first = this.waiting[0]) {
      const bytes = this.takeLine() ?? this.takeRest(first.wantsLine);
      if (bytes === undefined) break;
      this.waiting.shift()?.answer(bytes);
    }
    if (this.waiting.length > 0) process.stdin.resume();
    else process.stdin.pause();
  }

  private takeLine(): Buffer | undefined {
    for (; this.searched < this.chunks.length; this.searched++) {
      const chunk = this.chunks[this.searched] as Buffer;
      const end = chunk.indexOf(LINE_FEED) + 1;
      if (end === 0) continue;
      const before = this.chunks.splice(0, this.searched + 1, chunk.subarray(end)).slice(0, -1);
      this.searched = 0;
      return Buffer.concat([...before, chunk.subarray(0, end)]);
    }
    return undefined;
  }

  private takeRest(wantsLine: boolean): Buffer | null | undefined {
    if (wantsLine && !this.hasEnded) return undefined;
    const rest = Buffer.concat(this.chunks.splice(0));
    this.searched = 0;
    if (rest.length > 0) return rest;
    return this.hasEnded ? null : undefined;
  }
}
