import type { Cursor } from "../layout/cursor.js";
import { mayBeFunType, type Bracket, type Construct, type Frame } from "../layout/frames.js";
import type { LineWatcher } from "../layout/lay-out.js";
import type { Nesting } from "../layout/nesting.js";
import { hasTrait, isImplied, isSign } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { LIMITS } from "../text/limits.js";
import type { Problem } from "../text/problem.js";
import type { Node } from "../tree/nodes.js";
import { checkEarlyEnd, checkOverrun } from "./body-commas.js";
import { checkElement, checkMatch, checkOperand } from "./brackets.js";
import * as continuations from "./continuations.js";
import { checkLoneFuns } from "./lone-fun.js";
import { separateStrings } from "./strings.js";
import { impliedBefore, watchLine, type WatchedLine } from "./watched-line.js";

type LineCheck = (line: WatchedLine) => Problem | undefined;

const { Awaits, Closes, Delimits, Section } = T.Trait;
/** Like an operator, these tokens make a reader expect more on the next line. */
const AWAITING = new Set([T.Semicolon, T.Arrow, T.Fun]);

/**
 * Watches one item being laid out, and picks a check for each unusual line. It changes nothing.
 * The checks run at the end, because a closer or `end` that is written later settles what a line means.
 */
export class Watcher implements LineWatcher {
  private readonly checks: (() => Problem | undefined)[] = [];
  /** In each of these blocks, a line ends with a comma that it does not need. */
  private punctuated: Set<Frame> | undefined;

  constructor(private readonly cursor: Cursor) {}

  onLine(nesting: Nesting, before: Frame, inType: boolean, owner: Construct | undefined): void {
    const { top, last } = nesting;
    if (last.tokenType === T.Indent) {
      const bracket = top.parent?.bracket;
      if (bracket) this.onBlockInBracket(nesting, bracket);
    } else if (last.tokenType !== T.Comma) {
      const isAwaited = AWAITING.has(last.tokenType) || hasTrait(last, Awaits);
      if (!isAwaited) this.onContinuation(nesting, before, inType, owner);
    } else if (top.bracket) this.onElement(nesting, before, top.bracket);
    else if (top.kind === "block") this.onItem(nesting, before);
  }

  /** Runs the checks, once the item has been parsed into `items`. */
  warningsFor(nesting: Nesting, items: Node[]): Problem[] {
    const { output, unended } = nesting;
    const { text } = this.cursor;
    for (const open of unended)
      if (open.endingComma >= 0) this.checks.push(() => checkEarlyEnd(open, output, items));
      else this.checks.push(() => checkOverrun(text, open, output, items));
    const warnings: Problem[] = [];
    for (const check of this.checks) {
      const warning = check();
      if (!warning || warnings.some((earlier) => blamesSameBracket(earlier, warning))) continue;
      warnings.push(warning);
      if (warnings.length === LIMITS.errors) break;
    }
    warnings.push(...checkLoneFuns(text, nesting, items, warnings));
    return warnings;
  }

  /** Records the line at the cursor now, and checks it at the end. */
  private defer(nesting: Nesting, before: Frame, check: LineCheck): void {
    const line = watchLine(this.cursor, nesting, before);
    this.checks.push(() => check(line));
  }

  private onBlockInBracket({ top, output }: Nesting, bracket: Bracket): void {
    if (bracket.opener !== top.opener && top.opener.tokenType !== T.DoubleBar)
      this.checks.push(() => checkMatch(output, bracket));
  }

  private onElement(nesting: Nesting, before: Frame, bracket: Bracket): void {
    const { top, last } = nesting;
    if (top.kind === "block") return;
    for (let frame = top.parent; frame.kind === "construct"; frame = frame.parent) {
      const outer = frame;
      if (outer.alignedLine === this.cursor.peek())
        this.defer(nesting, before, (line) => continuations.checkAligned(line, top, outer));
    }
    if (!isImplied(last) && before.block === top.block && !bracket.doubtfulLine) return;
    const next = this.nextIndentation();
    this.defer(nesting, before, (line) => checkElement(line, bracket, last, next));
  }

  private onItem(nesting: Nesting, before: Frame): void {
    const { cursor } = this;
    const { top, last, output } = nesting;
    if (!isImplied(last)) {
      // A broken item may start with its comma.
      const written = impliedBefore(output, Math.max(1, output.length - 1)).last;
      const isNeeded = isSign(cursor.peek()) || written.tokenType === T.Char;
      if (!isNeeded && cursor.startsItem(0)) (this.punctuated ??= new Set()).add(top);
    } else if (cursor.typeAt(0) === T.Str && output.at(-2)?.tokenType === T.Str)
      this.onSecondString(nesting, before);
  }

  private onSecondString(nesting: Nesting, before: Frame): void {
    const { cursor } = this;
    const isFollowed = [T.Comma, T.Semicolon, T.FullStop].includes(cursor.typeAt(1));
    const isPunctuated = isFollowed && cursor.endsLine(1) && !isSign(cursor.peek(2));
    this.defer(nesting, before, (line) =>
      isPunctuated || this.punctuated?.has(line.frame) ? separateStrings(line) : undefined,
    );
  }

  /** `owner` is the construct that takes the line's section word, if the line starts with one. */
  private onContinuation(
    nesting: Nesting,
    before: Frame,
    inType: boolean,
    owner: Construct | undefined,
  ): void {
    const { top } = nesting;
    const token = this.cursor.peek();
    const type = token.tokenType;
    if (hasTrait(token, Closes) || type === T.Comma) return;
    if (owner || type === T.Semicolon) {
      const inner = owner ?? (top.kind === "construct" && top.inBody ? top : undefined);
      const outer = inner && continuations.outerCandidate(inner, token, this.cursor.indentation());
      if (outer)
        this.defer(nesting, before, (line) => continuations.checkOwner(line, inner, outer));
      return;
    }
    if (hasTrait(token, Delimits | Section)) return;
    if (before.block !== top.block) this.defer(nesting, before, continuations.checkColumn);
    if (type === T.Arrow || type === T.When || inType) return;
    if (top.kind === "bracket") {
      if (!mayBeFunType(top.parent)) this.defer(nesting, before, (line) => checkOperand(line, top));
    } else if (top.inBody && top.kind === "construct") {
      this.defer(nesting, before, (line) => continuations.checkBranchOperator(line, top));
    } else if (top.inBody && top.kind === "block" && top.separator === T.Semicolon) {
      if (this.cursor.indentation() === top.indentation)
        this.defer(nesting, before, continuations.checkClauseOperator);
    }
  }

  private nextIndentation(): string | undefined {
    const { cursor } = this;
    let ahead = 0;
    while (!cursor.endsLine(ahead)) ahead++;
    return cursor.lineStart(ahead + 1) < 0 ? undefined : cursor.indentation(ahead + 1);
  }
}

/** One forgotten closer gets one warning, however many lines its bracket takes in. */
function blamesSameBracket(earlier: Problem, later: Problem): boolean {
  return earlier.code === "open-bracket" && earlier.labels?.[0]?.start === later.labels?.[0]?.start;
}
