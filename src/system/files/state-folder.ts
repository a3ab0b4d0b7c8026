import os from "node:os";
import path from "node:path";

/** Gives the folder for drafts and history, which must outlive any cache or temporary folder. */
export function stateFolder(): string {
  const state = process.env["XDG_STATE_HOME"] || path.join(os.homedir(), ".local/state");
  return path.resolve(state, "neaterl");
}
