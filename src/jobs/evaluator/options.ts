export interface CallOptions {
  /** The limit is in milliseconds. */
  timeout?: number;
  signal?: AbortSignal;
}

/** Node fires a longer timer at once, so a longer wait takes several timers. */
const LONGEST_DELAY = 2 ** 31 - 1;

const TYPES = { cwd: "string", strict: "boolean", onOutput: "function", onInput: "function" };

export function checkOptions(options: { [Name in keyof typeof TYPES | "flags"]?: unknown }): void {
  const { flags = [] } = options;
  if (!Array.isArray(flags) || flags.some((flag) => typeof flag !== "string"))
    throw new TypeError("`flags` must be an array of strings");
  for (const [name, type] of Object.entries(TYPES)) {
    const value = options[name as keyof typeof TYPES] ?? undefined;
    if (value !== undefined && typeof value !== type)
      throw new TypeError(`\`${name}\` must be a ${type}`);
  }
}

/** Calls `abort` when a limit is reached, until the function that it returns is called. */
export function watchLimits(
  { timeout = Infinity, signal }: CallOptions,
  abort: (reason: unknown) => void,
): () => void {
  if (typeof timeout !== "number") throw new TypeError("`timeout` must be a number");
  if (!(timeout >= 0)) throw new RangeError("`timeout` must be 0 or more");
  if (signal && typeof signal.throwIfAborted !== "function")
    throw new TypeError("`signal` must be an AbortSignal");
  signal?.throwIfAborted();
  let timer: NodeJS.Timeout | undefined;
  const wait = (left: number): void => {
    const onTime = (): void =>
      left > LONGEST_DELAY
        ? wait(left - LONGEST_DELAY)
        : abort(new DOMException(`no result within ${timeout} ms`, "TimeoutError"));
    timer = setTimeout(onTime, Math.min(left, LONGEST_DELAY));
  };
  const onAbort = (): void => abort(signal?.reason);
  wait(timeout);
  signal?.addEventListener("abort", onAbort);
  return () => {
    clearTimeout(timer);
    signal?.removeEventListener("abort", onAbort);
  };
}
