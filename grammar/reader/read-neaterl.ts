import { lineStartOf } from "../text/columns.js";
import type { Edit } from "../text/edit.js";
import type { Cursor } from "../layout/cursor.js";
import type { LaidOut } from "../layout/lay-out.js";
import { endOf, spanOf, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { LIMITS } from "../text/limits.js";
import { sharedParser } from "../parser/parser.js";
import { PipeTranslator, type Link, type PipeEdits } from "../pipes/translate-pipes.js";
import { dedentToNoBlock, strayIndent } from "../errors/indentation.js";
import { tooManyErrors } from "../text/limit-errors.js";
import { problemIn, type Problem } from "../text/problem.js";
import type { Node, Operation, Tree } from "../tree/nodes.js";
import { blameLines } from "./blame-lines.js";
import { guessKind } from "./guess-kind.js";
import { mergeEdits, punctuationEdits } from "./item-edits.js";
import { readItem, type Item } from "./read-item.js";
import type { Reading, TextKind } from "./reading.js";
import { blameOpenBracket, blameOpenQuote, offsetToRescan, skipToNextItem } from "./recovery.js";
import { TokenWindow } from "./token-window.js";
import { TopLevel, type Ending } from "./top-level.js";
import { withWorkingFixes } from "./try-fixes.js";
import { atVerbatim, takeVerbatim } from "./verbatim.js";

export interface NeaterlReading extends Reading {
  /** In order. With no problems, they turn the text into its Erlang. */
  edits: Edit[];
  /** Where the layout misleads. */
  warnings: Problem[];
}

/** Reads a neaterl text whose lines end in `\n`. */
export function readNeaterl(text: string, kind?: TextKind): NeaterlReading {
  return new Reader(text, kind, true).read();
}

/** The same without the tree, which is much of the garbage collector's work if it is kept. */
export function readEdits(text: string, kind?: TextKind): Omit<NeaterlReading, "tree"> {
  return new Reader(text, kind, false).read();
}

/** Runs the layout pass and the parser over one top-level item after another. */
class Reader {
  private readonly window: TokenWindow;
  private margin: string;
  private readonly kind: TextKind;
  private readonly topLevel: TopLevel;
  private readonly problems: Problem[] = [];
  private readonly warnings: Problem[] = [];
  private readonly pipes: PipeTranslator;
  private readonly edits: Edit[] = [];

  constructor(
    private readonly text: string,
    kind: TextKind | undefined,
    keepsTree: boolean,
    /** It reads a text to see whether a fix works. */
    private readonly isTrial = false,
  ) {
    this.pipes = new PipeTranslator(text);
    const window = (this.window = new TokenWindow(text));
    // A `-` decides the kind at once. Anything else may take the whole text.
    if (!window.reachesEnd && (window.isCutShort || this.cursor.typeAt(0) !== T.Minus))
      window.widen(0, true);
    this.margin = this.cursor.indentation();
    this.kind = kind ?? guessKind(this.cursor, this.margin);
    this.topLevel = new TopLevel(text, (problem) => this.problems.push(problem), keepsTree);
  }

  private get cursor(): Cursor {
    return this.window.cursor;
  }

  read(): NeaterlReading {
    const { problems, topLevel, window } = this;
    while (!this.cursor.done && problems.length < LIMITS.errors) this.readItem();
    if (window.refusal) problems.push(window.refusal);
    else if (this.cursor.done) topLevel.finish();
    else problems.push(tooManyErrors(this.cursor.peek().startOffset));
    const whole = { start: 0, end: this.text.length, comments: window.comments };
    const tree: Tree =
      this.kind === "forms"
        ? { kind: "forms", ...whole, items: topLevel.forms }
        : { kind: "expressions", ...whole, items: topLevel.expressions };
    return { tree, problems, warnings: this.warnings, edits: this.edits };
  }

  /** Reads an item, or widens the window for another try. */
  private readItem(): void {
    const { cursor, text, topLevel, window } = this;
    const first = cursor.index;
    if (window.isAtLastForm) return window.widen(first, false);
    const isVerbatim = this.kind === "forms" && atVerbatim(cursor);
    if (!window.reachesEnd && (isVerbatim || !this.isAtMargin())) return window.widen(first, true);
    this.checkMargin();
    if (isVerbatim) return this.readVerbatim();
    if (this.kind === "forms") {
      const item = readItem(window, this.margin, true, (tokens) =>
        sharedParser().parseForm(text, tokens, false),
      );
      this.accept(first, item, (form, ending) => topLevel.addForm(form, ending));
    } else {
      const item = readItem(window, this.margin, false, (tokens) =>
        sharedParser().parseExpressions(text, tokens, false),
      );
      this.accept(first, item, (items, ending) => topLevel.addExpressions(items, ending));
    }
  }

  private isAtMargin(): boolean {
    return this.cursor.lineStart() < 0 || this.cursor.indentation() === this.margin;
  }

  /** The first line set the top level. If it was indented by accident, one error says so. */
  private checkMargin(): void {
    const { cursor, margin } = this;
    if (this.isAtMargin()) return;
    const indentation = cursor.indentation();
    const columns = [margin.length + 1];
    const token = cursor.peek();
    const problem =
      indentation.length > margin.length
        ? strayIndent(token, indentation, columns, token)
        : dedentToNoBlock(token, indentation, columns);
    if (this.problems.at(-1)?.end !== problem.end && this.problems.at(-1)?.end !== problem.start)
      this.problems.push(problem);
    if (indentation.length < margin.length) this.margin = indentation;
  }

  private readVerbatim(): void {
    const header = [this.cursor.peek(), this.cursor.peek(1)];
    const result = takeVerbatim(this.cursor, this.margin);
    if ("kind" in result) {
      this.topLevel.addForm(result, undefined);
      this.edits.push(...header.map((token) => ({ ...spanOf(token), text: "" })));
    } else this.problems.push(result);
  }

  private accept<Result extends Node | Node[]>(
    first: number,
    item: Item<Result> | undefined,
    add: (result: Result, ending: Ending) => void,
  ): void {
    if (item === undefined) return this.window.widen(first, false);
    const { laidOut, parsed, problem, watcher } = item;
    if (problem !== undefined || parsed.problem !== undefined) {
      // Finding the cause, and the next item, may take all the rest.
      if (!this.window.reachesEnd) return this.window.widen(first, true);
      return this.recover(first, laidOut, problem as Problem);
    }
    const nodes: Node[] = Array.isArray(parsed.result) ? parsed.result : [parsed.result];
    const pipes = parsed.pipes.size === 0 ? undefined : this.translatePipes(nodes, parsed.pipes);
    const warnings = watcher.warningsFor(laidOut.nesting, nodes);
    if (warnings.length + parsed.warnings.length > 0)
      this.warn([...parsed.warnings, ...warnings], first);
    const last = endOf(laidOut.tokens.at(-1) as Token);
    const { start, end } = laidOut.ending ? spanOf(laidOut.ending) : { start: last, end: last };
    const ending = { written: laidOut.ending, edit: { start, end, text: "" } };
    add(parsed.result, ending);
    const edits = punctuationEdits(laidOut.tokens, pipes?.suffixes);
    edits.push(ending.edit);
    mergeEdits(
      edits,
      parsed.edits.concat(laidOut.nesting.removals, pipes?.edits ?? []),
      this.edits,
    );
  }

  private warn(warnings: Problem[], first: number): void {
    for (const warning of warnings.sort((a, b) => a.start - b.start))
      if (this.warnings.length < LIMITS.errors) this.warnings.push(this.tried(warning, first));
  }

  private translatePipes(nodes: Node[], pipes: Map<Operation, Link[]>): PipeEdits | undefined {
    try {
      return this.pipes.translate(nodes, pipes);
    } catch (thrown) {
      this.problems.push(problemIn(thrown));
      return undefined;
    }
  }

  private recover(first: number, item: LaidOut, found: Problem): void {
    const { cursor } = this;
    const openQuote = blameOpenQuote(cursor, first, found);
    const openBracket = openQuote
      ? undefined
      : blameOpenBracket(cursor, first, item.nesting.suspect, found);
    const problem =
      openQuote ?? openBracket ?? blameLines(cursor, first, item.tokens, found) ?? found;
    this.topLevel.skipBrokenItem();
    const offset = offsetToRescan(cursor, first, problem);
    if (offset !== undefined) this.rescan(offset);
    else if (item.problem !== undefined || openBracket)
      skipToNextItem(cursor, first, this.margin, this.kind);
    this.problems.push(offset === undefined ? this.tried(problem, first) : problem);
  }

  /** For a problem of the item from `first` up to the cursor. */
  private tried(problem: Problem, first: number): Problem {
    if (this.isTrial || !(problem.fix ?? problem.fixes)) return problem;
    const { text, cursor, kind } = this;
    const start = lineStartOf(text, (cursor.tokens[first] as Token).startOffset);
    // A `;` may lead to a clause in the next item.
    const last = cursor.peek(-1);
    const end = last.tokenType === T.Semicolon ? last.startOffset : endOf(last);
    return withWorkingFixes(
      problem,
      text,
      { start, end },
      (fixed) => new Reader(fixed, kind, false, true).read().problems,
    );
  }

  private rescan(offset: number): void {
    this.window.load(offset, Infinity);
    skipToNextItem(this.cursor, -1, this.margin, this.kind);
  }
}
