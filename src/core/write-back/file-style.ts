// Learns from a file of Erlang how its authors would write a new line.
import {
  columnAfter,
  indentationFor,
  indentationOf,
  TAB_WIDTH,
  type ErlangText,
} from "../view/erlang-text.js";
import type { List } from "../view/outline.js";

/** These override what the file shows, as a project's `.editorconfig` does for a new file. */
export interface StyleOverrides {
  useTabs?: boolean | undefined;
  tabWidth?: number | undefined;
  endOfLine?: "lf" | "crlf" | undefined;
}

type Habit = "leadingSeparator" | "closerOnOwnLine" | "bodyOnOwnLine";

interface Habits {
  /** A habit has a positive number if the file mostly has it. */
  votes: Map<string, number>;
  step: number | undefined;
}

export class FileStyle {
  /** Each level is one tab. */
  readonly usesTabs: boolean;
  private readonly lines: string[];
  private readonly lineEnding: string;
  private counted: Habits | undefined;
  private packedLines: boolean[] | undefined;

  constructor(
    private readonly model: ErlangText,
    private readonly overrides: StyleOverrides = {},
  ) {
    this.lines = model.text.split("\n");
    this.usesTabs = overrides.useTabs ?? model.isIndentedWithTabs;
    const returns = this.lines.filter((line) => line.endsWith("\r")).length;
    const isCrlf = overrides.endOfLine
      ? overrides.endOfLine === "crlf"
      : 2 * returns >= this.lines.length;
    this.lineEnding = isCrlf ? "\r\n" : "\n";
  }

  /** A block is indented by this many columns. */
  get step(): number {
    return this.usesTabs ? TAB_WIDTH : (this.overrides.tabWidth ?? this.habits.step ?? 4);
  }

  private get habits(): Habits {
    return (this.counted ??= countHabits(this.model));
  }

  /** Gives the ending of a line of the file, or the usual one. */
  endingOf(line: number | undefined): string {
    if (line === undefined || line >= this.lines.length - 1) return this.lineEnding;
    return this.lines[line]?.endsWith("\r") ? "\r\n" : "\n";
  }

  /** Gives the white space for a column, with tabs if the lines near that line of the file have them. */
  indent(column: number, line: number): string {
    return indentationFor(Math.max(0, column), column >= TAB_WIDTH && this.packsTabsNear(line));
  }

  /** Tells whether a list of this shape mostly has a habit. Gives undefined if the file shows nothing. */
  prefers(habit: Habit, text: ErlangText, list: List): boolean | undefined {
    const votes = this.habits.votes.get(habitKey(habit, text, list));
    return votes ? votes > 0 : undefined;
  }

  /** Tells whether an `end` mostly stands under its keyword, where that does not start a line. */
  alignsEndWithKeyword(keyword: string): boolean {
    return (
      (this.habits.votes.get(`aligned ${keyword}`) ??
        this.habits.votes.get("aligned case") ??
        (this.usesTabs ? -1 : 1)) > 0
    );
  }

  private packsTabsNear(line: number): boolean {
    if (this.overrides.useTabs !== undefined || !this.model.text.includes("\t"))
      return this.usesTabs;
    this.packedLines ??= this.findPackedLines();
    return this.packedLines[Math.min(line, this.lines.length - 1)] ?? this.usesTabs;
  }

  /** Tells for each line whether the nearest line that is deep enough for a tab has one. */
  private findPackedLines(): boolean[] {
    const deep = [...this.lines.entries()].filter(
      ([, text]) =>
        /[^\s%]/.test(text.trimStart().charAt(0)) && columnAfter(indentationOf(text)) >= TAB_WIDTH,
    );
    let nearest = 0;
    return this.lines.map((_, line) => {
      const distance = (index: number): number => Math.abs((deep[index]?.[0] ?? Infinity) - line);
      while (distance(nearest + 1) < distance(nearest)) nearest++;
      return deep[nearest]?.[1].startsWith("\t") ?? this.usesTabs;
    });
  }
}

/** Casts the votes, and finds by how many columns a function's body is most often indented. */
function countHabits(model: ErlangText): Habits {
  const votes = new Map<string, number>();
  const { roles, lists, partners } = model.outline;
  const steps = new Map<number, number>();
  const vote = (key: string, isFor: boolean): void => {
    votes.set(key, (votes.get(key) ?? 0) + (isFor ? 1 : -1));
  };
  for (let at = 1; at < model.last; at++) {
    const list = lists[at] as List;
    if (list.items[0] === at && isShortBody(model, list))
      vote(habitKey("bodyOnOwnLine", model, list), model.startsLine(at));
    if (!model.startsLine(at)) continue;
    if (list.items[0] === at && list.kind === "body" && list.owner < 0)
      steps.set(model.column(at), (steps.get(model.column(at)) ?? 0) + 1);
    const separator = roles[at] === "separator" ? at : at - 1;
    if (roles[separator] === "separator" && list.kind !== "forms")
      vote(habitKey("leadingSeparator", model, list), separator === at);
    if (
      list.kind === "elements" &&
      (list.items[1] === at || list.items[1] === at + 1 || list.items[0] === at)
    )
      vote(habitKey("closerOnOwnLine", model, list), model.startsLine(list.end));
    const keyword = partners[at] as number;
    if (model.image(at) === "end" && !model.startsLine(keyword) && isIndentedPast(model, keyword))
      vote(`aligned ${model.image(keyword)}`, model.column(at) === model.column(keyword));
  }
  steps.delete(0);
  const usual = [...steps].sort(([, a], [, b]) => b - a)[0]?.[0];
  return { votes, step: usual === TAB_WIDTH && model.text.includes("\t") ? undefined : usual };
}

/** Tells whether the first line inside a construct is deeper than its keyword. */
export function isIndentedPast(text: ErlangText, keyword: number): boolean {
  const inner = firstLineInside(text, keyword);
  return inner !== undefined && text.column(inner) > text.column(keyword);
}

/** Gives the first token that starts both a line and a clause or expression of a construct. */
export function firstLineInside(text: ErlangText, keyword: number): number | undefined {
  const { lists, items, partners } = text.outline;
  for (let at = keyword + 1; at < (partners[keyword] as number); at++) {
    const { owner, kind } = lists[at] as List;
    if (owner === keyword && kind !== "subject" && items[at] === at && text.startsLine(at))
      return at;
  }
  return undefined;
}

/** Tells whether a list is the one-line body of a clause that starts a line. */
export function isShortBody(text: ErlangText, { kind, opener, items, end }: List): boolean {
  if (kind !== "body" || text.image(opener) !== "->" || items.length !== 1) return false;
  const clause = text.outline.items[opener] as number;
  return text.startsLine(clause) && text.line(opener + 1) === text.line(end - 1);
}

/** A habit holds for lists of one look. Authors put commas first in `[ a`, and not in `[a`. */
function habitKey(habit: Habit, text: ErlangText, { kind, opener, owner }: List): string {
  if (habit === "bodyOnOwnLine") return `${habit} ${owner < 0 ? "function" : "construct"}`;
  if (text.startsLine(opener + 1)) return `${habit} ${kind} block`;
  return `${habit} ${kind} ${isPadded(text, opener) ? "padded" : "hanging"}`;
}

/** Tells whether a space follows a bracket on its line. */
export function isPadded(text: ErlangText, opener: number): boolean {
  return /^[ \t]+$/.test(text.gapBefore(opener + 1));
}
