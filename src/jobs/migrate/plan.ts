import path from "node:path";
import { applyAll, type Change } from "../../system/files/transaction.js";
import { isInRepository, stage } from "../../system/project/git.js";
import { ignoresItself } from "../../system/generated/ignore-list.js";

/** What `migrate` or `eject` would do. */
export interface Plan {
  root: string;
  /** Each source, and what takes its place. */
  moves: [from: string, to: string][];
  /** Those of the moves too. */
  changes: Change[];
  notices: string[];
  /** Rendered diagnostics. */
  reports: string[];
  /** With any, nothing may be done. */
  failures: string[];
  /** The command that builds the project afterwards. */
  build: string | undefined;
}

export function emptyPlan(root: string): Plan {
  return { root, moves: [], changes: [], notices: [], reports: [], failures: [], build: undefined };
}

/**
 * Tells whether the changes were staged. Left in the index, a removed original would be taken for
 * edited as soon as a build put its generated file there.
 */
export function carryOut({ root, changes }: Plan): boolean {
  const isStaged = isInRepository(root);
  const files = changes.filter(({ after }) => !ignoresItself(after)).map(({ file }) => file);
  applyAll(changes, () => isStaged && stage(root, files));
  return isStaged;
}

/** As the user would type it. */
export function shown(file: string): string {
  return path.relative("", file) || ".";
}
