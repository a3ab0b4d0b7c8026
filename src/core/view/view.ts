// The view shows Erlang as neaterl, line for line. It is planned, rendered, and then checked by translating it.
import { scanErlang } from "../../../grammar/lexer/scan.js";
import type { TextKind } from "../../../grammar/reader/reading.js";
import { findScanError } from "../../../grammar/reader/verbatim.js";
import { LIMITS } from "../../../grammar/text/limits.js";
import type { Problem } from "../../../grammar/text/problem.js";
import { LineIndex } from "../source/line-index.js";
import { runPipeline } from "../translate/pipeline.js";
import { ErlangText, TAB_WIDTH } from "./erlang-text.js";
import { ViewPlan, type Caution } from "./plan.js";
import { isIndentedWithTabs, normalizeGap, ViewRenderer } from "./render.js";

/** The view is of no use if there are errors. */
export interface View {
  text: string;
  errors: Problem[];
  warnings: Problem[];
}

/** A top-level item that starts a line, with any others on its lines. It runs from the token `from` up to `to`. */
interface Item {
  from: number;
  to: number;
  text: string;
  /** No plan gives this item's tokens, so its form goes in an `-erlang` block. */
  isUnreadable?: true;
}

/** After mending this many places in one item, the whole item keeps its punctuation. */
const MOST_REPAIRS = 24;
/** The lines of an `-erlang` block are indented by this. */
const VERBATIM_INDENTATION = "  ";
const KEEP_ALL: Caution = { keeps: () => true, joins: () => false };
const JOIN_ALL: Caution = { keeps: () => true, joins: () => true };

/** Gives the plan that a view starts from. Writing back learns from it which lines were moved. */
export function planView(erlang: ErlangText): ViewPlan {
  const plan = new ViewPlan(erlang, isIndentedWithTabs(erlang) ? TAB_WIDTH : 2);
  plan.plan(0, erlang.last);
  return plan;
}

export function viewOf(text: string): View {
  const erlang = new ErlangText(text);
  const error = erlang.limitError ?? findScanError(text, erlang.tokens);
  return error ? { text: "", errors: [error], warnings: [] } : new Viewer(erlang).view();
}

class Viewer {
  private readonly plan: ViewPlan;
  private readonly renderer: ViewRenderer;
  private readonly items: Item[];
  private readonly kind: TextKind;
  private readonly warnings: Problem[] = [];

  constructor(private readonly erlang: ErlangText) {
    this.plan = planView(erlang);
    this.renderer = new ViewRenderer(erlang, this.plan);
    this.kind = holdsExpressions(erlang) ? "expressions" : "forms";
    const starts = erlang.outline.forms.items.filter((at) => erlang.startsLine(at) && at > 0);
    if (erlang.last > 0) starts.unshift(0);
    this.items = starts.map((from, index) => {
      const to = starts[index + 1] ?? erlang.last;
      return { from, to, text: this.renderer.render(from, to) };
    });
  }

  view(): View {
    let text = this.assemble();
    const suspects = this.findSuspects(text);
    if (suspects.length === 0) return { text, errors: [], warnings: [] };
    for (const item of suspects) this.repair(item);
    text = this.assemble();
    if (this.findSuspects(text).length === 0) return { text, errors: [], warnings: this.warnings };
    // Items that are right alone can be wrong together, as when two spellings of a name meet.
    for (const item of this.items) if (!this.tryPlan(item, KEEP_ALL)) this.repair(item);
    text = this.assemble();
    return {
      text,
      errors: this.findSuspects(text)
        .slice(0, 1)
        .map((item) => this.refusal(item)),
      warnings: this.warnings,
    };
  }

  /** Translates the whole view, and gives the items that have a diagnostic or other tokens than the Erlang. */
  private findSuspects(view: string): Item[] {
    const { erlang, items } = this;
    const translation = runPipeline({ text: view });
    const { tokens, comments } = scanErlang(translation.erlang);
    const problems = [...translation.errors, ...translation.warnings];
    const isSame =
      tokens.length === erlang.last &&
      comments.length === erlang.comments.length &&
      tokens.every(({ image }, at) => image === erlang.image(at));
    if (isSame && problems.length === 0) return [];
    const [viewLines, lines] = [new LineIndex(view), new LineIndex(translation.erlang)];
    const faultyLines = problems.map(({ start }) => viewLines.lineOf(start) - 1);
    let next = 0;
    const suspects = items.filter(({ from, to }) => {
      const [firstLine, endLine] = [
        erlang.line(from),
        to === erlang.last ? Infinity : erlang.line(to),
      ];
      const [first, end] = [next, lines.startOf(endLine + 1)];
      while ((tokens[next]?.startOffset ?? end) < end) next++;
      return (
        next - first !== to - from ||
        tokens.slice(first, next).some(({ image }, at) => image !== erlang.image(from + at)) ||
        faultyLines.some((line) => line >= firstLine && line < endLine)
      );
    });
    // Only so many warnings are reported, so any item may have one more.
    return suspects.length === 0 || translation.warnings.length >= LIMITS.errors ? items : suspects;
  }

