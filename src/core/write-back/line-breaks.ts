// Decides where the lines of the Erlang break, and which comments and blank lines stand at each break.
import { hasTrait } from "../../../grammar/lexer/token.js";
import { Trait } from "../../../grammar/lexer/tokens.js";
import type { ErlangText } from "../view/erlang-text.js";
import type { List } from "../view/outline.js";
import type { Comparison } from "./comparison.js";
import { isPadded } from "./file-style.js";
import { FillerReader } from "./filler-reader.js";
import { isBlankLine, type Filler, type Gap } from "./gaps.js";

/** Gives the gap before each token, or undefined for a gap within a line. */
export function breakLines(
  comparison: Comparison,
  breaksBefore: (token: number) => boolean,
): (Gap | undefined)[] {
  return new LineBreaker(comparison, breaksBefore).run();
}

class LineBreaker {
  private readonly gaps: (Gap | undefined)[];
  private readonly reader: FillerReader;

  /** `breaksBefore` answers for the tokens that the source has written. */
  constructor(
    private readonly comparison: Comparison,
    private readonly breaksBefore: (token: number) => boolean,
  ) {
    this.gaps = new Array<Gap | undefined>(comparison.now.tokens.length);
    this.reader = new FillerReader(comparison);
  }

  run(): (Gap | undefined)[] {
    const { now, keepLines } = this.comparison;
    for (let first = 0, written = 0; written <= now.last; first = ++written) {
      while (now.isImplied(written)) written++;
      const isTyped = now.startsLine(written) || written === now.last;
      if (!isTyped && keepLines) continue;
      const fillers = isTyped ? this.reader.before(written) : [];
      this.placeImplied(first, written, fillers);
    }
    return this.gaps;
  }

  /** Shares the fillers out among the implied tokens from `first`, and the written token after them. */
  private placeImplied(first: number, written: number, fillers: Filler[]): void {
    const { now, keepLines } = this.comparison;
    const breaks = this.breaksBefore(written);
    let lastLeader = -1;
    for (let at = first; at < written; at++) {
      if (!this.leadsLine(at, written, breaks, fillers)) continue;
      lastLeader = at;
      if (breaks && this.sharesLine(at, written, fillers)) {
        this.gaps[at] = { startsLine: true, fillers };
        return;
      }
      const above = fillers.splice(0, this.countAbove(at, written, fillers));
      this.gaps[at] = { startsLine: true, fillers: above };
      if (keepLines) this.takeOwnLine(at, written, fillers);
    }
    const hasComment = fillers.some(({ comment }) => comment !== undefined);
    if (breaks || hasComment || (written === now.last && lastLeader < 0))
      this.gaps[written] = { startsLine: breaks || hasComment, fillers };
  }

  /** Tells whether an implied token starts a line. */
  private leadsLine(at: number, written: number, breaks: boolean, fillers: Filler[]): boolean {
    const { now, base, style, counterparts, keepLines } = this.comparison;
    const old = counterparts[at] as number;
    const { roles, lists, partners } = now.outline;
    const list = lists[at] as List;
    if (roles[at] === "separator") {
      if (old >= 0) return base.startsLine(old) && (breaks || !base.outline.lists[old]?.parent);
      if (!breaks || list.kind === "forms" || at + 1 < written) return false;
      return (
        this.comparison.siblingsLead(list) ??
        style.prefers("leadingSeparator", now, list) ??
        (list.kind === "elements" && isPadded(now, list.opener) && now.startsLine(list.end))
      );
    }
    const opener = partners[at] as number;
    if (now.image(at) !== "end") {
      if (old >= 0 && !keepLines) return base.startsLine(old) && this.isBroken(opener, at);
      return (
        this.holdsBlock(at) &&
        (style.prefers("closerOnOwnLine", now, lists[opener + 1] ?? list) ?? true)
      );
    }
    if (old >= 0 && !keepLines && (base.startsLine(old) || spansLines(base, old)))
      return base.startsLine(old);
    if (old >= 0 && spansLines(base, old) === spansLines(now, at)) return base.startsLine(old);
    if (!keepLines) return this.isBroken(opener, at);
    return spansLines(now, at) && (hasInnerLine(now, at) || this.spareBlank(written, fillers) >= 0);
  }

  /** Tells whether a bracket's elements, or its qualifiers, start on a line of their own. */
  private holdsBlock(closer: number): boolean {
    const { lists, partners } = this.comparison.now.outline;
    const opener = partners[closer] as number;
    const bars = lists[closer - 1]?.kind === "qualifiers" ? lists[closer - 1]?.opener : undefined;
    return [opener, bars].some((at) => at !== undefined && this.gaps[at + 1] !== undefined);
  }

  private isBroken(opener: number, closer: number): boolean {
    let at = closer - 1;
    while (at > opener && this.gaps[at] === undefined) at--;
    return at > opener;
  }

