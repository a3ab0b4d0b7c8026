// Writes a formatted source back. Its layout is the formatter's, so layout alone is no edit: the base's
// white space stays between tokens that are still neighbours, and new code is indented by its structure.
import { columnAfter, type ErlangText } from "../view/erlang-text.js";
import type { List } from "../view/outline.js";
import type { Comparison } from "./comparison.js";
import { ErlangWriter } from "./erlang-writer.js";
import { FormattedBreaks } from "./formatted-breaks.js";
import type { Filler } from "./gaps.js";
import { breakLines } from "./line-breaks.js";
import { restoreFillers } from "./restore-fillers.js";
import { returnComments } from "./return-comments.js";

export class FormattedWriter extends ErlangWriter {
  /** The latest comment beside code had this column in the source, and has this one now. */
  private aside: { line: number; typed: number; column: number } | undefined;

  constructor(comparison: Comparison) {
    const breaks = new FormattedBreaks(comparison);
    super(
      comparison,
      breakLines(comparison, (at) => breaks.before(at)),
    );
    returnComments(comparison, this.gaps);
    restoreFillers(comparison, this.gaps);
  }

  protected override keptGap(token: number): string | undefined {
    const { base, counterparts } = this.comparison;
    const fillers = this.gaps[token]?.fillers ?? [];
    const comments = fillers.filter(({ comment }) => comment !== undefined);
    this.noteAside(comments[0]);
    if (!this.comparison.isOldGap(token) || this.followsOtherItem(token)) return undefined;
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

  /** The blank lines after an item belong to it. Those after a `.` do not suit a `;`, nor the other way round. */
  private followsOtherItem(token: number): boolean {
    const { now, base, counterparts } = this.comparison;
    if (now.outline.roles[token - 1] !== "separator" || token === now.last) return false;
    if (this.gaps[token] && !this.comparison.isOldGap(token - 1)) return true;
    const [own, old] = [now.image(token - 1), base.image((counterparts[token] as number) - 1)];
    return own !== old && (own === "." || old === ".");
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
    const [item, oldItem] = [items[token] as number, base.outline.items[old] as number];
    if (isEdge)
      return counterparts[list.owner] === oldList.owner
        ? this.shiftOfLine(list.owner, oldList.owner)
        : undefined;
    if (!isItem && counterparts[item] === oldItem) return this.shiftOfLine(item, oldItem);
    if (list.opener < 0) return oldList.opener < 0 ? 0 : undefined;
    return counterparts[list.opener] === oldList.opener
      ? this.shiftOfList(list, oldList)
      : undefined;
  }

  private shiftOfList(list: List, oldList: List): number {
    const { now, base } = this.comparison;
    return this.shiftOfLine(headOf(now, list), headOf(base, oldList));
  }

  private shiftOfLine(token: number, old: number): number {
    const { base } = this.comparison;
    return (this.indentations[token] as number) - base.column(base.firstOnLine(old));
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
    const above = this.continuationAbove(token);
    if (above !== undefined) return this.indent(this.columns[above] as number);
    // The lines of an `-erlang` block keep their own indentation.
    const depth = now.indentation(now.line(token)) - now.indentation(now.line(item));
    const isHead = list.kind === "clauses" || (list.kind === "forms" && now.image(item) !== "-");
    const isLevel = depth <= 0 && list.kind !== "body";
    if (list.kind === "elements" && !this.gaps[item])
      return this.indent(this.columns[item] as number);
    return this.indent(
      (this.indentations[item] as number) +
        (isLevel ? 0 : step) +
        (isHead && roles[token] === "guard" ? step : 0),
    );
  }

  /** Finds an earlier line that continues the same item with the same operator, as the `|` of a union does. */
  private continuationAbove(token: number): number | undefined {
    const { now } = this.comparison;
    const { items } = now.outline;
    const isAlike = (at: number): boolean =>
      now.image(at) === now.image(token) || now.image(at - 1) === now.image(token - 1);
    for (let at = token - 1; at > (items[token] as number); at--)
      if (items[at] === items[token] && this.indentations[at] === this.columns[at])
        return isAlike(at) ? at : undefined;
    return undefined;
  }

  /** Items line up with the first of their list. The first is one step in from the line of what it belongs to. */
  private itemColumn(list: List, token: number): number {
    const { now, base, counterparts, style } = this.comparison;
    const [first = token] = list.items;
    if (list.kind === "forms") return 0;
    const oldList = this.comparison.oldList(list);
    const model = oldList?.items.find((at) => base.startsLine(at));
    const hangsAsBefore = !this.gaps[first] && counterparts[first] === oldList?.items[0];
    if (oldList && model !== undefined && (first >= token || hangsAsBefore))
      return base.column(model) + this.shiftOfList(list, oldList);
    if (first < token) return this.columns[first] as number;
    return (this.indentations[headOf(now, list)] as number) + style.step;
  }
}

/** Gives the token from whose line a list is indented: the start of a body's clause, or the keyword of an `of`. */
function headOf(text: ErlangText, { opener, owner }: List): number {
  if (text.image(opener) === "->") return text.outline.items[opener] as number;
  return text.image(opener) === "of" ? owner : opener;
}
