// Runs the user's editor, and asks whether to reopen it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import os from "node:os";
import { createInterface } from "node:readline";
import { FileFailure } from "../../system/files/failure.js";

export function editorCommand(): string {
  const command = process.env["VISUAL"] || process.env["EDITOR"] || (process.stdin.isTTY && "vi");
  if (!command) throw new FileFailure("set VISUAL or EDITOR to the command of your editor");
  return command;
}

/** As in git, a shell runs the command, and only the editor acts on the terminal's signals. */
export async function runEditor(command: string, file: string): Promise<number> {
  const signals = ["SIGINT", "SIGQUIT"];
  const ignore = (): void => {};
  for (const signal of signals) process.on(signal, ignore);
  try {
    const editor = spawn("sh", ["-c", `${command} "$@"`, "neaterl", file], { stdio: "inherit" });
    const [status, signal] = (await once(editor, "exit")) as [number | null, NodeJS.Signals];
    return status ?? 128 + os.constants.signals[signal];
  } finally {
    for (const signal of signals) process.off(signal, ignore);
  }
}

/** The default answer is yes. Without a terminal, the answer is no. */
export function confirm(question: string): Promise<boolean> {
  if (!process.stdin.isTTY) return Promise.resolve(false);
  const lines = createInterface({ input: process.stdin, output: process.stderr });
  return new Promise((resolve) => {
    lines.on("close", () => resolve(false));
    lines.question(`${question} [Y/n] `, (answer) => {
      resolve(!/^\s*n/i.test(answer));
      lines.close();
    });
  });
}
