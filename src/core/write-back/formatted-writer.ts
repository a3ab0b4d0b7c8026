// Writes a formatted source back. Its layout is the formatter's, so layout alone is no edit: the base's
// white space stays between tokens that are still neighbours, and new code is indented by its structure.
import { endOf } from "../../../grammar/lexer/token.js";
import { DEFAULT_STYLE } from "../format/options.js";
import { columnAfter } from "../view/erlang-text.js";
import type { List } from "../view/outline.js";
import type { Comparison } from "./comparison.js";
import { ErlangWriter } from "./erlang-writer.js";
import { isBlank, type Filler } from "./gaps.js";
import { breakLines } from "./line-breaks.js";
import { returnComments } from "./return-comments.js";

export class FormattedWriter extends ErlangWriter {
  /** The latest comment beside code had this column in the source, and has this one now. */
  private aside: { line: number; typed: number; column: number } | undefined;

  constructor(comparison: Comparison) {
    super(
      comparison,
      breakLines(comparison, (at) => breaksBefore(comparison, at)),
    );
    returnComments(comparison, this.gaps);
  }

  protected override keptGap(token: number): string | undefined {
    const { base, counterparts } = this.comparison;
    const fillers = this.gaps[token]?.fillers ?? [];
    const comments = fillers.filter(({ comment }) => comment !== undefined);
    this.noteAside(comments[0]);
    if (!this.comparison.isOldGap(token) || this.endsOtherwise(token))
      return this.borrowedGap(token, comments);
    const old = counterparts[token] as number;
    const gap = base.gapBefore(old);
    if (comments.length === 0 && (gap === "" || gap === " ")) return gap;
    const end = base.token(old).startOffset;
    const lines = gap.split("\n").filter((line) => /%|^#!/.test(line));
    const hasSameComments =
      lines.length === comments.length &&
      comments.every((filler, index) => {
        const { start = -1, text = "" } = this.comparison.oldComment(filler) ?? {};
        return start >= end - gap.length && start < end && lines[index]?.endsWith(text);
      });
    if (!hasSameComments) return undefined;
    const shift = base.startsLine(old)
      ? (this.shiftOf(token) ?? columnAfter(this.newIndentation(token)) - base.column(old))
      : 0;
    if (shift === 0) return gap;
    return gap.replace(/(?<=\n)[ \t]*(?=%|$)/g, (own) =>
      this.indent(Math.max(0, columnAfter(own) + shift)),
    );
  }

  /** The blank lines after a `.` do not suit a `;`, nor the other way round. */
  private endsOtherwise(token: number): boolean {
    const { now, base, counterparts } = this.comparison;
    const [own, old] = [now.image(token - 1), base.image((counterparts[token] as number) - 1)];
    return own !== old && (own === "." || old === ".") && token < now.last;
  }

  /** A new form is separated from its neighbour by as many blank lines as that neighbour had. */
  private borrowedGap(token: number, comments: Filler[]): string | undefined {
    const { now, base, counterparts } = this.comparison;
    const { lists, forms } = now.outline;
    const gap = this.gaps[token];
    if (!gap || token === 0 || token === now.last || lists[token] !== forms || comments.length > 0)
      return undefined;
    const wanted = Math.min(1, gap.fillers.filter(isBlank).length);
    return [counterparts[token] as number, (counterparts[token - 1] as number) + 1]
      .filter(
        (old) =>
          old > 0 && base.outline.lists[old] === base.outline.forms && base.column(old) === 0,
      )
      .map((old) => base.gapBefore(old))
      .find((old) => old.trim() === "" && Math.min(1, old.split("\n").length - 2) === wanted);
  }

  protected indentationOf(token: number): string {
    const { now, base, counterparts } = this.comparison;
    if (token === now.last) return "";
    const old = counterparts[token] as number;
    const shift = old >= 0 && base.startsLine(old) ? this.shiftOf(token) : undefined;
    return shift === undefined ? this.newIndentation(token) : this.oldIndentation(old, shift);
  }

  protected commentIndentation(filler: Filler, token: number): string {
    const { now, style } = this.comparison;
    const { aside } = this;
    const typed = now.indentation(filler.line);
    if (aside?.line === filler.line - 1 && aside.typed === typed) {
      aside.line++;
      return this.indent(aside.column);
    }
    const old = this.comparison.oldCommentIndentation(filler);
    if (
      old !== undefined &&
      (this.shiftOf(token) ?? 0) === 0 &&
      (this.comparison.counterparts[token] as number) >= 0
    )
      return old;
    const column = columnAfter(this.indentationOf(token));
    if (now.outline.roles[token] !== "closer" && now.outline.roles[token] !== "section")
      return this.indent(column);
    // Above a closer, a comment lines up with the code that the author lined it up with.
    for (let at = token - 1; at > (now.outline.lists[token] as List).owner; at--)
      if (now.startsLine(at) && now.indentation(now.line(at)) === typed)
        return this.indent(this.indentations[at] as number);
    return this.indent(column + style.step);
  }

  private noteAside(filler: Filler | undefined): void {
    if (!filler?.isRest) return;
    const typed = this.comparison.now.sourceLines[filler.line] ?? "";
    const own = filler.text.trimStart();
    this.aside = {
      line: filler.line,
      typed: typed.length - own.length,
      column: this.column + filler.text.length - own.length,
    };
  }

  protected spaceBefore(token: number): string {
    const { now } = this.comparison;
    if (token === now.last || token === 0) return "";
    if (!now.startsLine(token)) return now.gapBefore(token);
    return /^(?:[([{]|<<)$/.test(now.image(token - 1)) || /^(?:[,;)\]}]|>>)$/.test(now.image(token))
      ? ""
      : " ";
  }

  /** Gives how far the code around a token has moved sideways, or undefined if that code is new. */
  private shiftOf(token: number): number | undefined {
    const { now, base, counterparts } = this.comparison;
    const { lists, items, roles } = now.outline;
    const list = lists[token] as List;
    const old = counterparts[token] as number;
    if (old < 0) return undefined;
    const oldList = base.outline.lists[old] as List;
    const isEdge = roles[token] === "closer" || roles[token] === "section";
    const isItem = items[token] === token || roles[token] === "separator";
    if (isItem && !isEdge && list.kind === "forms") return oldList.kind === "forms" ? 0 : undefined;
    let [anchor, oldAnchor] = [items[token] as number, base.outline.items[old] as number];
    if (isEdge) [anchor, oldAnchor] = [list.owner, oldList.owner];
    else if (isItem || counterparts[anchor] !== oldAnchor)
      [anchor, oldAnchor] = [list.opener, oldList.opener];
    if (anchor < 0) return oldAnchor < 0 ? 0 : undefined;
    if (counterparts[anchor] !== oldAnchor) return undefined;
    return (this.indentations[anchor] as number) - base.column(base.firstOnLine(oldAnchor));
  }

  private newIndentation(token: number): string {
    const { now } = this.comparison;
    const { lists, roles } = now.outline;
    const list = lists[token] as List;
    if (roles[token] === "closer" || roles[token] === "section")
      return now.image(token) === "||"
        ? this.indent(this.itemColumn(list, token))
        : this.edgeIndentation(token);
    if (roles[token] === "separator")
      return this.indent(this.leadingColumn(token, this.itemColumn(list, token)));
    const item = now.outline.items[token] as number;
    if (item === token) return this.indent(this.itemColumn(list, token));
    const { step } = this.comparison.style;
    // The lines of an `-erlang` block keep their own indentation.
    const depth = now.indentation(now.line(token)) - now.indentation(now.line(item));
    const isHead = list.kind === "clauses" || (list.kind === "forms" && now.image(item) !== "-");
    const isLevel = depth <= 0 && list.kind !== "body";
    if (list.kind === "elements" && !this.gaps[item])
      return this.indent(this.columns[item] as number);
    return this.indent(
      (this.indentations[item] as number) +
        (isLevel ? 0 : step) +
        (isHead && list.owner >= -1 && roles[token] === "guard" ? step : 0),
    );
  }

  /** Items line up with the first of their list. The first is one step in from the line of what it belongs to. */
  private itemColumn(list: List, token: number): number {
    const { now, base, counterparts, style } = this.comparison;
    const [first = token] = list.items;
    if (list.kind === "forms") return 0;
    const oldList = this.comparison.oldList(list);
    const model = oldList?.items.find((at) => base.startsLine(at));
    if (
      model !== undefined &&
      (first < token ? !this.gaps[first] && counterparts[first] === oldList?.items[0] : true)
    )
      return (
        base.column(model) +
        (this.indentations[list.opener] as number) -
        base.column(base.firstOnLine(oldList?.opener ?? 0))
      );
    if (first < token) return this.columns[first] as number;
    const { owner, opener, kind } = list;
    if (kind === "body" && now.image(opener) === "->") {
      const clause = now.outline.items[opener] as number;
      const start =
        this.gaps[clause] || clause === 0
          ? this.indentations[clause]
          : this.indentations[owner < 0 || now.image(clause - 1) === "after" ? clause : owner];
      return (start as number) + style.step;
    }
    return (
      (this.indentations[
        kind === "clauses" && now.image(opener) === "of" && !this.gaps[opener] ? owner : opener
      ] as number) + style.step
    );
  }
}

/** Tells whether a token that the source has written starts a line of the Erlang. */
function breaksBefore(comparison: Comparison, token: number): boolean {
  const { now, base, counterparts } = comparison;
  const { lists, items, roles } = now.outline;
  const list = lists[token] as List;
  const old = counterparts[token] as number;
  if (token === now.last || (list.kind === "forms" && items[token] === token))
    return now.startsLine(token) || token === now.last;
  const leadsOldLine = (at: number): boolean =>
    base.startsLine(at) || (base.outline.roles[at - 1] === "separator" && base.startsLine(at - 1));
  const isItem = items[token] === token && roles[token] !== "closer" && roles[token] !== "section";
  if (
    comparison.isOldGap(token) &&
    !(
      isItem &&
      list.kind !== "elements" &&
      list.items[0] === token &&
      comparison.oldList(list)?.items.length !== list.items.length
    )
  )
    return leadsOldLine(old);
  const spansLines = (from: number, to: number): boolean => now.line(from) !== now.line(to - 1);
  if (roles[token] === "section") {
    if (old >= 0 && base.outline.roles[old] === "section") return base.startsLine(old);
    return (
      now.startsLine(token) ||
      (/^(?:catch|after|else)$/.test(now.image(token)) &&
        spansLines(list.owner, now.outline.partners[list.owner] as number))
    );
  }
  if (!isItem)
    return old >= 0 && !/^(?:[,;.]|end)$/.test(base.image(old - 1))
      ? base.startsLine(old)
      : now.startsLine(token) && !continuesOldLine(comparison, token);

  const oldList = comparison.oldList(list);
  if (oldList && oldList.items.length > 0) {
    const isFirst = list.items[0] === token;
    if (list.kind === "elements" && (isFirst || oldList.items.length > 1)) {
      if (isFirst) return base.startsLine(oldList.items[0] as number);
      const hasOld =
        old >= 0 &&
        base.outline.lists[old] === oldList &&
        oldList.items[0] !== old &&
        base.outline.items[old] === old;
      return hasOld
        ? leadsOldLine(old)
        : oldList.items.slice(1, 20).every(leadsOldLine) ||
            (now.startsLine(token) && isOverfull(comparison, token));
    }
    if (
      list.kind !== "elements" &&
      (isFirst
        ? base.startsLine(oldList.items[0] as number)
        : oldList.items.slice(0, 2).some(leadsOldLine))
    )
      return true;
  }
  if (now.startsLine(token)) return true;
  if (list.kind === "clauses" && list.owner >= 0) {
    const staysOnLine =
      now.image(list.opener) === "after" ||
      (now.image(list.opener) === "fun" && list.items.length === 1);
    return !staysOnLine && spansLines(list.owner, now.outline.partners[list.owner] as number);
  }
  if (list.kind !== "body" || list.items[0] !== token) return false;
  if (now.image(list.opener) !== "->")
    return /^(?:begin|maybe)$/.test(now.image(list.opener))
      ? spansLines(list.owner, list.end)
      : spansLines(token, list.end);
  return (
    (list.owner < 0 || list.items.length > 1 ? spansLines(token, list.end) : false) ||
    fillsLine(comparison, list)
  );
}

/** Tells whether the token before this one is followed by more on its line in the base. */
function continuesOldLine({ base, counterparts }: Comparison, token: number): boolean {
  const before = counterparts[token - 1] as number;
  return before >= 0 && base.outline.roles[before + 1] === "word" && !base.startsLine(before + 1);
}

/** Tells whether the base's line before a new element has no room for it. */
function isOverfull({ now, base, counterparts }: Comparison, token: number): boolean {
  const before = Math.max(counterparts[token - 1] as number, counterparts[token - 2] as number);
  return (
    before < 0 || base.column(before) + (now.sourceLines[now.line(token)] ?? "").trim().length > 80
  );
}

/** Tells whether a one-line clause would be too long for a line, at twice the depth that the formatter gave it. */
function fillsLine({ now }: Comparison, body: List): boolean {
  const clause = now.outline.items[body.opener] as number;
  const length = endOf(now.token(body.end - 1)) - now.token(clause).startOffset;
  return (
    now.startsLine(clause) &&
    2 * now.indentation(now.line(clause)) + length > DEFAULT_STYLE.printWidth
  );
}
