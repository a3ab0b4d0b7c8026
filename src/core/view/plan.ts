// Decides, for the lines of plain Erlang, which punctuation goes and in which column each line stands.
// The plan is right for nearly all code. `view.ts` checks it, and asks for more caution where it is not.
import { hasTrait, isSign, touches } from "../../../grammar/lexer/token.js";
import * as T from "../../../grammar/lexer/tokens.js";
import type { ErlangText } from "./erlang-text.js";
import type { List } from "./outline.js";

/** Names the lines that are treated with more care than the plan would give them. */
export interface Caution {
  /** Tells whether a line keeps its separators and `end`s. */
  keeps(line: number): boolean;
  /** Tells whether a line is joined to the one before it with a `\`. */
  joins(line: number): boolean;
}

export const NO_CAUTION: Caution = { keeps: () => false, joins: () => false };

/** Layout is in this state within a list. */
interface Level {
  /** This is the column of the innermost block. No line may stand left of it. */
  floor: number;
  /** The lines of the current item have moved sideways by this many columns. */
  shift: number;
}

/** Has the decision for each token, by its index. */
export class ViewPlan {
  readonly isDropped: Uint8Array;
  /** The line before this token ends in a `\`. */
  readonly isJoined: Uint8Array;
  /** A token that starts a line of the view has its column here. Any other token has -1. */
  readonly columns: Int32Array;
  private readonly levels = new Map<List, Level>();
  private caution = NO_CAUTION;

  /** A block that must move deeper moves by `step` columns. */
  constructor(
    private readonly erlang: ErlangText,
    private readonly step: number,
  ) {
    const { length } = erlang.tokens;
    this.isDropped = new Uint8Array(length);
    this.isJoined = new Uint8Array(length);
    this.columns = new Int32Array(length);
  }

  /** Plans whole top-level items, from the token `from` up to the token `to`. */
  plan(from: number, to: number, caution = NO_CAUTION): void {
    const { erlang, isDropped } = this;
    const { roles } = erlang.outline;
    this.caution = caution;
    this.levels.clear();
    for (let at = from; at < to; at++)
      isDropped[at] = Number(roles[at] === "separator" && this.mayDropSeparator(at));
    // Whether an `end` may go depends on what follows it.
    for (let at = to - 1; at >= from; at--)
      if (roles[at] === "closer" && erlang.image(at) === "end")
        isDropped[at] = Number(this.mayDropEnd(at));

    let previous = -1;
    for (let at = from; at < to; at++) {
      this.columns[at] = -1;
      this.isJoined[at] = 0;
      if (isDropped[at]) continue;
      if (erlang.firstOnLine(at) > previous) this.placeLine(at, previous);
      previous = at;
    }
  }

  /** A list is a block if its first item starts a line. */
  private isBlock({ kind, items: [first] }: List): boolean {
    if (kind === "forms") return true;
    if (first === undefined || kind === "subject") return false;
    return this.erlang.startsLine(first) && !this.caution.joins(this.erlang.line(first));
  }

  /** Tells whether a list's items stand in a hanging bracket, where any line break separates them. */
  private hangs(list: List): boolean {
    if (this.isBlock(list)) return false;
    return (
      list.kind === "elements" || (list.kind === "qualifiers" && this.hangs(list.parent as List))
    );
  }

  private mayDropSeparator(at: number): boolean {
    const { erlang, caution } = this;
    const next = at + 1;
    const isAtBreak = erlang.startsLine(next) || erlang.startsLine(at) || next === erlang.last;
    if (
      !isAtBreak ||
      at === 0 ||
      caution.keeps(erlang.line(at)) ||
      caution.joins(erlang.line(next))
    )
      return false;
    // Without its comma, the character `$ ` would be white space at the end of a line.
    if (/\s$/.test(erlang.image(at - 1))) return false;
    const list = erlang.outline.lists[at] as List;
    if (list.kind === "forms") return this.isImpliedAtTopLevel(at);
    if (isSign(erlang.token(next)) && !touches(erlang.token(next), erlang.token(next + 1)))
      return false;
    if (this.isBlock(list)) return true;
    if (this.hangs(list)) return !this.wouldJoin(at - 1, next);
    // In `f() -> a`, a line right below the `a` is the body's next item.
    return erlang.column(next) === erlang.column(list.items[0] ?? at);
  }

