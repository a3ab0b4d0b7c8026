// Finds the lists in plain Erlang, such as bodies, clauses and elements, from its tokens alone.
// It gives some answer for any text, so it also serves forms that the parser cannot read.
import { Cursor } from "../../../grammar/layout/cursor.js";
import { SPEC_ATTRIBUTES, TYPE_ATTRIBUTES } from "../../../grammar/layout/form-start.js";
import { takeErlangForm } from "../../../grammar/layout/plain-erlang.js";
import { bracketStep, hasTrait, type Token } from "../../../grammar/lexer/token.js";
import * as T from "../../../grammar/lexer/tokens.js";

/** A list of items with separators between them. Tokens are named by their index. */
export interface List {
  /** The items of `forms` are attributes and the clauses of functions. A `subject` is that of a `case`. */
  kind: "forms" | "clauses" | "body" | "elements" | "qualifiers" | "constraints" | "subject";
  /** The opener is the token before the first item, such as `->`, `of` or `(`. */
  opener: number;
  /** The owner is the keyword or bracket that the list is a part of, or -1 at the top level. */
  owner: number;
  parent: List | undefined;
  /** These are the first tokens of the items. */
  items: number[];
  /** This is the first token after the list. */
  end: number;
}

/**
 * A separator stands between two items, or after a form. A closer is a closing bracket or an `end`.
 * A section starts the next part of a construct or comprehension, as `of` and `||` do. The tokens at
 * a guard's top level, with its `,` and `;`, have the role `guard`.
 */
export type Role = "word" | "separator" | "closer" | "section" | "guard";

export interface Outline {
  forms: List;
  roles: Role[];
  /** Each token's innermost list. A closer or section word has the list that it ends. */
  lists: List[];
  /** Each token's item in that list, as the item's first token. */
  items: Int32Array;
  /** A bracket or keyword gives its closer here, and a closer gives its bracket or keyword. Others give -1. */
  partners: Int32Array;
}

export function outlineOf(text: string, tokens: Token[]): Outline {
  // This gives `and`, `or`, `maybe` and `else` their meanings in Erlang.
  for (const cursor = new Cursor(text, tokens); !cursor.done; cursor.index++)
    takeErlangForm(cursor);
  return new Outliner(tokens).run();
}

class Outliner {
  private readonly outline: Outline;
  private list: List;
  private awaitsItem = true;
  /** These lists of clauses are in a guard. */
  private readonly guarded = new Set<List>();
  private form: "spec" | "type" | "other" = "other";

  constructor(private readonly tokens: Token[]) {
    const { length } = tokens;
    this.list = {
      kind: "forms",
      opener: -1,
      owner: -1,
      parent: undefined,
      items: [],
      end: length - 1,
    };
    this.outline = {
      forms: this.list,
      roles: new Array<Role>(length),
      lists: new Array<List>(length),
      items: new Int32Array(length),
      partners: pairBrackets(tokens),
    };
  }

  run(): Outline {
    for (let at = 0; at < this.tokens.length; at++) this.take(at);
    return this.outline;
  }

  private take(at: number): void {
    const token = this.tokens[at] as Token;
    const type = token.tokenType;
    if (type === T.FullStop) return this.endForm(at);
    if (type === T.Comma || type === T.Semicolon) return this.separate(at);
    if (hasTrait(token, T.Trait.Closes) && this.close(at)) return;
    if (hasTrait(token, T.Trait.Section) && this.startSection(at)) return;
    if (type === T.DoubleBar && this.list.kind === "elements") {
      this.mark(at, "section");
      return this.open("qualifiers", at, this.list.owner);
    }
    this.takeWord(at);
  }

  private takeWord(at: number): void {
    const token = this.tokens[at] as Token;
    const type = token.tokenType;
    const isSpec = this.form === "spec";
    // The signatures of a spec start after its name.
    if (
      type === T.LParen &&
      isSpec &&
      this.list.kind === "forms" &&
      at > (this.list.items.at(-1) ?? 0) + 2
    )
      this.open("clauses", at - 1, -1);
    const { list, guarded } = this;
    if (this.awaitsItem) this.startItem(at);
    if (type === T.Arrow) guarded.delete(list);
    this.mark(at, guarded.size > 0 && guarded.has(list) ? "guard" : "word");

    const isHead = list.kind === "clauses" || list.kind === "forms";
    if (hasTrait(token, T.Trait.Opens)) this.open("elements", at, at);
    else if (this.form !== "other") {
      if (type === T.When && isHead) this.open("constraints", at, -1);
    } else if (type === T.When && isHead) guarded.add(list);
    else if (type === T.Arrow && isHead) this.open("body", at, list.owner);
    else if (type === T.Case) this.open("subject", at, at);
    else if (type === T.If || type === T.Receive) this.open("clauses", at, at);
    else if (type === T.Begin || type === T.Try || type === T.Maybe) this.open("body", at, at);
    else if (type === T.Fun && this.hasClauses(at)) this.open("clauses", at, at);
  }

