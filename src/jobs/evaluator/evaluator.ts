import { AsyncLocalStorage } from "node:async_hooks";
import { isVariableName } from "../../../grammar/lexer/tokens.js";
import { EmulatorError } from "../../system/vm/emulator-error.js";
import { encodeTerm } from "../../system/vm/external-format.js";
import { Link } from "../../system/vm/link.js";
import {
  Atom,
  errorTerm,
  tagged,
  termToString,
  untag,
  type Term,
  type TermLike,
} from "../../system/vm/terms.js";
import { Vm } from "../../system/vm/vm.js";
import { errorFromReport, reportFromTerm } from "../compile/report.js";
import { SourcePreparer } from "../compile/source-preparer.js";
import { callbackDevice, connectDevice, outputText, type Device } from "./device.js";
import { ErlangError } from "./erlang-error.js";
import { checkOptions, watchLimits, type CallOptions } from "./options.js";

/** Describes the VM that an evaluator runs on, and what the shell does differently. */
interface Embedding {
  link: Link;
  close: () => Promise<void>;
  /** With a depth, values are printed only that deep, and neither they nor the output are returned. */
  depth?: number;
  /** Without a device, input and output stay with the VM's own terminal. */
  device?: Device;
  /** The code is evaluated on this remote node, if one is given. */
  node?: Atom;
  colour?: boolean;
  strict?: boolean;
}

export interface EvaluatorOptions {
  /** These go to `erl`, such as `["-pa", "ebin"]`. */
  flags?: string[];
  cwd?: string;
  /** Refuses misleading layout, which otherwise gets a warning in the output. */
  strict?: boolean;
  /** The function is called with all output as it comes, even from other processes between calls. */
  onOutput?: (text: string) => void;
  /** Gives a line, with its `\n`, to code that reads one. Null is the end of input, and the default. */
  onInput?: (
    prompt: string,
    /** The signal aborts if the reader has gone. An answer after that is dropped. */
    read: { signal: AbortSignal },
  ) => string | null | Promise<string | null>;
}

export interface Evaluation {
  value: Term;
  /** This is the value as Erlang prints it. */
  text: string;
  /** This is what was printed during the call. */
  output: string;
}

/** After this many milliseconds, a defined function is taken to be waiting for its own evaluator. */
const DEADLOCK_DELAY = 1000;

/** Evaluates neaterl on an Erlang VM of its own, and keeps what each call binds and defines. */
export class Evaluator {
  private readonly functions = new Map<string, (...args: Term[]) => unknown>();
  private readonly preparer: SourcePreparer;
  private session: Term;
  private queue: Promise<unknown> = Promise.resolve();
  private calls = 0;
  private output: string | undefined;
  /** This has a value only within a function that was given to `define`. */
  private readonly callback = new AsyncLocalStorage<{ isRunning: boolean }>();

  private constructor(private readonly embedding: Embedding) {
    const { link, colour, strict, depth, device } = embedding;
    this.preparer = new SourcePreparer(link, { colour, strict });
    link.handlers.set("apply", (name, args) => this.apply(termToString(name), args as Term[]));
    if (device === undefined) return;
    connectDevice(link, device, (output) => {
      if (this.output !== undefined && depth === undefined) this.output += outputText(output);
    });
  }

  static async start(options: EvaluatorOptions = {}): Promise<Evaluator> {
    checkOptions(options);
    const { flags, cwd, strict } = options;
    const vm = new Vm({ flags, cwd });
    const device = callbackDevice(options);
    return Evaluator.embed({ link: vm.link, close: () => vm.close(), strict, device });
  }

  /** @internal */
  static async embed(embedding: Embedding): Promise<Evaluator> {
    const { link, device, depth = -1, node } = embedding;
    const evaluator = new Evaluator(embedding);
    // A remote node keeps its own devices.
    const names = node === undefined ? device?.replaces : [];
    const capture = names?.map((name) => Atom.for(name)) ?? false;
    evaluator.session = await link.call("start_session", { capture, depth, node });
    return evaluator;
  }

