import { setTimeout as delay } from "node:timers/promises";
import { Evaluator } from "../../jobs/evaluator/evaluator.js";
import { complain, EXIT, raiseExitCode, wantsColour } from "../../system/files/standard-streams.js";
import { EmulatorError } from "../../system/vm/emulator-error.js";
import { termToString, type Term } from "../../system/vm/terms.js";
import { Vm } from "../../system/vm/vm.js";
import { PipeConsole } from "./pipe-console.js";
import type { ProjectSession } from "./project-session.js";
import { connectToNode, flagsToReach } from "./remote.js";
import { complete } from "./repl/complete.js";
import type { DeviceConsole } from "./repl/console.js";
import { evaluate, repl, SHELL_DEPTH } from "./repl/repl.js";
import { TerminalConsole } from "./terminal-console.js";

export interface ShellOptions {
  flags: string[];
  /** This names the node that evaluates the entries, if it is not the shell's own. */
  remote: string | undefined;
  apps: string[];
  strict: boolean;
  project?: ProjectSession | undefined;
}

const LOG_FLUSH_TIMEOUT_MS = 2000;

export async function runShell(options: ShellOptions): Promise<void> {
  const isTerminal = process.stdin.isTTY === true && process.stdout.isTTY === true;
  const console = isTerminal ? new TerminalConsole() : new PipeConsole();
  try {
    await withEvaluator(console, options, SHELL_DEPTH, async (evaluator) => {
      if (console instanceof TerminalConsole)
        console.complete = (text) => complete(evaluator, text);
      return (await repl(evaluator, console)) || isTerminal;
    });
  } catch (error) {
    // `q()` and `halt()` are ways to leave.
    if (!(error instanceof EmulatorError) || error.status !== 0) throw error;
  }
}

export async function runEval(source: string, options: ShellOptions): Promise<void> {
  const console = new PipeConsole();
  try {
    await withEvaluator(console, options, -1, (evaluator) => evaluate(evaluator, console, source));
  } catch (error) {
    // As in a script, `halt` sets the status.
    if (!(error instanceof EmulatorError) || error.status === undefined) throw error;
    process.exitCode = error.status;
  }
}

/** Runs `use` on a new VM. It throws if the VM stops first, even while waiting for input. */
async function withEvaluator(
  console: DeviceConsole,
  { flags, remote, apps: namedApps, strict, project }: ShellOptions,
  depth: number,
  use: (evaluator: Evaluator) => Promise<boolean>,
): Promise<void> {
  let vm: Vm | undefined;
  try {
    vm = new Vm({
      flags: remote === undefined ? flags : [...flagsToReach(remote, flags), ...flags],
      streams: console instanceof TerminalConsole ? console.outputOfVm : "output",
    });
    const { link } = vm;
    const stopped = vm.exited.then((error) => Promise.reject(error));
    stopped.catch(() => {});
    const connection = remote === undefined ? undefined : await connectToNode(link, remote);
    const node = connection?.node;
    await project?.attach(link);
    // A running node has its configuration and its applications already.
    const projectApps = remote === undefined ? await project?.configure(link) : undefined;
    const apps = namedApps.length > 0 ? namedApps : (projectApps ?? []);
    const close = (): Promise<void> => Promise.resolve();
    const embedding = { link, close, device: console, node, depth, colour: wantsColour(), strict };
    const evaluator = await Evaluator.embed(embedding);
    const failures = apps.length > 0 ? ((await link.call("start_apps", node, apps)) as Term[]) : [];
    for (const failure of failures) complain(termToString(failure), EXIT.errors);
    project?.watch(link, console);
    const endings = [use(evaluator), stopped, connection?.lost, console.abandoned];
    if ((await Promise.race(endings.filter((each) => each !== undefined))) === false)
      raiseExitCode(EXIT.errors);
    const flushed = link.call("flush_logs").catch(() => {});
    await Promise.race([flushed, delay(LOG_FLUSH_TIMEOUT_MS, undefined, { ref: false })]);
  } finally {
    project?.close();
    console.close();
    await vm?.close();
  }
}
