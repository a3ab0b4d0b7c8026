import { dedentToNoBlock, strayIndent } from "../errors/indentation.js";
import { Cursor } from "../layout/cursor.js";
import type { LaidOut } from "../layout/lay-out.js";
import { scan, type Scan } from "../lexer/scan.js";
import { endOf, spanOf, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { sharedParser } from "../parser/parser.js";
import { PipeTranslator, type Link, type PipeEdits } from "../pipes/translate-pipes.js";
import { lineStartOf } from "../text/columns.js";
import type { Edit } from "../text/edit.js";
import { tooManyErrors } from "../text/limit-errors.js";
import { LIMITS } from "../text/limits.js";
import { problemIn, type Problem } from "../text/problem.js";
import type { Node, Operation, Tree } from "../tree/nodes.js";
import { blameLines } from "./blame-lines.js";
import { guessKind } from "./guess-kind.js";
import { mergeEdits, punctuationEdits } from "./item-edits.js";
import { readItem, type Item } from "./read-item.js";
import type { Reading, TextKind } from "./reading.js";
import { blameOpenBracket, blameOpenQuote, offsetToRescan, skipToNextItem } from "./recovery.js";
import { TopLevel, type Ending } from "./top-level.js";
import { withWorkingFixes } from "./try-fixes.js";
import { atVerbatim, takeVerbatim } from "./verbatim.js";

export interface NeaterlReading extends Reading {
  /** In order. With no errors, they turn the text into its Erlang. */
  edits: Edit[];
  /** Where the layout misleads. */
  warnings: Problem[];
}

/** Reads a scanned neaterl text. Callers outside the grammar go through `runPipeline`. */
export function readNeaterl(
  text: string,
  scanned: Scan,
  kind: TextKind | undefined,
  keepTree: boolean,
): NeaterlReading {
  return new Reader(text, scanned, kind, keepTree).read();
}

/** Runs the layout pass and the parser over one top-level item after another. */
class Reader {
  private cursor: Cursor;
  private margin: string;
  private readonly kind: TextKind;
  private readonly topLevel: TopLevel;
  private readonly errors: Problem[] = [];
  private readonly warnings: Problem[] = [];
  private readonly pipes: PipeTranslator;
  private readonly edits: Edit[] = [];

  constructor(
    private readonly text: string,
    private scanned: Scan,
    kind: TextKind | undefined,
    keepTree: boolean,
    /** It reads a text to see whether a fix works. */
    private readonly isTrial = false,
  ) {
    this.pipes = new PipeTranslator(text);
    this.cursor = new Cursor(text, scanned.tokens);
    this.margin = this.cursor.indentation();
    this.kind = kind ?? guessKind(this.cursor, this.margin);
    this.topLevel = new TopLevel(text, (problem) => this.errors.push(problem), keepTree);
  }

  read(): NeaterlReading {
    const { errors, topLevel } = this;
    while (!this.cursor.done && errors.length < LIMITS.errors) this.readItem();
    const { comments, limitError } = this.scanned;
    if (limitError) errors.push(limitError);
    else if (this.cursor.done) topLevel.finish();
    else errors.push(tooManyErrors(this.cursor.peek().startOffset));
    const whole = { start: 0, end: this.text.length, comments };
    const tree: Tree =
      this.kind === "forms"
        ? { kind: "forms", ...whole, items: topLevel.forms }
        : { kind: "expressions", ...whole, items: topLevel.expressions };
    return { tree, errors, warnings: this.warnings, edits: this.edits };
  }

  private readItem(): void {
    const { cursor, text, topLevel } = this;
    const first = cursor.index;
    this.checkMargin();
    if (this.kind === "forms" && atVerbatim(cursor)) return this.readVerbatim();
    if (this.kind === "forms") {
      const item = readItem(cursor, this.margin, true, (tokens) =>
        sharedParser().parseForm(text, tokens, false),
      );
      this.accept(first, item, (form, ending) => topLevel.addForm(form, ending));
    } else {
      const item = readItem(cursor, this.margin, false, (tokens) =>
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
    if (this.errors.at(-1)?.end !== problem.end && this.errors.at(-1)?.end !== problem.start)
      this.errors.push(problem);
    if (indentation.length < margin.length) this.margin = indentation;
  }

  private readVerbatim(): void {
    const header = [this.cursor.peek(), this.cursor.peek(1)];
    const result = takeVerbatim(this.cursor, this.margin);
    if ("kind" in result) {
      this.topLevel.addForm(result, undefined);
      this.edits.push(...header.map((token) => ({ ...spanOf(token), text: "" })));
    } else this.errors.push(result);
  }

  private accept<Result extends Node | Node[]>(
    first: number,
    item: Item<Result>,
    add: (result: Result, ending: Ending) => void,
  ): void {
    const { laidOut, parsed, problem, watcher } = item;
    if (problem !== undefined || parsed.problem !== undefined)
      return this.recover(first, laidOut, problem as Problem);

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
      this.errors.push(problemIn(thrown));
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
    this.errors.push(offset === undefined ? this.tried(problem, first) : problem);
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
      (fixed) => new Reader(fixed, scan(fixed), kind, false, true).read().errors,
    );
  }

  private rescan(offset: number): void {
    const rest = scan(this.text, offset);
    const earlier = this.scanned.comments.filter(({ start }) => start < offset);
    this.scanned = { ...rest, comments: earlier.concat(rest.comments) };
    this.cursor = new Cursor(this.text, rest.tokens);
    skipToNextItem(this.cursor, -1, this.margin, this.kind);
  }
}
