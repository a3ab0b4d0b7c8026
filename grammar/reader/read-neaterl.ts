import { dedentToNoBlock, strayIndent } from "../errors/indentation.js";
import { Cursor } from "../layout/cursor.js";
import type { LaidOut } from "../layout/lay-out.js";
import { scan, type Scan } from "../lexer/scan.js";
import { endOf, spanOf, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { sharedParser } from "../parser/parser.js";
import type { Move } from "../pipes/moves.js";
import type { PipeStyle } from "../pipes/shapes.js";
import type { StageTokens } from "../pipes/stage-tokens.js";
import { PipeTranslator, type PipeEdits } from "../pipes/translate-pipes.js";
import { lineStartOf } from "../text/columns.js";
import type { Edit } from "../text/edit.js";
import { LIMITS, tooManyErrors } from "../text/limits.js";
import { problemIn, type Problem } from "../text/problem.js";
import type { Form, Node, Operation, Tree } from "../tree/nodes.js";
import { ClauseMacros } from "../warnings/clause-macros.js";
import { diagnoseLines } from "./diagnose-lines.js";
import { guessKind } from "./guess-kind.js";
import { mergeEdits, punctuationEdits } from "./item-edits.js";
import { skipToNextItem } from "./item-starts.js";
import { readItem, type Item } from "./read-item.js";
import type { Reading, TextKind } from "./reading.js";
import { blameOpenBracket, blameOpenQuote, offsetToRescan } from "./recovery.js";
import { TopLevel, type Ending } from "./top-level.js";
import { withWorkingFixes } from "./try-fixes.js";
import { takeUnindentedClauses } from "./unindented-clauses.js";
import { atVerbatim, takeVerbatim } from "./verbatim.js";

export interface ReadOptions {
  /** By default, the first item decides whether the text holds forms or expressions. */
  kind?: TextKind | undefined;
  /**
   * Without this, the tree has at most the last form. On 16 MiB of small forms, that saves a third
   * of the time and two fifths of the peak memory.
   */
  keepTree?: boolean;
  pipeStyle?: PipeStyle;
}

export interface NeaterlReading extends Reading {
  /** If there are no errors, these edits turn the text into its Erlang. They are in order. */
  edits: Edit[];
  /** The code that pipes move into their calls. */
  moves: Move[];
  /** The warnings for misleading layout. */
  warnings: Problem[];
}

/** Reads a scanned neaterl text. Callers outside the grammar go through `runPipeline`. */
export function readNeaterl(
  text: string,
  parts: Generator<Scan>,
  options: ReadOptions,
): NeaterlReading {
  const reader = new Reader(text, parts.next().value as Scan, options);
  for (const part of parts) {
    // Finding the cause of a mistake may take the tokens of the whole text.
    if (!reader.readUpToEndOf(part)) return new Reader(text, scan(text), options).read();
  }
  return reader.read();
}

const NO_PIPES: PipeEdits = { edits: [], moves: [], warnings: [], suffixes: new Map() };

/** Runs the layout pass and the parser over one top-level item after another. */
class Reader {
  private cursor: Cursor;
  private margin: string;
  private readonly kind: TextKind;
  private readonly topLevel: TopLevel;
  private readonly errors: Problem[] = [];
  private readonly warnings: Problem[] = [];
  private readonly clauseMacros: ClauseMacros;
  private readonly pipes: PipeTranslator;
  private readonly edits: Edit[] = [];
  private readonly moves: Move[] = [];

  constructor(
    private readonly text: string,
    private scanned: Scan,
    { kind, keepTree = false, pipeStyle = "line-for-line" }: ReadOptions,
    /** A trial reads a text only to see whether a fix works, and tries no fixes itself. */
    private readonly isTrial = false,
  ) {
    this.clauseMacros = new ClauseMacros(text);
    this.pipes = new PipeTranslator(text, pipeStyle);
    this.cursor = new Cursor(text, scanned.tokens);
    this.margin = this.cursor.indentation();
    this.kind = kind ?? guessKind(this.cursor, this.margin);
    this.topLevel = new TopLevel(text, (problem) => this.errors.push(problem), keepTree);
  }

  /** Reads on through the text's next part, and tells whether all has been clean. */
  readUpToEndOf(part: Scan): boolean {
    this.readItems();
    for (const comment of part.comments) this.scanned.comments.push(comment);
    this.cursor = new Cursor(this.text, part.tokens);
    this.readItems();
    return this.errors.length + this.warnings.length === 0;
  }

  read(): NeaterlReading {
    const { errors, topLevel } = this;
    this.readItems();
    const { comments, limitError } = this.scanned;
    if (limitError) errors.push(limitError);
    else if (this.cursor.done) topLevel.finish();
    else errors.push(tooManyErrors(this.cursor.peek().startOffset));
    const whole = { start: 0, end: this.text.length, comments };
    const tree: Tree =
      this.kind === "forms"
        ? { kind: "forms", ...whole, items: topLevel.forms }
        : { kind: "expressions", ...whole, items: topLevel.expressions };
    return { tree, errors, warnings: this.warnings, edits: this.edits, moves: this.moves };
  }

  private readItems(): void {
    while (!this.cursor.done && this.errors.length < LIMITS.errors) this.readItem();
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
      this.accept(first, item, (form, ending) => this.addForm(form, ending));
    } else {
      const item = readItem(cursor, this.margin, false, (tokens) =>
        sharedParser().parseExpressions(text, tokens, false),
      );
      this.accept(first, item, (items, ending) => topLevel.addExpressions(items, ending));
    }
  }

  private addForm(form: Form, ending: Ending): void {
    const warning = this.clauseMacros.check(form, this.topLevel.openFunction());
    if (warning && this.warnings.length < LIMITS.errors) this.warnings.push(warning);
    this.topLevel.addForm(form, ending);
  }

  /** The first line sets the margin. If it was indented by accident, one error says so. */
  private checkMargin(): void {
    const { cursor, margin } = this;
    if (cursor.lineStart() < 0 || cursor.indentation() === margin) return;
    const indentation = cursor.indentation();
    const columns = [margin.length + 1];
    const token = cursor.peek();
    const problem =
      indentation.length > margin.length
        ? strayIndent(token, indentation, columns, token)
        : dedentToNoBlock(token, indentation, columns);
    const lastEnd = this.errors.at(-1)?.end;
    if (lastEnd !== problem.end && lastEnd !== problem.start) this.errors.push(problem);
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

  /** Records the item that starts at token `first`: its nodes, warnings and edits, or else its error. */
  private accept<Result extends Node | Node[]>(
    first: number,
    item: Item<Result>,
    add: (result: Result, ending: Ending) => void,
  ): void {
    const { laidOut, parsed, problem, watcher } = item;
    if (problem !== undefined || parsed.problem !== undefined)
      return this.recover(first, laidOut, problem as Problem);

    const nodes: Node[] = Array.isArray(parsed.result) ? parsed.result : [parsed.result];
    const pipes = parsed.pipes.size === 0 ? NO_PIPES : this.translatePipes(nodes, parsed.pipes);
    const warnings = watcher.warningsFor(laidOut.nesting, nodes);
    if (parsed.warnings.length + warnings.length + pipes.warnings.length > 0)
      this.addWarnings(first, [...parsed.warnings, ...warnings, ...pipes.warnings]);

    const last = endOf(laidOut.tokens.at(-1) as Token);
    const { start, end } = laidOut.ending ? spanOf(laidOut.ending) : { start: last, end: last };
    const ending = { written: laidOut.ending, edit: { start, end, text: "" } };
    add(parsed.result, ending);
    const edits = punctuationEdits(laidOut.tokens, pipes.suffixes);
    edits.push(ending.edit);
    mergeEdits(edits, [parsed.edits, laidOut.nesting.removals, pipes.edits], this.edits);
    for (const move of pipes.moves) this.moves.push(move);
  }

  private addWarnings(first: number, warnings: Problem[]): void {
    for (const warning of warnings.sort((a, b) => a.start - b.start))
      if (this.warnings.length < LIMITS.errors) this.warnings.push(this.checkFixes(warning, first));
  }

  private translatePipes(nodes: Node[], pipes: Map<Operation, StageTokens[]>): PipeEdits {
    try {
      return this.pipes.translate(nodes, pipes);
    } catch (thrown) {
      this.errors.push(problemIn(thrown));
      return NO_PIPES;
    }
  }

  /** Reports the likeliest cause of an item's error, and moves on to the next item. */
  private recover(first: number, item: LaidOut, found: Problem): void {
    const { cursor } = this;
    const openQuote = blameOpenQuote(cursor, first, found);
    const openBracket = openQuote
      ? undefined
      : blameOpenBracket(cursor, first, item.nesting.suspect, found);
    const problem =
      openQuote ??
      openBracket ??
      takeUnindentedClauses(cursor, first, this.margin, this.kind) ??
      diagnoseLines(cursor, first, item.tokens, found) ??
      found;
    this.topLevel.skipBrokenItem();
    const offset = offsetToRescan(cursor, first, problem);
    if (offset !== undefined) this.rescan(offset);
    else if (item.problem !== undefined || openBracket)
      skipToNextItem(cursor, first, this.margin, this.kind);
    this.errors.push(offset === undefined ? this.checkFixes(problem, first) : problem);
  }

  /** Keeps the fixes that work. The problem is in the item from token `first` up to the cursor. */
  private checkFixes(problem: Problem, first: number): Problem {
    if (this.isTrial || !(problem.fix ?? problem.fixes)) return problem;
    const { text, cursor, kind } = this;
    const start = lineStartOf(text, (cursor.tokens[first] as Token).startOffset);
    // A `;` may lead to a clause in the next item.
    const last = cursor.peek(-1);
    const end = last.tokenType === T.Semicolon && !cursor.done ? last.startOffset : endOf(last);
    // A fix may leave a comma at the item's end, which is an error only before another form.
    const next = problem.fixes && kind === "forms" && !cursor.done ? `\n${this.margin}?NEXT` : "";
    const read = (item: string): Reading =>
      new Reader(item + next, scan(item + next), { kind, keepTree: true }, true).read();
    return withWorkingFixes(problem, text, { start, end }, read);
  }

  private rescan(offset: number): void {
    const rest = scan(this.text, offset);
    const earlier = this.scanned.comments.filter(({ start }) => start < offset);
    this.scanned = { ...rest, comments: earlier.concat(rest.comments) };
    this.cursor = new Cursor(this.text, rest.tokens);
    skipToNextItem(this.cursor, -1, this.margin, this.kind);
  }
}
