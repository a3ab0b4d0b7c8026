// A warning says how a text is read, and offers a remedy for each thing that its author may mean.
import { spanOf, type Token } from "../lexer/token.js";
import type { Effect, Fix, Label, Problem } from "../text/problem.js";

export type Remedy = [title: string, fix: Fix, effect?: Effect];

/** Makes a warning at the token. The likeliest remedy goes first. */
export function warning(
  code: string,
  token: Token,
  message: string,
  label: Label,
  remedies: Remedy[],
): Problem {
  const fixes = remedies.map(([title, fix, effect]) => ({ ...fix, title, effect }));
  const hint = fixes.map(({ title }) => `${title}.`).join(" ");
  return { code, ...spanOf(token), message, labels: [label], hint, fixes };
}