  /** Tells whether the written token follows on the line that this implied token leads, as in `, b` and `end)`. */
  private sharesLine(at: number, written: number, fillers: Filler[]): boolean {
    const { now, base, counterparts } = this.comparison;
    const { roles, partners } = now.outline;
    const old = counterparts[at] as number;
    const isUnchanged = old >= 0 && counterparts[written] === old + written - at;
    if (isUnchanged) return base.firstOnLine(old + written - at) <= old;
    if (written === now.last) return false;
    if (roles[at] === "separator") return at + 1 === written && now.image(at) !== ".";
    if (at + 1 < written && old >= 0 && base.startsLine(old + 1)) return false;
    const isOperator = now.image(at) === "end" && hasTrait(now.token(written), Trait.Continues);
    if (!isOperator && !/^(?:[,)\]}|]|>>|\|\|)$/.test(now.image(written))) return false;
    const blanks = fillers.filter(isBlankLine).length;
    if (at + 1 < written) return false;
    const keyword = partners[at] as number;
    const isLeftOfKeyword =
      now.startsLine(keyword) &&
      now.indentation(now.line(written)) < now.indentation(now.line(keyword));
    return now.image(written) === "," || (blanks === 0 && !isLeftOfKeyword);
  }

  /** Counts the fillers that stay above an implied token's line. */
  private countAbove(at: number, written: number, fillers: Filler[]): number {
    const { now, base, counterparts, keepLines } = this.comparison;
    let count = fillers[0]?.isRest ? 1 : 0;
    const old = counterparts[at] as number;
    if (old >= 0 && keepLines) {
      const owed = this.countOldLines(at, written);
      for (const line of base.gapBefore(old).split("\n").slice(1, -1)) {
        const filler = fillers[count];
        if (filler === undefined || isBlankLine(filler) === line.includes("%")) break;
        if (isBlankLine(filler) && count + owed >= fillers.length) break;
        count++;
      }
      if (
        fillers[count] === undefined ||
        isBlankLine(fillers[count] as Filler) ||
        this.trailsLine(at, fillers[count] as Filler)
      )
        return count;
    }
    // A comment is inside a construct if it is deeper than the construct's first line.
    const opener = now.outline.partners[at] as number;
    const outer = now.indentation(now.line(opener < 0 ? at : opener));
    for (let index = count; index < fillers.length; index++) {
      const filler = fillers[index] as Filler;
      if (isBlankLine(filler)) {
        if (keepLines) break;
        continue;
      }
      const depth = now.indentation(filler.line);
      const blankBelow =
        keepLines &&
        depth < outer &&
        fillers.slice(index).filter(isBlankLine).length >
          Number(depth === 0 && !now.outline.lists[at + 1]?.parent);
      if (depth <= outer && !blankBelow) break;
      count = index + 1;
    }
    return count;
  }

  /** Counts the lines that the base has for these implied tokens alone. */
  private countOldLines(first: number, written: number): number {
    const { base, counterparts } = this.comparison;
    const shared = base.line(counterparts[written] as number);
    const lines = counterparts
      .subarray(first, written)
      .filter((old) => old >= 0 && base.startsLine(old) && base.line(old) !== shared);
    return Math.max(1, lines.length);
  }

  /** In the view, the line of a lone `end` is blank, or has only the comment that followed the `end`. */
  private takeOwnLine(at: number, written: number, fillers: Filler[]): void {
    const { now, base, counterparts } = this.comparison;
    const [next] = fillers;
    if (next && this.trailsLine(at, next)) {
      fillers[0] = {
        ...next,
        isRest: true,
        text: this.comparison.spaceBeforeComment(next) + next.text,
      };
      return;
    }
    const old = counterparts[at] as number;
    if ((now.image(at) === "end" || old >= 0) && this.spareBlank(written, fillers) === 0)
      fillers.shift();
    const text = old >= 0 ? base.trailingSpace(old) : "";
    if (text) fillers.unshift({ line: now.line(at), text, comment: undefined, isRest: true });
  }

  /** Tells whether the base has this filler's comment at the end of the line that the token leads. */
  private trailsLine(at: number, filler: Filler): boolean {
    const { base, counterparts } = this.comparison;
    const old = counterparts[at] as number;
    return old >= 0 && !filler.isRest && this.comparison.oldCommentLine(filler) === base.line(old);
  }

  /** Finds a blank line that an `end` may take. One is left between two forms, if the base has one there. */
  private spareBlank(written: number, fillers: Filler[]): number {
    const { now, base, counterparts } = this.comparison;
    const stop = counterparts[written - 1] as number;
    const wasTight =
      stop >= 0 &&
      base.image(stop) === "." &&
      stop + 1 < base.last &&
      !/\n\s*\n/.test(base.gapBefore(stop + 1));
    const isUnchanged = counterparts[written] === stop + 1;
    const separatesForms =
      now.image(written - 1) === "." &&
      !/^(?:endif|else)$/.test(now.image(written + 1)) &&
      (written < now.last ||
        fillers.some(({ comment, isRest }) => comment !== undefined && !isRest));
    const needed =
      separatesForms && !(wasTight && isUnchanged) && !(isUnchanged && written === now.last)
        ? 2
        : 1;
    return fillers.filter(isBlankLine).length >= needed ? fillers.findIndex(isBlankLine) : -1;
  }
}

/** Tells whether the code of a construct has several lines, not counting its `end`. */
function spansLines(text: ErlangText, end: number): boolean {
  return text.line(text.outline.partners[end] as number) !== text.line(end - 1);
}

/** Tells whether a clause, expression or section starts a line somewhere in a construct. */
function hasInnerLine(text: ErlangText, end: number): boolean {
  const { lists, items, roles, partners } = text.outline;
  for (let at = (partners[end] as number) + 1; at < end; at++) {
    const startsPart =
      roles[at] === "section" || (items[at] === at && lists[at]?.kind !== "elements");
    if (startsPart && text.startsLine(at)) return true;
  }
  return false;
}
