interface Request {
  /** Otherwise whatever has come will do, up to a line. */
  wantsLine: boolean;
  /** It goes before those that wait already. */
  isUrgent?: boolean;
  signal?: AbortSignal;
}

const LINE_FEED = 10;

/** Standard input, byte for byte, for several readers. It is read only while someone waits. */
export class InputBytes {
  private readonly chunks: Buffer[] = [];
  /** How many of the chunks are known to hold no line break. */
  private searched = 0;
  private waiting: (Request & { answer(bytes: Buffer | null): void })[] = [];
  private isOpen = false;
  private hasEnded = false;

  /** Null at the end. One that is aborted takes nothing, and never settles. */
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
    const end = (): void => ((this.hasEnded = true), this.serve());
    const receive = (chunk: Buffer): void => (this.chunks.push(chunk), this.serve());
    process.stdin.on("data", receive).on("end", end).on("error", end);
  }

  private serve(): void {
    this.waiting = this.waiting.filter(({ signal }) => !signal?.aborted);
    for (let first = this.waiting[0]; first; first = this.waiting[0]) {
      const bytes = this.takeLine() ?? this.takeRest(first.wantsLine);
      if (bytes === undefined) return void process.stdin.resume();
      this.waiting.shift()?.answer(bytes);
    }
    process.stdin.pause();
  }

  private takeLine(): Buffer | undefined {
    for (let chunk; (chunk = this.chunks[this.searched]); this.searched++) {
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
