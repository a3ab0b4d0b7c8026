import type { Edit } from "../text/edit.js";
import type { Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { hidesArity, nameKey, writtenClauses } from "../parser/naming.js";
import type { Problem } from "../text/problem.js";
import {
  contradictedMark,
  danglingMark,
  semicolonBetweenFunctions,
} from "../errors/punctuation.js";
import type { Expression, Form, FunctionDefinition, Macro } from "../tree/nodes.js";

/** How an item ends. */
export interface Ending {
  written: Token | undefined;
  /** Becomes the mark that Erlang needs, once the next item shows which that is. */
  edit: Edit;
}

/** Collects the top-level items, and settles the punctuation between them. */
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
    this.settle(",");
    if (this.keepsItems) for (const item of items) this.expressions.push(item);
    this.ending = ending;
  }

  /** Adjacent definitions of one name and arity are one function. A verbatim block has no ending. */
  addForm(form: Form, ending: Ending | undefined): void {
    const previous = this.ending && this.forms.at(-1);
    const written = this.ending?.written?.tokenType;
    const mayJoin =
      written !== T.FullStop && previous !== undefined && isClauses(previous) && isClauses(form);
    if (
      mayJoin &&
      (written === T.Semicolon ? !this.differ(previous, form) : this.agree(previous, form))
    ) {
      this.settle(";");
      this.forms[this.forms.length - 1] = join(previous, form, this.text);
    } else {
      if (mayJoin && this.ending?.written && written === T.Semicolon)
        this.report(semicolonBetweenFunctions(this.ending.written));
      else this.settle(".");
      if (!this.keepsItems) this.forms.pop();
      this.forms.push(form);
    }
    this.ending = ending;
  }

  /** Nothing is known of what a broken item would have joined. */
  skipBrokenItem(): void {
    this.ending = undefined;
  }

  finish(): void {
    const written = this.ending?.written;
    if (written?.tokenType === T.Semicolon) this.report(danglingMark(written));
    else if (this.ending) this.ending.edit.text = ".";
  }

  private settle(mark: "," | ";" | "."): void {
    if (this.ending === undefined) return;
    const { written, edit } = this.ending;
    edit.text = mark;
    if (written === undefined || written.image === mark) return;
    this.report(
      contradictedMark(written, mark === "," ? T.Comma : mark === ";" ? T.Semicolon : T.FullStop),
    );
  }

  private agree(a: Clauses, b: Clauses): boolean {
    if (a.kind === "macro" || b.kind === "macro" || a.name === null || b.name === null)
      return false;
    return a.arity === b.arity && nameKey(a.name, this.text) === nameKey(b.name, this.text);
  }

  /** Whether they are two functions for certain, whatever their macros stand for. */
  private differ(a: Clauses, b: Clauses): boolean {
    if (
      a.kind === "macro" ||
      b.kind === "macro" ||
      a.name?.kind !== "atom" ||
      b.name?.kind !== "atom"
    )
      return false;
    if (nameKey(a.name, this.text) !== nameKey(b.name, this.text)) return true;
    return (
      a.arity !== b.arity &&
      !writtenClauses([...a.clauses.slice(0, 2), ...b.clauses]).some(({ parameters }) =>
        hidesArity(parameters),
      )
    );
  }
}

type Clauses = FunctionDefinition | Macro;

function isClauses(form: Form): form is Clauses {
  return form.kind === "function" || form.kind === "macro";
}

function join(first: Clauses, next: Clauses, text: string): FunctionDefinition {
  const whole: FunctionDefinition =
    first.kind === "function"
      ? first
      : {
          kind: "function",
          start: first.start,
          end: first.end,
          name: null,
          arity: null,
          clauses: [first],
        };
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