  /** Takes whatever the shell does: expressions, definitions, or a module. */
  eval(source: string, options: CallOptions = {}): Promise<Evaluation> {
    return this.evaluate("eval", source, options);
  }

  /** Compiles and loads a module's source. With no `-export`, it exports everything. Gives its name. */
  async load(source: string, options: CallOptions = {}): Promise<string> {
    return termToString(untag((await this.evaluate("load", source, options)).value)[1]);
  }

  /** Gives a variable's value, or undefined if it is not bound. */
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
    this.preparer.dispose();
    this.callback.disable();
  }

  /** @internal Gives the completions that `neaterl_completion` finds. */
  async complete(question: TermLike): Promise<string[]> {
    const [texts] = await this.ask(tagged("complete", question), { timeout: 10_000 });
    return Array.isArray(texts) ? texts.map(termToString) : [];
  }

  private async evaluate(
    action: "eval" | "load",
    source: string,
    options: CallOptions,
  ): Promise<Evaluation> {
    if (typeof source !== "string") throw new TypeError("the source must be a string");
    const wantsValue = this.embedding.depth === undefined;
    const request = tagged(action, tagged("entry", "shell", source), wantsValue);
    const [answer, output] = await this.ask(request, options);
    const [status, first, second, third] = untag(answer);
    if (status === "ok") return { value: first, text: termToString(second), output };
    if (status === "error") throw errorFromReport(reportFromTerm(first));
    const [reason, stacktrace] = second as [Term, Term[]];
    const errorClass = termToString(first) as ErlangError["class"];
    throw new ErlangError(termToString(third), errorClass, reason, stacktrace, output);
  }

  /** Calls run one at a time. An aborted call is interrupted if it has begun, and skipped if not. */
  private ask(request: TermLike, limits: CallOptions): Promise<[Term, string]> {
    const { link } = this.embedding;
    const callId = ++this.calls;
    return new Promise((resolve, reject) => {
      let state: "waiting" | "running" | "aborted" = "waiting";
      const abort = (reason: unknown): void => {
        if (state === "running") link.call("interrupt", this.session, callId).catch(() => {});
        state = "aborted";
        // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- a signal may have any reason
        reject(reason);
      };
      const stopWatching = watchLimits(limits, abort);
      // A defined function may start a call, but awaiting that call would deadlock.
      const caller = this.callback.getStore();
      const breakDeadlock = (): void => {
        if (caller?.isRunning && state === "waiting")
          abort(new Error("a defined function cannot wait for a call to its own evaluator"));
      };
      if (caller) setTimeout(breakDeadlock, DEADLOCK_DELAY).unref();
      const run = async (): Promise<void> => {
        if (state === "aborted") return;
        state = "running";
        this.output = "";
        const answer = await link.call("ask", this.session, callId, request);
        if (answer === Atom.for("ended")) throw new EmulatorError("the session has ended");
        resolve([answer, this.output]);
      };
      this.queue = this.queue
        .then(run)
        .catch(reject)
        .finally(() => {
          this.output = undefined;
          stopWatching();
        });
    });
  }

  private async apply(name: string, args: Term[]): Promise<TermLike> {
    const implementation = this.functions.get(name);
    if (implementation === undefined) return undefined;
    const call = { isRunning: true };
    try {
      const result = (await this.callback.run(call, implementation, ...args)) as TermLike;
      // A result that Erlang has no term for must fail here, as the function's own error.
      encodeTerm(result);
      return tagged("ok", result);
    } catch (error) {
      return errorTerm(error);
    } finally {
      call.isRunning = false;
    }
  }
}

function variable(name: string): Atom {
  if (!isVariableName(name)) throw new TypeError(`\`${name}\` is not a variable's name`);
  return Atom.for(name);
}
