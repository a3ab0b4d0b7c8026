// Writes the text of a planned view. It copies the Erlang, and changes only what the plan says.
import { ERLANG_SPACE } from "../../../grammar/lexer/scan.js";
import * as T from "../../../grammar/lexer/tokens.js";
import {
  columnAfter,
  indentationFor,
  indentationOf,
  TAB_WIDTH,
  type ErlangText,
} from "./erlang-text.js";
import type { ViewPlan } from "./plan.js";

const EACH_ERLANG_SPACE = new RegExp(ERLANG_SPACE, "g");

/** Gives a gap between two tokens as the view has it, apart from the indentation of its lines. */
export function normalizeGap(gap: string): string {
  if (gap === "" || gap === " ") return gap;
  return gap
    .replace(/\r+\n/g, "\n")
    .replace(/%.*|[^%]+/g, (part) =>
      part[0] === "%" ? part : part.replace(EACH_ERLANG_SPACE, " "),
    );
}

/** Gives a comment on a line of its own the column that it has in the view. It moves with the code below it. */
export function commentColumn(
  erlang: ErlangText,
  plan: ViewPlan,
  next: number,
  own: number,
): number {
  const moved = plan.columns[next] ?? -1;
  return moved >= 0 && own === erlang.column(next) ? moved : own;
}

export class ViewRenderer {
  constructor(
    private readonly erlang: ErlangText,
    private readonly plan: ViewPlan,
  ) {}

  /**
   * Gives the view from the gap before the token `from` up to the gap before the token `to`. In a file
   * of tabs, `mayMix` lets spaces follow them, which layout reads right unless a block stands there.
   */
  render(from: number, to: number, mayMix = false): string {
    const { erlang, plan } = this;
    const isAtTabStop = (column: number): boolean => column < 0 || column % TAB_WIDTH === 0;
    const usesTabs =
      erlang.isIndentedWithTabs && (mayMix || plan.columns.subarray(from, to).every(isAtTabStop));
    const spellings = this.spellingsIn(from, to);
    let output = "";
    /** A `\` goes right after the last token that is kept, so what follows that token waits here. */
    let pending = "";
    for (let at = from; at < to; at++) {
      const isDropped = plan.isDropped[at] === 1;
      let gap = erlang.gapBefore(at);
      if (erlang.startsLine(at)) {
        pending += this.linesBefore(at, gap, usesTabs);
      }
      if (isDropped) continue;
      const column = plan.columns[at] as number;
      let word = spellings.get(at) ?? erlang.image(at);
      gap = column < 0 ? normalizeGap(gap) : indentationFor(column, usesTabs);
      if (spellings.has(at) && /^[,;]$/.test(erlang.image(at))) {
        if (column < 0) gap = " ";
        if (erlang.gapBefore(at + 1) === "") word += " ";
      }
      output += (plan.isJoined[at] ? " \\" : "") + pending + gap + word;
      pending = "";
    }
    return output + pending;
  }

  /** Gives what follows the last token. */
  renderEnd(): string {
    const { erlang } = this;
    const gap = erlang.gapBefore(erlang.last);
    const lines = this.linesBefore(erlang.last, `${gap}\n`, erlang.isIndentedWithTabs);
    return lines.slice(0, -1);
  }

  /** Gives a gap up to the start of its last line. */
  private linesBefore(at: number, gap: string, usesTabs: boolean): string {
    const { erlang, plan } = this;
    if (/^\n[ \t]*$/.test(gap)) return "\n";
    const lines = normalizeGap(gap).split("\n").slice(0, -1);
    const followsEmptied = at > 0 && this.isEmptied(at - 1);
    return lines
      .map((line, index) => {
        const isRest = index === 0 && at > 0;
        if (isRest ? !followsEmptied : !line.includes("%")) return `${line}\n`;
        if (!line.includes("%")) return "\n";
        const indentation = indentationOf(line);
        const own = columnAfter(indentation);
        const column = isRest
          ? erlang.column(erlang.firstOnLine(at - 1))
          : commentColumn(erlang, plan, at, own);
        if (usesTabs && column === own && !isRest) return `${line}\n`;
        return `${indentationFor(column, usesTabs)}${line.slice(indentation.length)}\n`;
      })
      .join("");
  }

  /** Tells whether the line that ends with this token has lost all its code. */
  private isEmptied(last: number): boolean {
    return !this.plan.isDropped.subarray(this.erlang.firstOnLine(last), last + 1).includes(0);
  }

  private spellingsIn(from: number, to: number): Map<number, string> {
    const { tokens, outline } = this.erlang;
    const spellings = new Map<number, string>();
    let guard: number[] = [];
    for (let at = from; at < to; at++) {
      const { tokenType, image } = this.erlang.token(at);
      if (tokenType === T.StrictAnd || tokenType === T.StrictOr) spellings.set(at, `${image}!`);
      else if (outline.roles[at] === "guard") guard.push(at);
      else if (image === "andalso") spellings.set(at, "and");
      else if (image === "orelse") spellings.set(at, "or");
      else if (tokenType === T.Arrow && guard.length > 0) {
        const own = guard.filter((each) => outline.lists[each] === outline.lists[at]);
        const has = (word: string): boolean => own.some((each) => tokens[each]?.image === word);
        // Beside these words, an `and` would seem to bind tighter than the comma that it stands for.
        const keepsMarks = has("catch") || (has("orelse") && has(","));
        for (const each of keepsMarks ? [] : own) {
          if (tokens[each]?.image === ",") spellings.set(each, "and");
          else if (tokens[each]?.image === ";") spellings.set(each, "or");
        }
        guard = [];
      }
    }
    return spellings;
  }
}