  /** Adjacent clauses are one function if they have the same name and arity. */
  private isImpliedAtTopLevel(at: number): boolean {
    const { erlang } = this;
    const head = this.headOf(erlang.outline.items[at] as number);
    const isOneFunction = head !== undefined && head === this.headOf(at + 1);
    return isOneFunction === (erlang.image(at) === ";");
  }

  private headOf(name: number): string | undefined {
    const { erlang } = this;
    const open = erlang.image(name) === "?" ? name + 2 : name + 1;
    const parameters = erlang.outline.lists[open + 1];
    if (erlang.image(open) !== "(" || parameters?.opener !== open) return undefined;
    const isClause = /^(?:->|when|\?)$/.test(erlang.image(parameters.end + 1));
    return isClause ? `${erlang.image(open - 1)}/${parameters.items.length}` : undefined;
  }

  /** Tells whether Erlang would read two elements as one, if no comma stood between them. */
  private wouldJoin(before: number, next: number): boolean {
    const { erlang } = this;
    const token = erlang.token(next);
    const type = token.tokenType;
    if (type === T.LParen || type === T.Hash || isSign(token)) return true;
    if (type !== T.Str && type !== T.Question) return false;
    const name = erlang.image(before) === ")" ? (erlang.outline.partners[before] ?? 0) - 1 : before;
    return erlang.token(before).tokenType === T.Str || erlang.image(name - 1) === "?";
  }

  private mayDropEnd(at: number): boolean {
    const { erlang, isDropped } = this;
    const { roles, lists, partners } = erlang.outline;
    if (this.caution.keeps(erlang.line(at)) || /\s$/.test(erlang.image(at - 1))) return false;
    const next = at + 1;
    const around = lists[partners[at] as number] as List;
    // In a hanging bracket, the first comma of a one-line body would end the construct.
    const isInBracket = this.isInHangingBracket(around);
    if (isInBracket && this.hasCommaInOneLineBody(at)) return false;
    if (roles[next] === "separator") {
      if (isDropped[next]) return true;
      // In `end, List)`, the comma leads the line and closes the fun's block.
      if (erlang.startsLine(at) && around.kind === "elements")
        return !erlang.startsLine(next + 1) && this.endsInBlock(at);
      const isInline =
        !erlang.startsLine(at) && erlang.image(at - 1) !== "end" && erlang.image(next) === ",";
      return (
        isInline &&
        this.hangs(around) &&
        !this.endsInBlock(at) &&
        erlang.image(partners[at] as number) !== "begin"
      );
    }
    // A written `end` closes the innermost construct, unless a dedent has closed that one.
    if (erlang.image(next) === "end" && !isDropped[next])
      return erlang.startsLine(next) && this.endsInBlock(next);
    if (roles[next] === "closer" || roles[next] === "section") return true;
    // In `end ++ Rest`, the operator leads the line and closes the block.
    const isOperator = hasTrait(erlang.token(next), T.Trait.Continues);
    return isOperator && erlang.startsLine(at) && this.endsInBlock(at);
  }

  private isInHangingBracket(innermost: List): boolean {
    let list = innermost;
    while (!this.isBlock(list) && !this.hangs(list)) list = list.parent as List;
    return this.hangs(list);
  }

  private endsInBlock(end: number): boolean {
    const { lists } = this.erlang.outline;
    return this.isBlock(lists[end] as List) || this.isBlock(this.lastBodyOf(end));
  }

  private hasCommaInOneLineBody(end: number): boolean {
    const body = this.lastBodyOf(end);
    return (
      !this.endsInBlock(end) &&
      body.items.length > 1 &&
      !this.isDropped[(body.items[1] as number) - 1]
    );
  }

  private lastBodyOf(end: number): List {
    const { lists, roles, partners } = this.erlang.outline;
    return lists[roles[end - 1] === "closer" ? (partners[end - 1] as number) : end - 1] as List;
  }

