import { complain, EXIT, raiseExitCode, wantsColour } from "../terminal/terminal.js";
import { EmulatorError } from "../erlang/emulator-error.js";
import { textOf, type Term } from "../erlang/terms.js";
import { Vm } from "../erlang/vm.js";
import { Evaluator } from "../evaluator/evaluator.js";
import { complete } from "./complete.js";
import type { OwnConsole } from "./console.js";
import { converse, evaluate, SHELL_DEPTH } from "./converse.js";
import { PipeConsole } from "./pipe-console.js";
import { TerminalConsole } from "./terminal-console.js";

export interface ShellOptions {
  flags: string[];
  apps: string[];
  strict: boolean;
}

export async function runShell(options: ShellOptions): Promise<void> {
  const isTerminal = process.stdin.isTTY && process.stdout.isTTY;
  const console = isTerminal ? new TerminalConsole() : new PipeConsole();
  await withEvaluator(console, options, SHELL_DEPTH, async (evaluator) => {
    if (console instanceof TerminalConsole) console.complete = (line) => complete(evaluator, line);
    return (await converse(evaluator, console)) || isTerminal;
  });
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

/** If the VM stops first, even while the shell waits for a line, that is thrown. */
async function withEvaluator(
  console: OwnConsole,
  { flags, apps, strict }: ShellOptions,
  depth: number,
  use: (evaluator: Evaluator) => Promise<boolean>,
): Promise<void> {
  let evaluator: Evaluator | undefined;
  try {
    const vm = new Vm({ flags });
    const onInput = async (prompt: string): Promise<string | null> => {
      const line = await console.readInput(prompt);
      return typeof line === "string" ? `${line}\n` : null;
    };
    evaluator = await Evaluator.embed(
      { link: vm.link, close: () => vm.close(), depth, colour: wantsColour() },
      { onOutput: (text) => void console.write(text), onInput, strict },
    );
    const failures = apps.length > 0 ? ((await vm.link.call("start_apps", apps)) as Term[]) : [];
    for (const failure of failures) complain(textOf(failure), EXIT.errors);
    const stopped = vm.exited.then((error) => Promise.reject(error));
    if (!(await Promise.race([use(evaluator), stopped]))) raiseExitCode(EXIT.errors);
  } finally {
    console.close();
    await evaluator?.close();
  }
}
