import { isVariableName } from "../../grammar/lexer/tokens.js";
import { errorFor, reportFrom } from "../compile/report.js";
import { Staging } from "../compile/staging.js";
import { encodeTerm } from "../erlang/external-format.js";
import { Atom, tagged, textOf, untag, type Term, type TermLike } from "../erlang/terms.js";
import { Vm } from "../erlang/vm.js";
import type { Embedding } from "./embedding.js";
import { ErlangError } from "./erlang-error.js";

export interface EvaluatorOptions {
  /** For `erl`, such as `["-pa", "ebin"]`. */
  flags?: string[];
  cwd?: string;
  /** Refuses misleading layout, which otherwise gets a warning in the output. */
  strict?: boolean;
  /** Hears all output as it comes, even from other processes between calls. */
  onOutput?: (text: string) => void;
  /** Gives a line, with its `\n`, to code that reads one. Null is the end of input, and the default. */
  onInput?: (prompt: string) => string | null | Promise<string | null>;
}

export interface CallOptions {
  /** In milliseconds. */
  timeout?: number;
  signal?: AbortSignal;
}

export interface Evaluation {
  value: Term;
  /** The value as Erlang prints it. */
  text: string;
  /** What was printed during the call. */
  output: string;
}

/** Evaluates neaterl on an Erlang VM of its own, and keeps what each call binds and defines. */
export class Evaluator {
  private readonly functions = new Map<string, (...args: Term[]) => unknown>();
  private readonly staging: Staging;
  private session: Term;
  private turn: Promise<unknown> = Promise.resolve();
  private calls = 0;
  private output: string | undefined;

  private constructor(
    private readonly embedding: Embedding,
    { onOutput, onInput, strict }: EvaluatorOptions,
  ) {
    const { link, colour, depth } = embedding;
    this.staging = new Staging(link, { colour, strict });
    link.handlers.set("output", (text) => {
      if (this.output !== undefined && depth === undefined) this.output += textOf(text);
      onOutput?.(textOf(text));
    });
    link.handlers.set("input", async (prompt) => (await onInput?.(textOf(prompt))) ?? null);
    link.handlers.set("apply", (name, args) => this.apply(textOf(name), args as Term[]));
  }

  static async start(options: EvaluatorOptions = {}): Promise<Evaluator> {
    const vm = new Vm({ flags: options.flags, cwd: options.cwd });
    return Evaluator.embed({ link: vm.link, close: () => vm.close() }, options);
  }

  /** @internal */
  static async embed(embedding: Embedding, options: EvaluatorOptions): Promise<Evaluator> {
    const evaluator = new Evaluator(embedding, options);
    const settings = { capture: !embedding.keepsTerminal, depth: embedding.depth ?? -1 };
    evaluator.session = await embedding.link.call("start_session", settings);
    return evaluator;
  }

  /** Takes whatever the shell does: expressions, definitions, or a module. */
  eval(source: string, options: CallOptions = {}): Promise<Evaluation> {
    return this.evaluate("eval", source, options);
  }

  /** Compiles and loads a module's source. With no `-export`, it exports everything. Gives its name. */
  async load(source: string, options: CallOptions = {}): Promise<string> {
    return textOf(untag((await this.evaluate("load", source, options)).value)[1]);
  }

  /** Undefined if the variable is not bound. */
  async get(name: string, options: CallOptions = {}): Promise<Term> {
    const [found] = await this.ask(tagged("get", variable(name)), options);
    return (found as Term[])[0];
  }

  /** Binds the variable, even if it is bound already. */
  async set(name: string, value: TermLike, options: CallOptions = {}): Promise<void> {
    await this.ask(tagged("set", variable(name), value), options);
  }

  /** Makes `name(...)` call a JavaScript function, which may be async, with any number of arguments. */
  async define(name: string, implementation: (...args: never[]) => unknown): Promise<void> {
    if (typeof implementation !== "function")
      throw new TypeError("`define` takes a name and a function");
    this.functions.set(name, implementation as (...args: Term[]) => unknown);
    await this.ask(tagged("define", Atom.for(name)), {});
  }

  async close(): Promise<void> {
    await this.embedding.close();
    this.staging.dispose();
  }

  /** @internal The names that may follow `module:`, or that may stand alone. */
  async names(module: string | undefined): Promise<string[]> {
    const [names] = await this.ask(
      tagged("names", module === undefined ? undefined : Atom.for(module)),
      {},
    );
    return (names as Term[]).map(textOf);
  }

  private async evaluate(
    action: "eval" | "load",
    source: string,
    options: CallOptions,
  ): Promise<Evaluation> {
    if (typeof source !== "string") throw new TypeError("the source must be a string");
    const request = tagged(
      action,
      tagged("entry", "shell", source),
      this.embedding.depth === undefined,
    );
    const [answer, output] = await this.ask(request, options);
    const [status, first, second, third] = untag(answer);
    if (status === "ok") return { value: first, text: textOf(second), output };
    if (status === "error") throw errorFor(reportFrom(first));
    const [reason, stacktrace] = second as [Term, Term[]];
    throw new ErlangError(
      textOf(third),
      textOf(first) as ErlangError["class"],
      reason,
      stacktrace,
      output,
    );
  }

  /** Calls take turns. One that is aborted is stopped if it has begun, and skipped if not. */
  private ask(request: TermLike, { timeout, signal }: CallOptions): Promise<[Term, string]> {
    const { link } = this.embedding;
    const number = ++this.calls;
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      let state: "waiting" | "running" | "aborted" = "waiting";
      const abort = (reason: unknown): void => {
        if (state === "running") link.call("interrupt", this.session, number).catch(() => {});
        state = "aborted";
        // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- a signal may have any reason
        reject(reason);
      };
      const onAbort = (): void => abort(signal?.reason);
      const onTimeout = (): void =>
        abort(new DOMException(`no result within ${timeout} ms`, "TimeoutError"));
      const timer = timeout === undefined ? undefined : setTimeout(onTimeout, timeout);
      signal?.addEventListener("abort", onAbort);
      const run = async (): Promise<void> => {
        if (state === "aborted") return;
        [state, this.output] = ["running", ""];
        resolve([await link.call("ask", this.session, number, request), this.output]);
      };
      this.turn = this.turn
        .then(run)
        .catch(reject)
        .finally(() => {
          this.output = undefined;
          clearTimeout(timer);
          signal?.removeEventListener("abort", onAbort);
        });
    });
  }

  private async apply(name: string, args: Term[]): Promise<TermLike> {
    const implementation = this.functions.get(name);
    if (implementation === undefined) return undefined;
    try {
      const result = (await implementation(...args)) as TermLike;
      // A result that is no term is the function's own fault.
      encodeTerm(result);
      return tagged("ok", result);
    } catch (error) {
      return tagged("error", error instanceof Error ? error.message : String(error));
    }
  }
}

function variable(name: string): Atom {
  if (!isVariableName(name)) throw new TypeError(`\`${name}\` is not a variable's name`);
  return Atom.for(name);
}