  /** Keeps more punctuation around an item's first fault, for as long as that moves the fault on. */
  private repair(item: Item): void {
    const [kept, joined] = [new Set<number>(), new Set<number>()];
    const cautionWith = (keeps: number[], joins: number[]): Caution => ({
      keeps: (line) => kept.has(line) || keeps.includes(line),
      joins: (line) => joined.has(line) || joins.includes(line),
    });
    let fault = this.faultWith(item, cautionWith([], []));
    for (let count = 0; fault < item.to && count < MOST_REPAIRS; count++) {
      const before = fault;
      for (const [keeps, joins] of this.remediesAt(fault)) {
        const moved = this.faultWith(item, cautionWith(keeps, joins));
        if (moved <= fault) continue;
        for (const line of keeps) kept.add(line);
        for (const line of joins) joined.add(line);
        fault = moved;
        break;
      }
      if (fault === before) break;
    }
    if (fault < item.to && !this.tryPlan(item, KEEP_ALL) && !this.tryPlan(item, JOIN_ALL))
      item.isUnreadable = true;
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

  private tryPlan(item: Item, caution: Caution): boolean {
    return this.faultWith(item, caution) === item.to;
  }

  /** Renders an item anew and translates it alone. Gives the token of its first fault, or `to` if it has none. */
  private faultWith(item: Item, caution: Caution): number {
    const { erlang, plan } = this;
    const { from, to } = item;
    plan.plan(from, to, caution);
    item.text = this.renderer.render(from, to);
    // Alone, a clause could not end in its `;`.
    const isSeparated = /^[,;.]$/.test(erlang.image(to - 1));
    const text = isSeparated && !plan.isDropped[to - 1] ? item.text.slice(0, -1) : item.text;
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

  private assemble(): string {
    const { erlang } = this;
    const forms: Item[] = [];
    for (const item of this.items) {
      // A function goes in an `-erlang` block with all its clauses.
      const earlier = erlang.image(item.from - 1) === "." ? undefined : forms.pop();
      forms.push(
        earlier
          ? { ...earlier, ...item, from: earlier.from, text: earlier.text + item.text }
          : { ...item },
      );
    }
    // A block starts at the nearest blank line above, and takes in the forms between.
    let spare = -1;
    for (const [index, { from, isUnreadable }] of forms.entries()) {
      if (this.spareLineIn(this.linesAbove(from), from) >= 0) spare = index;
      if (!isUnreadable || spare < 0) continue;
      for (; spare < index; spare++) (forms[spare] as Item).isUnreadable = true;
    }
    this.warnings.length = 0;
    const texts = forms.map((form, index) =>
      form.isUnreadable ? this.verbatim(form, forms[index - 1]?.isUnreadable === true) : form.text,
    );
    return texts.join("") + this.renderer.renderEnd();
  }

  private linesAbove(token: number): string[] {
    return normalizeGap(this.erlang.gapBefore(token)).split("\n").slice(0, -1);
  }

  /** Finds the last blank one among the lines above a token. The first of them belongs to the token before. */
  private spareLineIn(lines: string[], token: number): number {
    return lines.findLastIndex((line, index) => line.trim() === "" && (index > 0 || token === 0));
  }

  /** Copies a form into an `-erlang` block, whose first line takes the place of a blank line above it. */
  private verbatim({ from, to }: Item, isAfterVerbatim: boolean): string {
    const { erlang } = this;
    this.plan.isDropped.fill(0, from, to);
    let code = VERBATIM_INDENTATION + " ".repeat(erlang.column(from)) + erlang.image(from);
    for (let at = from + 1; at < to; at++)
      code +=
        normalizeGap(erlang.gapBefore(at)).replace(/\n(?!\n)/g, `\n${VERBATIM_INDENTATION}`) +
        erlang.image(at);
    const above = this.linesAbove(from);
    const blank = this.spareLineIn(above, from);
    if (blank >= 0) above[blank] = "-erlang";
    else if (!isAfterVerbatim) {
      above.push("-erlang");
      const start = erlang.token(from).startOffset;
      const message =
        "this form needs an `-erlang` block, and no blank line stands above it, so the lines from here on are one lower in the view";
      this.warnings.push({ code: "kept-as-erlang", start, end: start + 1, message });
    }
    return [...above, code].join("\n");
  }

  private refusal({ from }: Item): Problem {
    const start = this.erlang.token(from).startOffset;
    return {
      code: "changed-program",
      start,
      end: start,
      message: "nothing was written, as the view would be another program",
      hint: "This is a fault in neaterl, so please report it. Writing this code another way may avoid it.",
    };
  }
}

/** A text of expressions is a single form that starts neither an attribute nor a function. */
function holdsExpressions(erlang: ErlangText): boolean {
  const { lists, forms } = erlang.outline;
  if (/^[-?]?$/.test(erlang.image(0)) || erlang.image(erlang.last - 1) !== ".") return false;
  const isFunction = erlang.tokens.some(({ image }, at) => image === "->" && lists[at] === forms);
  return !isFunction && forms.items.every((at) => erlang.image(at - 1) !== ".");
}
