// Writes a view back. The lines, columns and spacing are the author's, and the base's where they were not touched.
import { columnAfter, indentationOf, TAB_WIDTH } from "../view/erlang-text.js";
import type { List } from "../view/outline.js";
import { PlannedPieces, type Piece } from "../view/pieces.js";
import type { ViewPlan } from "../view/plan.js";
import { commentColumn, normalizeGap } from "../view/render.js";
import type { Comparison } from "./comparison.js";
import { ErlangWriter } from "./erlang-writer.js";
import type { Filler } from "./gaps.js";
import { breakLines } from "./line-breaks.js";

/** A run is the lines that stand in one column under one parent line. They move sideways together. */
interface Run {
  column: number;
  parent: Run | undefined;
  /** The view has these lines this many columns right of where the Erlang has them. */
  shift?: number;
  /** In a file of tabs, one level that was typed with spaces has this many of them. */
  unit: number;
}

export class ViewWriter extends ErlangWriter {
  private readonly plan: ViewPlan;
  /** These are by the source's lines. */
  private readonly runs: Run[] = [];

  constructor(comparison: Comparison) {
    const { now } = comparison;
    super(
      comparison,
      breakLines(comparison, (at) => now.startsLine(at)),
    );
    this.plan = planOfBase(comparison);
    this.findRuns();
  }

  protected indentationOf(token: number): string {
    const { now, counterparts } = this.comparison;
    if (token === now.last)
      return now.gapBefore(token).includes("%")
        ? this.lastLine()
        : indentationOf(now.sourceLines.at(-1) ?? "");
    let written = token;
    while (now.isImplied(written) && !this.gaps[written + 1]) written++;
    const old = counterparts[token] as number;
    if (now.isImplied(written) || written === now.last) {
      const isSeparator = now.outline.roles[token] === "separator";
      return isSeparator ? this.oldIndentation(old) : this.edgeIndentation(token);
    }
    const { base } = this.comparison;
    if (
      this.isUnmoved(written) &&
      old >= 0 &&
      base.firstOnLine(counterparts[written] as number) === old
    )
      return this.oldIndentation(old);
    const column = this.columnOf(now.line(written));
    return this.indent(
      token < written && now.outline.roles[token] === "separator"
        ? this.leadingColumn(token, column)
        : column,
    );
  }

  protected commentIndentation(filler: Filler, token: number): string {
    const { now, base, counterparts } = this.comparison;
    const typed = now.indentation(filler.line);
    const old = this.comparison.oldCommentIndentation(filler);
    const next = counterparts[token] as number;
    if (
      old !== undefined &&
      typed ===
        commentColumn(base, this.plan, next, columnAfter(old)) + this.marginAt(filler.line, token)
    )
      return old;
    // A comment moves with the code that it lines up with.
    const isAligned =
      token < now.last && !now.isImplied(token) && typed === now.indentation(now.line(token));
    if (isAligned) return this.indent(this.columnOf(now.line(token)));
    return this.indent(typed - this.marginAt(filler.line, token));
  }

  protected spaceBefore(token: number): string {
    const { now, base, counterparts } = this.comparison;
    const typed = now.gapBefore(token);
    const old = counterparts[token] as number;
    const { roles } = now.outline;
    const followsLeader = now.startsLine(token);
    const isOld = this.comparison.isOldGap(token) && !base.startsLine(old);
    if (isOld && token < now.last) {
      const space = base.gapBefore(old);
      if (
        space === typed ||
        followsLeader ||
        this.hidesSpace(token) ||
        (this.hidesSpace(token - 1) && typed.length < 2) ||
        normalizeGap(space) === typed
      )
        return space;
    }
    if (!followsLeader) return typed;
    if (roles[token - 1] !== "separator")
      return token === now.last || !now.image(token).startsWith("|") ? "" : " ";
    return " ".repeat(Math.max(1, this.columnOf(now.line(token)) - this.column));
  }

  /** The source does not show the space beside a token that is implied or respelled. */
  private hidesSpace(at: number): boolean {
    const { now } = this.comparison;
    return now.isImplied(at) || (now.outline.roles[at] === "guard" && /^[,;]$/.test(now.image(at)));
  }

