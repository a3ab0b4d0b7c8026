import {
  contradictedSeparator,
  danglingSeparator,
  semicolonBetweenFunctions,
} from "../errors/punctuation.js";
import type { Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { hidesArity, nameKey, writtenClauses } from "../parser/clause-names.js";
import type { Edit } from "../text/edit.js";
import type { Problem } from "../text/problem.js";
import type { Expression, Form, FunctionDefinition, Macro } from "../tree/nodes.js";

/** How an item ends. */
export interface Ending {
  /** The `.`, `,` or `;` that the author put after the item. */
  written: Token | undefined;
  /** This edit gets the mark that Erlang needs, once the next item shows which that is. */
  edit: Edit;
}

const MARKS = { ",": T.Comma, ";": T.Semicolon, ".": T.FullStop };

/** Collects the top-level items, and decides the punctuation between them. */
export class TopLevel {
  readonly forms: Form[] = [];
  readonly expressions: Expression[] = [];
  private ending: Ending | undefined;

  constructor(
    private readonly text: string,
    private readonly report: (problem: Problem) => void,
    private readonly keepsItems: boolean,
  ) {}

  addExpressions(items: Expression[], ending: Ending): void {
    this.endPrevious(",");
    if (this.keepsItems) for (const item of items) this.expressions.push(item);
    this.ending = ending;
  }

  /** Adjacent definitions of one name and arity are one function. A verbatim block has no ending. */
  addForm(form: Form, ending: Ending | undefined): void {
    const previous = this.ending && this.forms.at(-1);
    const written = this.ending?.written;
    const mayJoin =
      written?.tokenType !== T.FullStop && previous && isClauses(previous) && isClauses(form);
    // After a `;` the forms are joined unless they surely differ, and otherwise only if they surely agree.
    const hasSemicolon = written?.tokenType === T.Semicolon;
    if (mayJoin && (hasSemicolon ? !this.differ(previous, form) : this.agree(previous, form))) {
      this.endPrevious(";");
      this.forms[this.forms.length - 1] = join(previous, form, this.text);
    } else {
      if (mayJoin && hasSemicolon) this.report(semicolonBetweenFunctions(written));
      else this.endPrevious(".");
      if (!this.keepsItems) this.forms.pop();
      this.forms.push(form);
    }
    this.ending = ending;
  }

  /** Gives the last form, if it is a function with no mark written after it. */
  openFunction(): FunctionDefinition | undefined {
    const last = this.forms.at(-1);
    return this.ending && !this.ending.written && last?.kind === "function" ? last : undefined;
  }

  /** The items on either side of a broken one are neither joined nor checked against each other. */
  skipBrokenItem(): void {
    this.ending = undefined;
  }

  finish(): void {
    const written = this.ending?.written;
    if (written?.tokenType === T.Semicolon) this.report(danglingSeparator(written));
    else if (this.ending) this.ending.edit.text = ".";
  }

  private endPrevious(mark: keyof typeof MARKS): void {
    if (this.ending === undefined) return;
    const { written, edit } = this.ending;
    edit.text = mark;
    if (written && written.image !== mark) this.report(contradictedSeparator(written, MARKS[mark]));
  }

  private agree(a: Clauses, b: Clauses): boolean {
    if (a.kind === "macro" || b.kind === "macro" || a.name === null || b.name === null)
      return false;
    return a.arity === b.arity && nameKey(a.name, this.text) === nameKey(b.name, this.text);
  }

  /** Tells whether the forms are surely two functions, whatever their macros stand for. */
  private differ(a: Clauses, b: Clauses): boolean {
    if (
      a.kind === "macro" ||
      b.kind === "macro" ||
      a.name?.kind !== "atom" ||
      b.name?.kind !== "atom"
    )
      return false;
    if (nameKey(a.name, this.text) !== nameKey(b.name, this.text)) return true;
    if (a.arity === b.arity) return false;
    // `a` grows with each item that joins it, so only its first clauses are checked.
    const clauses = writtenClauses([...a.clauses.slice(0, 2), ...b.clauses]);
    return !clauses.some(({ parameters }) => hidesArity(parameters));
  }
}

type Clauses = FunctionDefinition | Macro;

function isClauses(form: Form): form is Clauses {
  return form.kind === "function" || form.kind === "macro";
}

function join(first: Clauses, next: Clauses, text: string): FunctionDefinition {
  const { start, end } = first;
  const whole: FunctionDefinition =
    first.kind === "function"
      ? first
      : { kind: "function", start, end, name: null, arity: null, clauses: [first] };
  whole.end = next.end;
  if (next.kind === "macro") whole.clauses.push(next);
  else {
    whole.name ??= next.name;
    const [kept, dropped] = [whole.name, next.name].map(
      (name) => name && text.slice(name.start, name.end),
    );
    for (const clause of next.clauses) {
      // A second header may spell the name another way, which its clauses must not lose.
      if (kept !== dropped && clause.kind === "functionClause") clause.name ??= next.name;
      whole.clauses.push(clause);
    }
    whole.arity ??= next.arity;
  }
  return whole;
}
