import { applyAll, type Change } from "../../system/files/transaction.js";
import { ignoresItself } from "../../system/generated/ignore-list.js";
import { isInRepository, stage } from "../../system/git/repository.js";

/** A plan says what `migrate` or `eject` would do, before any file is touched. */
export interface Plan {
  root: string;
  /** A move pairs a source with the file that replaces it. */
  moves: [from: string, to: string][];
  /** The changes include those that make the moves. */
  changes: Change[];
  notices: string[];
  /** A report is the rendered diagnostics of one file. */
  reports: string[];
  /** A plan with any failure must not be carried out. */
  failures: string[];
  /** This command builds the project afterwards. */
  buildCommand?: string;
}

export function emptyPlan(root: string): Plan {
  return { root, moves: [], changes: [], notices: [], reports: [], failures: [] };
}

/**
 * Makes the changes, stages them in a repository, and tells whether it staged them. Otherwise
 * git would take the generated file of the next build for an edit of the removed original.
 */
export function carryOut({ root, changes }: Plan): boolean {
  const isStaged = isInRepository(root);
  const files = changes.filter(({ after }) => !ignoresItself(after)).map(({ file }) => file);
  applyAll(changes, () => isStaged && stage(root, files));
  return isStaged;
}
