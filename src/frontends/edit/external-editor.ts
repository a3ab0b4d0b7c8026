// Runs the user's editor, and asks the user questions while it is closed.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import os from "node:os";
import { createInterface } from "node:readline";
import { FileFailure } from "../../system/files/failure.js";
import { errorsGoToTerminal, printError } from "../../system/files/standard-streams.js";
import { editorArguments, type Place } from "./places.js";

export interface EditorExit {
  status: number;
  /** A signal ended the editor, so it may hold text that was not saved. */
  wasInterrupted: boolean;
}

export function editorCommand(): string {
  const command = process.env["VISUAL"] || process.env["EDITOR"] || (process.stdin.isTTY && "vi");
  if (!command) throw new FileFailure("set VISUAL or EDITOR to the command of your editor");
  return command;
}

/** As in git, a shell runs the command, and only the editor acts on signals. */
export async function runEditor(command: string, places: Place[]): Promise<EditorExit> {
  // `exec` lets a signal reach the editor, but it takes no assignment, list or built-in `:`.
  const script = `${/^:|[=;&|(\n]/.test(command) ? "" : "exec "}${command} "$@"`;
  const args = ["-c", script, "neaterl", ...editorArguments(command, places)];
  let wasSignalled = false;
  const passOn = (signal: NodeJS.Signals): void => {
    wasSignalled = true;
    editor.kill(signal);
  };
  // The terminal sends its own signals to the editor too.
  const ignore = (): void => {};
  const handlers = { SIGINT: ignore, SIGQUIT: ignore, SIGHUP: passOn, SIGTERM: passOn };
  for (const [signal, handler] of Object.entries(handlers)) process.on(signal, handler);
  const editor = spawn("sh", args, { stdio: "inherit" });
  const [code, signal] = (await once(editor, "exit")) as [number | null, NodeJS.Signals];
  for (const [signal, handler] of Object.entries(handlers)) process.off(signal, handler);
  const status = code ?? 128 + os.constants.signals[signal];
  return { status, wasInterrupted: wasSignalled || status > 128 };
}

/** A full-screen editor turns off the terminal's line editing, and one with its own window does not. */
export function editorHasTerminal(): boolean {
  if (!errorsGoToTerminal()) return false;
  const { stdout } = spawnSync("stty", ["-a"], { stdio: [2, "pipe", "ignore"], encoding: "utf8" });
  return /-icanon\b/.test(stdout);
}

/** Gives the answer in lower case, or undefined if there is no terminal or the user gives up. */
export function ask(question: string): Promise<string | undefined> {
  if (!process.stdin.isTTY) return Promise.resolve(undefined);
  const lines = createInterface({ input: process.stdin, output: process.stderr });
  return new Promise((resolve) => {
    const giveUp = (): void => {
      printError("\n");
      resolve(undefined);
    };
    lines.on("close", giveUp);
    lines.question(`${question} `, (answer) => {
      resolve(answer.trim().toLowerCase());
      lines.off("close", giveUp).close();
    });
  });
}