  private lastLine(): string {
    const line = this.comparison.now.sourceLines.at(-1) ?? "";
    return line.includes("%") ? "" : line;
  }

  /** Tells whether a line's first token starts a line in the view of the base too, and in the same column. */
  private isUnmoved(token: number): boolean {
    const { now, base, counterparts } = this.comparison;
    const old = counterparts[token] as number;
    const line = now.line(token);
    if (old < 0) return false;
    const margin = this.marginAt(line, token);
    return (
      now.indentation(line) === (margin > 0 ? base.column(old) + margin : this.plan.columns[old])
    );
  }

  /** Gives the column of the top level around a line, which is not 0 in an `-erlang` block. */
  private marginAt(line: number, token: number): number {
    const { now } = this.comparison;
    const root = rootOf(this.runs[now.line(token)] ?? this.runs[now.line(token - 1)]);
    const isInside = root !== undefined && now.indentation(line) >= root.column;
    return isInside && now.outline.lists[token] !== undefined ? root.column : 0;
  }

  /** Gives the column in the Erlang of a line that was typed or moved. */
  private columnOf(line: number): number {
    const { now, style } = this.comparison;
    const own = this.runs[line] as Run;
    let run = own;
    while (run.shift === undefined) run = run.parent as Run;
    const column = Math.max(0, own.column - run.shift);
    const hasTabs = now.sourceLines[line]?.startsWith("\t");
    if (hasTabs && !style.usesTabs)
      return Math.floor(column / TAB_WIDTH) * style.step + (column % TAB_WIDTH);
    // Below an old line that the view has with spaces, the typed column is the right one already.
    return style.usesTabs && !hasTabs && run.parent === undefined
      ? Math.floor(column / own.unit) * TAB_WIDTH + (column % own.unit)
      : column;
  }

  private findRuns(): void {
    const { now, base, counterparts } = this.comparison;
    const { lists, items, forms } = now.outline;
    let run: Run | undefined;
    let root: Run | undefined;
    for (let at = 0; at < now.last; at++) {
      if (!now.startsLine(at)) continue;
      const line = now.line(at);
      const column = now.indentation(line);
      if (root === undefined || ((lists[at] as List) === forms && items[at] === at))
        run = root = { column, parent: undefined, shift: column, unit: TAB_WIDTH };
      while (run?.parent && run.column > column) run = run.parent;
      if (run !== undefined && run.column < column) {
        const unit = run === root ? Math.min(column - root.column, TAB_WIDTH) : run.unit;
        run = { column, parent: run, unit: (root.unit = Math.min(root.unit, unit)) };
      }
      this.runs[line] = run as Run;
      const old = counterparts[at] as number;
      if (this.isUnmoved(at))
        (run as Run).shift ??= column - base.column(items[at] === at ? old : base.firstOnLine(old));
    }
  }
}

/**
 * Gives the plan that the view of the base had. Checking a plan takes a translation, so
 * only those pieces are planned and checked in which the source has a line in another column.
 */
function planOfBase({ now, base, counterparts }: Comparison): ViewPlan {
  const planned = new PlannedPieces(base);
  const { columns } = planned.plan;
  const typed = new Int32Array(base.tokens.length).fill(-1);
  for (let at = 0; at < now.last; at++) {
    const old = counterparts[at] as number;
    if (old >= 0 && now.startsLine(at)) typed[old] = now.indentation(now.line(at));
  }
  for (let old = 0; old < base.last; old++)
    columns[old] = base.leadsLine(old) ? base.column(old) : -1;
  const hasMovedLine = ({ from, to }: Piece): boolean =>
    typed.subarray(from, to).some((column, at) => column >= 0 && column !== columns[from + at]);
  for (const piece of planned.pieces.filter(hasMovedLine)) {
    planned.plan.plan(piece.from, piece.to);
    if (hasMovedLine(piece)) planned.repair(piece);
  }
  return planned.plan;
}

function rootOf(run: Run | undefined): Run | undefined {
  let root = run;
  while (root?.parent) root = root.parent;
  return root;
}
