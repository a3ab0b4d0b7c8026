import fs from "node:fs";
import path from "node:path";
import { stateFolder } from "../../system/files/state-folder.js";

const RECALLED = 1000;
/** Between the lines of an entry. */
const BREAK = "\x1f";
/** Format 1 has this instead. So an entry that holds it as text is saved with a `BREAK` at its end. */
const FIRST_BREAK = " ↵ ";

/** The history file is UTF-8 text with a line for each entry, oldest first. It is only added to. */
function historyFile(): string {
  return process.env["NEATERL_HISTORY"] ?? path.join(stateFolder(), "history");
}

/** A history that cannot be read or written is no reason to refuse a shell. */
export class History {
  /** Newest first. */
  readonly entries = load();
  private saved = this.entries[0];

  add(entry: string, forGood: boolean): void {
    if (entry.trim() === "") return;
    if (entry !== this.entries[0]) this.entries.unshift(entry);
    if (!forGood || entry === this.saved) return;
    this.saved = entry;
    const line = entry.replaceAll("\n", BREAK) + (entry.includes(FIRST_BREAK) ? BREAK : "");
    try {
      fs.mkdirSync(path.dirname(historyFile()), { recursive: true });
      fs.appendFileSync(historyFile(), `${line}\n`, { mode: 0o600 });
    } catch {
      // It is still recalled until the shell ends.
    }
  }
}

function load(): string[] {
  try {
    const lines = fs.readFileSync(historyFile(), "utf8").split(/\r?\n/).filter(Boolean);
    return lines
      .slice(-RECALLED)
      .map((line) => line.replaceAll(line.includes(BREAK) ? BREAK : FIRST_BREAK, "\n"))
      .map((entry) => entry.replace(/\n$/, ""))
      .reverse();
  } catch {
    return [];
  }
}
