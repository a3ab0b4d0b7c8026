// Holds the view of each top-level item, and mends one that would not translate to the same Erlang.
import { scanErlang } from "../../../grammar/lexer/scan.js";
import type { TextKind } from "../../../grammar/reader/reading.js";
import { runPipeline } from "../translate/pipeline.js";
import { TAB_WIDTH, type ErlangText } from "./erlang-text.js";
import { NO_CAUTION, ViewPlan, type Caution } from "./plan.js";
import { ViewRenderer } from "./render.js";

/** A piece is a top-level item that starts a line, with any others on its lines. It has the tokens from `from` up to `to`. */
export interface Piece {
  from: number;
  to: number;
  /** This is the piece's view, once it has been rendered. */
  text?: string;
  /** No plan gives this piece's tokens, so its form goes in an `-erlang` block. */
  isUnreadable?: true;
}

/** After mending this many places in one piece, the whole piece keeps its punctuation. */
const MOST_REPAIRS = 24;
const KEEP_ALL: Caution = { keeps: () => true, joins: () => false };
const JOIN_ALL: Caution = { keeps: () => true, joins: () => true };

/** A piece must be planned before its text is asked for. */
export class PlannedPieces {
  readonly plan: ViewPlan;
  readonly renderer: ViewRenderer;
  readonly pieces: Piece[];
  private readonly kind: TextKind;

  constructor(private readonly erlang: ErlangText) {
    this.plan = new ViewPlan(erlang, erlang.isIndentedWithTabs ? TAB_WIDTH : 2);
    this.renderer = new ViewRenderer(erlang, this.plan);
    this.kind = holdsExpressions(erlang) ? "expressions" : "forms";
    const starts = erlang.outline.forms.items.filter((at) => erlang.startsLine(at) && at > 0);
    if (erlang.last > 0) starts.unshift(0);
    this.pieces = starts.map((from, index) => ({ from, to: starts[index + 1] ?? erlang.last }));
  }

  /** Editors type tabs in a file of tabs, so a piece gets spaces there only if it needs a repair. */
  textOf(piece: Piece): string {
    return (piece.text ??= this.renderer.render(piece.from, piece.to, true));
  }

  /** Keeps all of a piece's punctuation, if that reads right, and else mends it. */
  keepPunctuation(piece: Piece): void {
    if (!this.tryPlan(piece, KEEP_ALL)) this.repair(piece);
  }

  /** Keeps more punctuation around a piece's first fault, for as long as that moves the fault on. */
  repair(piece: Piece): void {
    // The piece may be a suspect only because of its neighbour, and then keeps its tabs.
    if (this.erlang.isIndentedWithTabs && this.faultWith(piece, NO_CAUTION, true) === piece.to)
      return;
    const [kept, joined] = [new Set<number>(), new Set<number>()];
    const cautionWith = (keeps: number[], joins: number[]): Caution => ({
      keeps: (line) => kept.has(line) || keeps.includes(line),
      joins: (line) => joined.has(line) || joins.includes(line),
    });
    let fault = this.faultWith(piece, NO_CAUTION);
    for (let count = 0; fault < piece.to && count < MOST_REPAIRS; count++) {
      const before = fault;
      for (const [keeps, joins] of this.remediesAt(fault)) {
        const moved = this.faultWith(piece, cautionWith(keeps, joins));
        if (moved <= fault) continue;
        for (const line of keeps) kept.add(line);
        for (const line of joins) joined.add(line);
        fault = moved;
        break;
      }
      if (fault === before) break;
    }
    if (fault < piece.to && !this.tryPlan(piece, KEEP_ALL) && !this.tryPlan(piece, JOIN_ALL))
      piece.isUnreadable = true;
  }

  /** Gives the lines to keep and to join that may mend a fault at this token, the least intrusive first. */
  private remediesAt(fault: number): [keeps: number[], joins: number[]][] {
    const { erlang } = this;
    const { lists, partners } = erlang.outline;
    const own = erlang.line(fault);
    const above = erlang.line(erlang.firstOnLine(fault) - 1);
    let next = fault + 1;
    while (next < erlang.last && !erlang.startsLine(next)) next++;
    // These lines close what is open at the fault.
    const closing: number[] = [];
    for (let list = lists[fault]; list && closing.length < 4; list = list.parent)
      closing.push(erlang.line(partners[list.owner] ?? list.end));
    return [
      [[above], []],
      [[own], []],
      ...[...new Set(closing)].map((line): [number[], number[]] => [[line], []]),
      [[], [own]],
      [[], [erlang.line(next)]],
      [[above, own, erlang.line(next), ...closing], []],
      [[above, own, ...closing], [own]],
    ];
  }

  private tryPlan(piece: Piece, caution: Caution): boolean {
    return this.faultWith(piece, caution) === piece.to;
  }

  /** Renders a piece anew and translates it alone. Gives the token of its first fault, or `to` if it has none. */
  private faultWith(piece: Piece, caution: Caution, mayMix = false): number {
    const { erlang, plan } = this;
    const { from, to } = piece;
    plan.plan(from, to, caution);
    piece.text = this.renderer.render(from, to, mayMix);
    // Alone, a clause could not end in its `;`.
    const isSeparated = /^[,;.]$/.test(erlang.image(to - 1));
    const text = isSeparated && !plan.isDropped[to - 1] ? piece.text.slice(0, -1) : piece.text;
    const translation = runPipeline({ text }, { kind: this.kind });
    const problem = translation.errors[0] ?? translation.warnings[0];
    if (problem) {
      const linesBelow = text.slice(problem.start).split("\n").length - 1;
      const line = erlang.line(to - 1) - linesBelow;
      let at = from;
      while (at < to - 1 && erlang.line(at) < line) at++;
      return at;
    }
    const { tokens } = scanErlang(translation.erlang);
    let at = from;
    while (at < to - 1 && tokens[at - from]?.image === erlang.image(at)) at++;
    return at === to - 1 && isSeparated && tokens.length === to - from ? to : at;
  }
}

/** A text of expressions is a single form that starts neither an attribute nor a function. */
function holdsExpressions(erlang: ErlangText): boolean {
  const { lists, forms } = erlang.outline;
  if (/^[-?]?$/.test(erlang.image(0)) || erlang.image(erlang.last - 1) !== ".") return false;
  const isFunction = erlang.tokens.some(({ image }, at) => image === "->" && lists[at] === forms);
  return !isFunction && forms.items.every((at) => erlang.image(at - 1) !== ".");
}
