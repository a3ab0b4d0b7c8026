import type { Span } from "../tree/nodes.js";

export interface Label extends Span {
  message: string;
}

/** A mechanical repair: `text` in place of the span. */
export interface Fix extends Span {
  text: string;
}

/** Something wrong with a text, placed by offsets. Lines are only worked out to show it. */
export interface Problem extends Span {
  code: string;
  message: string;
  hint?: string;
  labels?: Label[];
  fix?: Fix;
  /** For a text with several readings: a fix for each, the likeliest first. */
  fixes?: (Fix & { title: string })[];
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

/** The problem in what was thrown. Anything else is a bug, and is thrown on. */
export function problemIn(thrown: unknown): Problem {
  if (thrown instanceof ProblemError) return thrown.problem;
  throw thrown;
}
