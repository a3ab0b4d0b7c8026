// Hands the terminal to the user's editor, and asks the user.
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

/** As git does it: the command is for the shell, and the terminal's signals are for the editor alone. */
export async function runEditor(command: string, file: string): Promise<number> {
  const [signals, ignore] = [["SIGINT", "SIGQUIT"], (): void => {}] as const;
  for (const signal of signals) process.on(signal, ignore);
  try {
    const editor = spawn("sh", ["-c", `${command} "$@"`, "neaterl", file], { stdio: "inherit" });
    const [status, signal] = (await once(editor, "exit")) as [number | null, NodeJS.Signals];
    return status ?? 128 + os.constants.signals[signal];
  } finally {
    for (const signal of signals) process.off(signal, ignore);
  }
}

/** Yes by default, and no if there is nobody to ask. */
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
