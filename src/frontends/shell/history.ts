import fs from "node:fs";
import path from "node:path";
import { stateFolder } from "../../system/files/state-folder.js";

const MAX_LOADED_ENTRIES = 1000;
/** This character separates the lines of an entry in the file. */
const BREAK = "\x1f";
/** Format 1 used this separator. An entry that has it as text is marked by a final `BREAK`. */
const FORMAT_1_BREAK = " ↵ ";

/** The file is append-only UTF-8 text, with one line for each entry, oldest first. */
function historyFile(): string {
  return process.env["NEATERL_HISTORY"] ?? path.join(stateFolder(), "history");
}

/** The shell starts even if its history cannot be read or written. */
export class History {
  /** The newest entry comes first. */
  readonly entries = load();
  private lastSaved = this.entries[0];

  add(entry: string, shouldSave: boolean): void {
    if (entry.trim() === "") return;
    if (entry !== this.entries[0]) this.entries.unshift(entry);
    if (!shouldSave || entry === this.lastSaved) return;
    this.lastSaved = entry;
    const line = entry.replaceAll("\n", BREAK) + (entry.includes(FORMAT_1_BREAK) ? BREAK : "");
    try {
      fs.mkdirSync(path.dirname(historyFile()), { recursive: true });
      fs.appendFileSync(historyFile(), `${line}\n`, { mode: 0o600 });
    } catch {
      // The entry can still be recalled until the shell ends.
    }
  }
}

function load(): string[] {
  try {
    const lines = fs.readFileSync(historyFile(), "utf8").split(/\r?\n/).filter(Boolean);
    return lines
      .slice(-MAX_LOADED_ENTRIES)
      .map((line) => line.replaceAll(line.includes(BREAK) ? BREAK : FORMAT_1_BREAK, "\n"))
      .map((entry) => entry.replace(/\n$/, ""))
      .reverse();
  } catch {
    return [];
  }
}
