import { expect, onTestFinished } from "vitest";
import { ENV } from "./workspace.ts";

/** Runs a command on a real pseudo-terminal, in a tmux server of the test's own. */
export function terminal(folder, command, env = {}) {
  const socket = folder.at(`tmux${Math.random().toString(36).slice(2, 6)}`);
  const tmux = (args, options) =>
    folder.run("tmux", ["-u", "-f", "/dev/null", "-S", socket, ...args], {
      env: { ...ENV, LANG: "C.UTF-8", ...env },
      ...options,
    });
  tmux(["new-session", "-d", "-x", "100", "-y", "100", `${command}; echo "exit $?"; sleep 600`]);
  onTestFinished(() => {
    tmux(["kill-server"]);
  });
  const screen = () => tmux(["capture-pane", "-p"]).stdout.trimEnd();
  const endsWith = (text) =>
    expect
      .poll(() => screen().slice(-text.length - 400), { timeout: 60_000, interval: 30 })
      .toMatch(new RegExp(`${text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")}$`));
  return {
    screen,
    /** Gives the screen with the escape codes of its colours. */
    colouredScreen: () => tmux(["capture-pane", "-p", "-e"]).stdout.trimEnd(),
    resize: (columns, rows) => tmux(["resize-window", "-x", columns, "-y", rows].map(String)),
    /** Waits until the screen ends with the text. */
    endsWith,
    type: (text) => tmux(["send-keys", "-l", "--", text]),
    press: (...keys) => tmux(["send-keys", ...keys]),
    /** Types a line, and waits for what it leads to. */
    async enter(text, ending) {
      this.type(`${text}\r`);
      await endsWith(ending);
    },
    paste(text, isMarked) {
      tmux(["load-buffer", "-"], { input: text });
      tmux(["paste-buffer", ...(isMarked ? ["-p"] : [])]);
    },
  };
}
