import type { Change } from "../../system/files/transaction.js";
import type { Update } from "../../system/git/stage.js";

/** A plan says what `migrate` or `eject` would do, before any file is touched. */
export interface Plan {
  root: string;
  /** A move pairs a source with the file that replaces it. */
  moves: [from: string, to: string][];
  /** The changes include those that make the moves. */
  changes: Change[];
  /** The index gets these updates. They leave out the user's own edits of the changed files. */
  staged: Update[];
  /** With `--commit`, the branch gets these updates. They also leave out what the user has staged. */
  committed?: Update[];
  notices: string[];
  /** A report is the rendered diagnostics of one file. */
  reports: string[];
  /** A plan with any failure must not be carried out. */
  failures: string[];
  /** This command builds the project afterwards. */
  buildCommand?: string;
}

export function emptyPlan(root: string): Plan {
  return { root, moves: [], changes: [], staged: [], notices: [], reports: [], failures: [] };
}