  private startItem(at: number): void {
    const { list, tokens } = this;
    this.awaitsItem = false;
    list.items.push(at);
    if (list.kind === "forms") {
      const name = tokens[at]?.tokenType === T.Minus ? (tokens[at + 1]?.image ?? "") : "";
      if (SPEC_ATTRIBUTES.has(name)) this.form = "spec";
      else this.form = TYPE_ATTRIBUTES.has(name) ? "type" : "other";
    } else if (list.kind === "clauses" && tokens[list.opener]?.tokenType === T.If)
      this.guarded.add(list);
  }

  /** Tells a fun with clauses from `fun name/1` and from a fun's type. */
  private hasClauses(fun: number): boolean {
    const typeAt = (at: number): unknown => this.tokens[at]?.tokenType;
    const open = typeAt(fun + 1) === T.Variable ? fun + 2 : fun + 1;
    if (typeAt(open) !== T.LParen) return false;
    const next = typeAt((this.outline.partners[open] ?? -1) + 1);
    return next === T.Arrow || next === T.When || next === T.Question;
  }

  private separate(at: number): void {
    if (this.guarded.has(this.list)) return this.mark(at, "guard");
    const endsClause = this.list.kind === "constraints" || this.isClauseBody(this.list);
    if (endsClause && this.tokens[at]?.tokenType === T.Semicolon) this.leave(at);
    this.mark(at, "separator");
    this.awaitsItem = true;
  }

  private endForm(at: number): void {
    while (this.list.parent) this.leave(at);
    this.guarded.clear();
    this.mark(at, "separator");
    this.awaitsItem = true;
  }

  /** Tells whether the closer closes anything. */
  private close(at: number): boolean {
    const { partners } = this.outline;
    const isEnd = this.tokens[at]?.tokenType === T.End;
    const owner = isEnd ? this.list.owner : (partners[at] ?? -1);
    if (owner < 0 || (isEnd && bracketStep(this.tokens[owner] as Token) > 0)) return false;
    while (this.list.parent && this.list.owner > owner) this.leave(at);
    if (this.list.owner !== owner) return false;
    partners[at] = owner;
    partners[owner] = at;
    this.endPart(at, "closer");
    return true;
  }

  /** Tells whether the word starts a section. A `catch` that follows no expression is the operator. */
  private startSection(at: number): boolean {
    const { owner } = this.list;
    const [keyword, word] = [this.tokens[owner], this.tokens[at] as Token];
    if (keyword === undefined || bracketStep(keyword) > 0) return false;
    if (word.tokenType === T.Catch && !hasTrait(this.tokens[at - 1] as Token, T.Trait.Ends))
      return false;
    this.endPart(at, "section");
    this.open(
      word.tokenType === T.After && keyword.tokenType === T.Try ? "body" : "clauses",
      at,
      owner,
    );
    return true;
  }

  /** Leaves the lists of the current construct or bracket. */
  private endPart(at: number, role: Role): void {
    const { owner } = this.list;
    if (this.list.parent?.owner === owner) this.leave(at);
    this.mark(at, role);
    this.leave(at);
    this.awaitsItem = false;
  }

  private isClauseBody({ kind, opener }: List): boolean {
    return kind === "body" && this.tokens[opener]?.tokenType === T.Arrow;
  }

  private open(kind: List["kind"], opener: number, owner: number): void {
    this.list = { kind, opener, owner, parent: this.list, items: [], end: this.tokens.length - 1 };
    this.awaitsItem = true;
  }

  private leave(at: number): void {
    this.list.end = at;
    this.list = this.list.parent ?? this.list;
  }

  private mark(at: number, role: Role): void {
    this.outline.roles[at] = role;
    this.outline.lists[at] = this.list;
    this.outline.items[at] = this.list.items.at(-1) ?? at;
  }
}

function pairBrackets(tokens: Token[]): Int32Array {
  const partners = new Int32Array(tokens.length).fill(-1);
  const open: number[] = [];
  tokens.forEach((token, at) => {
    const step = bracketStep(token);
    if (token.tokenType === T.FullStop) open.length = 0;
    else if (step > 0) open.push(at);
    else if (step < 0 && open.length > 0) {
      const opener = open.pop() as number;
      partners[at] = opener;
      partners[opener] = at;
    }
  });
  return partners;
}
