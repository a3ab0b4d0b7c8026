import type { Problem } from "../text/problem.js";
import type { Tree } from "../tree/nodes.js";

export type TextKind = Tree["kind"];

/** The result of reading a text. The tree has the items that could be read, even if others have errors. */
export interface Reading {
  tree: Tree;
  errors: Problem[];
}
