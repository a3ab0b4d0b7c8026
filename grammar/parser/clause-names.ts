// Compares and repeats the name and arity that the clauses of a function or fun share.
import { arityMismatch, nameMismatch, invalid, type Arity } from "../errors/syntax.js";
import { fail } from "../text/problem.js";
import type { Elements, FunctionClause, Macro, Name, Remote } from "../tree/nodes.js";

/** Gives a key that is equal for two spellings of one name. */
export function nameKey(name: Name, text: string): string {
  if (name.kind === "macro" && name.arguments === null) return `?${name.name.text}`;
  if (name.kind === "macro") return text.slice(name.start, name.end).replace(/\s/g, "");
  return name.kind === "atom" && name.text.startsWith("'") ? name.text.slice(1, -1) : name.text;
}

/** Gives the text to put before a clause that does not spell its name. */
export function repeatableName(name: Name): string {
  if (name.kind === "macro" && name.arguments === null) return `?${repeatableName(name.name)}`;
  if (name.kind !== "macro" && !name.text.includes("\n")) return name.text;
  return fail(
    invalid(name, "this name cannot be repeated for you", "Write it at the start of each clause."),
  );
}

export function arityOf(parameters: Elements): Arity {
  return { start: parameters.start, end: parameters.end, count: parameters.items.length };
}

/** A macro may stand for several parameters, or for none. */
export function hidesArity(parameters: Elements): boolean {
  return parameters.items.some(({ kind }) => kind === "macro");
}

export function checkArities(lists: Elements[], stated?: Arity): void {
  let expected = stated;
  for (const parameters of lists) {
    if (expected?.count === parameters.items.length || hidesArity(parameters)) continue;
    if (expected !== undefined)
      fail(arityMismatch(arityOf(parameters), expected, expected === stated));
    expected = arityOf(parameters);
  }
}

export function checkSameName(first: Name, other: Name, text: string): void {
  if (
    first.kind !== "macro" &&
    other.kind !== "macro" &&
    nameKey(first, text) !== nameKey(other, text)
  ) {
    fail(nameMismatch(other, first));
  }
}

export function checkSpecName(name: Name | Remote): void {
  for (const part of name.kind === "remote" ? [name.module, name.name] : [name])
    if (part.kind === "variable")
      fail(
        invalid(part, "a variable cannot stand in a spec's name", "Start the name in lower case."),
      );
}

/** Leaves out the macros that stand for clauses. */
export function writtenClauses(clauses: (FunctionClause | Macro)[]): FunctionClause[] {
  return clauses.filter((clause) => clause.kind === "functionClause");
}
