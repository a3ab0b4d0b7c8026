import type { Problem } from "../text/problem.js";
import type { Tree } from "../tree/nodes.js";

export type TextKind = Tree["kind"];

/** The tree holds the items that could be read, whatever is wrong with the others. */
export interface Reading {
  tree: Tree;
  errors: Problem[];
}
