import type { Cursor } from "../layout/cursor.js";
import type { Frame } from "../layout/frames.js";
import type { LineWatcher } from "../layout/lay-out.js";
import type { Nesting } from "../layout/nesting.js";
import { hasTrait, isImplied, isSign, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { LIMITS } from "../text/limits.js";
import type { Problem } from "../text/problem.js";
import type { Node } from "../tree/nodes.js";
import { checkElement, checkMatch, checkOperand } from "./brackets.js";
import { checkBody, joinedStrings } from "./commas.js";
import {
  checkAligned,
  checkBranchOperator,
  checkClauseOperator,
  checkColumn,
  checkTaker,
} from "./continuations.js";
import { impliedBefore, type Line } from "./misleading.js";

const { Closes, Parts, Section } = T.Trait;
const AWAITING = new Set([T.Semicolon, T.Arrow, T.Fun]);

/**
 * Looks on as one item is laid out, and changes nothing. It picks a check for each unusual line.
 * They run at the end, since a closer or `end` that is written later settles what a line means.
 */
export class Watcher implements LineWatcher {
  private readonly checks: (() => Problem | false | undefined)[] = [];
  /** The blocks in which a line ends with a comma that it does not need. */
  private punctuated: Set<Frame> | undefined;

  constructor(private readonly cursor: Cursor) {}

  /** Makes no closure itself, as V8 would then allocate a scope for every line. */
  onLine(nesting: Nesting, before: Frame, inType: boolean, taker: Frame | undefined): void {
    const { top, last } = nesting;
    if (last.tokenType === T.Indent) {
      const bracket = top.parent?.bracket;
      if (bracket && bracket.opener !== top.opener && top.opener.tokenType !== T.DoubleBar)
        this.onBlockInBracket(nesting, bracket);
    } else if (last.tokenType !== T.Comma) {
      const isAwaited = AWAITING.has(last.tokenType) || hasTrait(last, T.Trait.Awaits);
      if (!isAwaited) this.onContinuation(nesting, before, inType, taker);
    } else if (top.bracket !== undefined) {
      if (top.parent?.kind === "construct") this.onNestedConstruct(nesting, before);
      if (isImplied(last) || before.block !== top.block || top.bracket.doubtfulLine)
        this.onElement(nesting, before);
    } else if (top.kind === "block") this.onItem(nesting, before);
  }

  /** For the item once it is parsed. */
  warningsFor({ output, unended }: Nesting, items: Node[]): Problem[] {
    const warnings: Problem[] = [];
    if (this.checks.length + unended.length === 0) return warnings;
    const { text } = this.cursor;
    const bodies = unended.map((construct) => () => checkBody(text, construct, output, items));
    const blamed = new Set<number | undefined>();
    for (const check of [...this.checks, ...bodies]) {
      const warning = check();
      // One forgotten closer gets one warning, however many lines it takes in.
      if (!warning || blamed.has(warning.labels?.[0]?.start)) continue;
      if (warning.code === "open-bracket") blamed.add(warning.labels?.[0]?.start);
      if (warnings.push(warning) === LIMITS.errors) break;
    }
    return warnings;
  }

  private onBlockInBracket({ output }: Nesting, bracket: Frame): void {
    this.checks.push(() => checkMatch(output, bracket));
  }

  private onNestedConstruct(nesting: Nesting, before: Frame): void {
    for (let outer = nesting.top.parent; outer?.kind === "construct"; outer = outer.parent) {
      if (outer.alignedLine !== this.cursor.peek()) continue;
      const [line, owner] = [this.lineOf(nesting, before), outer];
      this.checks.push(() => checkAligned(this.cursor.text, line, owner));
    }
  }

  private onElement(nesting: Nesting, before: Frame): void {
    const { output, last } = nesting;
    const [line, next] = [this.lineOf(nesting, before), this.nextIndentation()];
    this.checks.push(() => checkElement(this.cursor.text, output, line, last, next));
  }

  private onItem(nesting: Nesting, before: Frame): void {
    const { cursor } = this;
    const { top, last, output } = nesting;
    if (!isImplied(last)) {
      const isNeeded = isSign(cursor.peek()) || output.at(-2)?.tokenType === T.Char;
      if (!isNeeded && cursor.startsItem(0)) (this.punctuated ??= new Set()).add(top);
    } else if (cursor.typeAt(0) === T.Str && output.at(-2)?.tokenType === T.Str) {
      const line = this.lineOf(nesting, before);
      const endsInMark = [T.Comma, T.Semicolon, T.FullStop].includes(cursor.typeAt(1));
      const isMarked = endsInMark && cursor.endsLine(1) && !isSign(cursor.peek(2));
      this.checks.push(() => (isMarked || this.punctuated?.has(top)) && joinedStrings(line));
    }
  }

  private onContinuation(
    nesting: Nesting,
    before: Frame,
    inType: boolean,
    taker: Frame | undefined,
  ): void {
    const { text } = this.cursor;
    const { top } = nesting;
    const token = this.cursor.peek();
    const type = token.tokenType;
    if (hasTrait(token, Closes) || type === T.Comma) return;
    const add = (check: (line: Line) => Problem | undefined): void => {
      const line = this.lineOf(nesting, before);
      this.checks.push(() => check(line));
    };
    if (
      before.block !== top.block &&
      !hasTrait(token, Parts | Section) &&
      taker === undefined &&
      type !== T.Semicolon
    )
      add((line) => checkColumn(text, line));
    if (taker !== undefined || type === T.Semicolon) {
      const inner = taker ?? (top.kind === "construct" && top.inBody ? top : undefined);
      const outer = inner && rivalOf(inner, token, this.cursor.indentation());
      if (outer) add((line) => checkTaker(text, line, inner, outer));
    } else if (hasTrait(token, Parts | Section) || type === T.Arrow || type === T.When || inType)
      return;
    else if (top.kind === "bracket") {
      const holdsFunType = top.parent?.mayBeType;
      if (!holdsFunType) add((line) => checkOperand(text, line));
    } else if (!top.inBody) return;
    else if (top.kind === "construct") add((line) => checkBranchOperator(text, line));
    else if (top.joiner === T.Semicolon && this.cursor.indentation() === top.indentation)
      add((line) => checkClauseOperator(text, line));
  }

  private nextIndentation(): string | undefined {
    const { cursor } = this;
    let ahead = 0;
    while (!cursor.endsLine(ahead)) ahead++;
    return cursor.lineStart(ahead + 1) < 0 ? undefined : cursor.indentation(ahead + 1);
  }

  private lineOf({ top, output }: Nesting, before: Frame): Line {
    const indentation = this.cursor.indentation();
    let left: Frame | undefined;
    for (let block = before.block; block.indentation.length > top.block.indentation.length;) {
      left = block;
      block = (block.parent as Frame).block;
    }
    const end = output.length - (output.at(-1)?.tokenType === T.Comma ? 1 : 0);
    return {
      token: this.cursor.peek(),
      index: output.length,
      indentation,
      frame: top,
      left,
      ...impliedBefore(output, end),
    };
  }
}

/** What else, around the construct and in the same item, could take the `;` or section word. */
function rivalOf(inner: Frame, word: Token, indentation: string): Frame | undefined {
  const isSemicolon = word.tokenType === T.Semicolon;
  const type = word.image === "else" ? T.Else : word.tokenType;
  for (let frame = inner.parent; frame && frame.kind !== "bracket"; frame = frame.parent) {
    if (frame.kind === "block") {
      const takes = isSemicolon
        ? frame.joiner === T.Semicolon ||
          (!frame.parent && indentation === frame.indentation && frame.inBody)
        : frame.opener.tokenType === T.Receive && frame.parent?.takes(type);
      return takes ? frame : undefined;
    }
    if (isSemicolon ? !frame.holdsExpressions() : frame.takes(type)) return frame;
  }
  return undefined;
}
