import os from "node:os";
import path from "node:path";

/** For what a user would miss, and so no cache or temporary folder may hold. */
export function stateFolder(): string {
  const state = process.env["XDG_STATE_HOME"] || path.join(os.homedir(), ".local/state");
  return path.resolve(state, "neaterl");
}
