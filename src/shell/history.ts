import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const RECALLED = 1000;

/** The history file is UTF-8 text with a line for each line typed, oldest first. It is only added to. */
function historyFile(): string {
  const state = process.env["XDG_STATE_HOME"] || path.join(os.homedir(), ".local/state");
  return process.env["NEATERL_HISTORY"] ?? path.join(state, "neaterl/history");
}

/** Newest first. A history that cannot be read or written is no reason to refuse a shell. */
export function loadHistory(): string[] {
  try {
    return fs
      .readFileSync(historyFile(), "utf8")
      .split(/\r?\n/)
      .filter(Boolean)
      .slice(-RECALLED)
      .reverse();
  } catch {
    return [];
  }
}

export function saveToHistory(line: string): void {
  try {
    fs.mkdirSync(path.dirname(historyFile()), { recursive: true });
    fs.appendFileSync(historyFile(), `${line}\n`, { mode: 0o600 });
  } catch {
    // As above.
  }
}