  /** Gives a column to the first token that a line keeps. `previous` is the last token kept before it. */
  private placeLine(at: number, previous: number): void {
    const { erlang } = this;
    const { lists, roles, items } = erlang.outline;
    const list = lists[at] as List;
    const level = this.levelOf(list);
    const startsItem = items[at] === at && roles[at] !== "closer" && roles[at] !== "section";
    // A line takes the place of an `end` that led it, but not that of a comma.
    const own = erlang.column(startsItem ? at : erlang.firstOnLine(at));
    const wanted = own + level.shift;
    let column: number;
    if (previous >= 0 && list.kind === "forms" && startsItem) column = 0;
    else if (
      previous >= 0 &&
      (this.caution.joins(erlang.line(at)) || this.needsBackslash(at, previous))
    ) {
      this.isJoined[at] = 1;
      column = wanted;
    } else if (roles[at] === "closer" || roles[at] === "section")
      column = this.columnOfEdge(at, own);
    else if (startsItem && this.isBlock(list)) column = this.columnOfBlockItem(at, wanted);
    else column = wanted > level.floor ? wanted : this.columnOfShallowLine(at, wanted);
    this.columns[at] = Math.max(0, column);
    if (startsItem) level.shift = column - own;
  }

  /** Tells whether nothing else would make the line continue the one before, as between two strings. */
  private needsBackslash(at: number, previous: number): boolean {
    const { erlang } = this;
    const { roles, items } = erlang.outline;
    if (items[at] === at || roles[at] === "closer" || roles[at] === "section") return false;
    const [before, token] = [erlang.token(previous), erlang.token(at)];
    if (hasTrait(before, T.Trait.Awaits) || /^(?:->|[,;])$/.test(before.image)) return false;
    return (
      !hasTrait(token, T.Trait.Continues) &&
      !(isSign(token) && !touches(token, erlang.token(at + 1)))
    );
  }

  /** The first item sets a block's column, which must be deeper than the block around it. */
  private columnOfBlockItem(at: number, wanted: number): number {
    const list = this.erlang.outline.lists[at] as List;
    const level = this.levelOf(list);
    if (list.parent && list.items[0] === at) {
      const outer = Math.max(level.floor, this.columnOfHangingItems(list));
      level.floor = wanted > outer ? wanted : outer + this.step;
    }
    return level.floor;
  }

  /**
   * A block must be deeper than the later clauses of a hanging construct around it, and than the
   * later elements of a hanging bracket if those have to move. Gives their column, or 0.
   */
  private columnOfHangingItems({ parent }: List): number {
    const { erlang } = this;
    if (parent === undefined || this.isBlock(parent)) return 0;
    const second = parent.items[1];
    if (second === undefined || !erlang.startsLine(second)) return 0;
    const { floor, shift } = this.levelOf(parent);
    const wanted = erlang.column(second) + shift;
    if (wanted <= floor || erlang.column(second) === 0) return Math.max(wanted, floor + this.step);
    return parent.kind === "clauses" ? wanted : 0;
  }

  /** A closer or section word stands in the column of its item or deeper, and a `catch` left of the body. */
  private columnOfEdge(at: number, own: number): number {
    const ended = this.erlang.outline.lists[at] as List;
    const { floor, shift } = this.levelOf(ended.parent as List);
    const inner = this.isBlock(ended) ? this.levelOf(ended).floor : Infinity;
    const word = this.erlang.image(at);
    // In the column of the item, a `||` would close the bracket along with its block.
    if (word === "||" && inner < Infinity && own + shift <= floor) return inner;
    if ((word === "catch" || word === "else") && own + shift >= inner) return floor;
    return Math.max(own + shift, floor);
  }

  /** Places a line that continues an item, but is no deeper than the item's block. */
  private columnOfShallowLine(at: number, wanted: number): number {
    const { erlang } = this;
    const list = erlang.outline.lists[at] as List;
    const { floor } = this.levelOf(list);
    if (erlang.image(at) === ";" && this.isBlock(list)) return wanted;
    const isItem = erlang.outline.items[at] === at || /^[,;]$/.test(erlang.image(at - 1));
    return isItem || (wanted < floor && !hasTrait(erlang.token(at), T.Trait.Continues))
      ? floor + this.step
      : floor;
  }

  private levelOf(list: List): Level {
    let level = this.levels.get(list);
    if (level === undefined) {
      const missing: List[] = [];
      let around: List | undefined = list;
      for (; around && !this.levels.has(around); around = around.parent) missing.push(around);
      level = (around && this.levels.get(around)) ?? { floor: 0, shift: 0 };
      for (const each of missing.reverse()) this.levels.set(each, (level = { ...level }));
    }
    return level;
  }
}
