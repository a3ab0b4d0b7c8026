import type { Span } from "../tree/nodes.js";
import type { Replacement } from "./edit.js";

export interface Label extends Span {
  message: string;
}

/** A fix is a repair that a tool can apply. */
export type Fix = Replacement;

/** A fix keeps the reading, or moves the blamed code into or out of a bracket or construct. */
export type Effect = "same" | "inward" | "outward";

interface TitledFix extends Fix {
  title: string;
  /** The fix is offered only if it has this effect, which its title promises. */
  effect?: Effect | undefined;
}

/** A problem is an error or a warning, placed by offsets. Lines are only worked out to show it. */
export interface Problem extends Span {
  code: string;
  message: string;
  hint?: string;
  labels?: Label[];
  fix?: Fix;
  /** A text that could mean several things has a fix for each, the likeliest first. */
  fixes?: TitledFix[];
}

/** Abandons the top-level item that is being read. */
export class ProblemError extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

export function fail(problem: Problem): never {
  throw new ProblemError(problem);
}

/** Gives the problem in what was thrown. Anything else is a bug, and is thrown again. */
export function problemIn(thrown: unknown): Problem {
  if (thrown instanceof ProblemError) return thrown.problem;
  throw thrown;
}
