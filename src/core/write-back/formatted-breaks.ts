// Decides which tokens of a formatted source start a line of the Erlang. Old code breaks where the
// base does. New code breaks as its old siblings do, and otherwise where the formatter broke it.
import { endOf } from "../../../grammar/lexer/token.js";
import { DEFAULT_STYLE } from "../format/options.js";
import type { ErlangText } from "../view/erlang-text.js";
import type { List } from "../view/outline.js";
import type { Comparison } from "./comparison.js";
import { isShortBody } from "./file-style.js";

/** A new element joins an old line as long as that stays within this many columns. */
const FILL_WIDTH = 80;
/** This many old siblings are enough to show a list's habit. */
const SAMPLE = 20;

export class FormattedBreaks {
  private readonly now: ErlangText;
  private readonly base: ErlangText;
  /** This is the latest token that was found to start a line. */
  private latest = -1;

  constructor(private readonly comparison: Comparison) {
    this.now = comparison.now;
    this.base = comparison.base;
  }

  /** Tells whether a token that the source has written starts a line. Tokens are asked for in order. */
  before(token: number): boolean {
    const followsLeader = this.latest === token - 1 && /^[,;]$/.test(this.now.image(token - 1));
    const breaks = !followsLeader && this.wantsBreak(token);
    if (breaks) this.latest = token;
    return breaks;
  }

  private wantsBreak(token: number): boolean {
    const { now, comparison } = this;
    const { lists, items, roles } = now.outline;
    const list = lists[token] as List;
    if (token === now.last) return true;
    const isItem =
      items[token] === token && roles[token] !== "closer" && roles[token] !== "section";
    if (isItem && list.kind === "forms") return now.startsLine(token);
    const startsResizedBlock =
      isItem &&
      list.kind !== "elements" &&
      list.items[0] === token &&
      comparison.oldList(list)?.items.length !== list.items.length;
    if (comparison.isOldGap(token) && !startsResizedBlock)
      return this.base.leadsLine(this.old(token));
    if (roles[token] === "section") return this.breaksSection(token, list);
    if (!isItem) return this.breaksWithinItem(token);
    return this.breaksLikeSiblings(token, list) ?? this.breaksNewItem(token, list);
  }

  private breaksSection(token: number, { owner }: List): boolean {
    const { now, base } = this;
    const old = this.old(token);
    if (base.outline.roles[old] === "section") return base.startsLine(old);
    const leadsBlock = /^(?:catch|after|else)$/.test(now.image(token));
    return now.startsLine(token) || (leadsBlock && this.constructSpansLines(owner));
  }

  private breaksWithinItem(token: number): boolean {
    const { now, base } = this;
    const old = this.old(token);
    if (old >= 0 && !/^(?:[,;.]|end)$/.test(base.image(old - 1))) return base.startsLine(old);
    // The formatter breaks a guard before its `or`, and Erlang does so after its `;`.
    const isGuardMark = (at: number): boolean =>
      now.outline.roles[at] === "guard" && /^[,;]$/.test(now.image(at));
    if (isGuardMark(token)) return false;
    if (isGuardMark(token - 1) && now.startsLine(token - 1)) return true;
    const before = this.old(token - 1);
    const continuesOldLine =
      before >= 0 && base.outline.roles[before + 1] === "word" && !base.startsLine(before + 1);
    return now.startsLine(token) && !continuesOldLine;
  }

  /** Gives undefined where the list's old items show nothing. */
  private breaksLikeSiblings(token: number, list: List): boolean | undefined {
    const { now, base } = this;
    const oldList = this.comparison.oldList(list);
    const [oldFirst, oldSecond] = oldList?.items ?? [];
    if (oldList === undefined || oldFirst === undefined) return undefined;
    const isFirst = list.items[0] === token;
    if (list.kind !== "elements") {
      const isBlock =
        base.startsLine(oldFirst) || (!isFirst && this.base.leadsLine(oldSecond ?? oldFirst));
      return isBlock ? true : undefined;
    }
    if (isFirst) return base.startsLine(oldFirst);
    if (oldSecond === undefined) return undefined;
    const old = this.old(token);
    if (base.outline.lists[old] === oldList && base.outline.items[old] === old && old !== oldFirst)
      return this.base.leadsLine(old);
    const hasOnePerLine = oldList.items.slice(1, SAMPLE).every((at) => this.base.leadsLine(at));
    return hasOnePerLine || (now.startsLine(token) && this.overfillsOldLine(token));
  }

  private breaksNewItem(token: number, list: List): boolean {
    const { now } = this;
    const { kind, owner, items, end } = list;
    const opener = now.image(list.opener);
    if (now.startsLine(token)) return true;
    if (kind === "clauses" && owner >= 0) {
      const staysOnLine = opener === "after" || (opener === "fun" && items.length === 1);
      return !staysOnLine && this.constructSpansLines(owner);
    }
    if (kind !== "body" || items[0] !== token) return false;
    if (opener === "begin" || opener === "maybe") return this.spansLines(owner, end);
    if (opener !== "->") return this.spansLines(token, end);
    if ((owner < 0 || items.length > 1) && this.spansLines(token, end)) return true;
    return this.fillsLine(list) || this.breaksShortBody(list);
  }

  /** A short body gets a line of its own if the file has that habit, unless its clause shares a line with other code. */
  private breaksShortBody(body: List): boolean {
    const { now, comparison } = this;
    const clause = now.outline.items[body.opener] as number;
    if (comparison.oldList(body) || (clause !== this.latest && !now.startsLine(clause)))
      return false;
    return (
      this.siblingBodyBreaks(clause) ??
      comparison.style.prefers("bodyOnOwnLine", now, body) ??
      false
    );
  }

  /** Tells how the base has the one-line bodies of the other clauses of the same construct. */
  private siblingBodyBreaks(clause: number): boolean | undefined {
    const { now, base, comparison } = this;
    const clauses = now.outline.lists[clause] as List;
    const bodies = (comparison.oldList(clauses)?.items.slice(1, SAMPLE) ?? []).map(
      (next) => base.outline.lists[next - 2] as List,
    );
    const [first] = bodies.find((body) => isShortBody(base, body))?.items ?? [];
    return first === undefined ? undefined : base.startsLine(first);
  }

  /** Tells whether a one-line clause would be too long for a line, at twice the depth that the formatter gave it. */
  private fillsLine(body: List): boolean {
    const { now } = this.comparison;
    const clause = now.outline.items[body.opener] as number;
    const length = endOf(now.token(body.end - 1)) - now.token(clause).startOffset;
    const depth = 2 * now.indentation(now.line(clause));
    return now.startsLine(clause) && depth + length > DEFAULT_STYLE.printWidth;
  }

  private overfillsOldLine(token: number): boolean {
    const { now, base } = this.comparison;
    const before = Math.max(this.old(token - 1), this.old(token - 2));
    const { length } = (now.sourceLines[now.line(token)] ?? "").trim();
    return before < 0 || base.column(before) + length > FILL_WIDTH;
  }

  private constructSpansLines(keyword: number): boolean {
    return this.spansLines(keyword, this.now.outline.partners[keyword] as number);
  }

  private spansLines(from: number, to: number): boolean {
    return this.now.line(from) !== this.now.line(to - 1);
  }

  private old(token: number): number {
    return this.comparison.counterparts[token] ?? -1;
  }
}
