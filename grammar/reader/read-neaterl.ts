import type { Edit } from "../edit.js";
import type { Cursor } from "../layout/cursor.js";
import { layOut, type LaidOut } from "../layout/lay-out.js";
import { endOf, spanOf } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { LIMITS } from "../limits.js";
import { sharedParser, type Parsed } from "../parser/parser.js";
import { dedentToNoBlock, strayIndent } from "../problems/indentation.js";
import { tooManyErrors } from "../problems/limits.js";
import type { Problem } from "../problems/problem.js";
import { danglingMark } from "../problems/punctuation.js";
import type { Tree } from "../tree.js";
import { guessKind } from "./guess-kind.js";
import { punctuationEdits, sortEdits } from "./item-edits.js";
import type { Reading, TextKind } from "./reading.js";
import { blameOpenBracket, blameOpenQuote, offsetToRescan, skipToNextItem } from "./recovery.js";
import { TokenWindow } from "./token-window.js";
import { TopLevel, type Ending } from "./top-level.js";
import { atVerbatim, takeVerbatim } from "./verbatim.js";

export interface NeaterlReading extends Reading {
  /** In order. With no problems, they turn the text into its Erlang. */
  edits: Edit[];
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
  private readonly edits: Edit[] = [];

  constructor(
    private readonly text: string,
    kind: TextKind | undefined,
    keepsTree: boolean,
  ) {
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
    return { tree, problems, edits: this.edits };
  }

  /** Reads an item, or widens the window for another try. */
  private readItem(): void {
    const { cursor, text, topLevel, window } = this;
    const first = cursor.index;
    const isVerbatim = this.kind === "forms" && atVerbatim(cursor);
    if (!window.reachesEnd && (isVerbatim || !this.isAtMargin())) return window.widen(first, true);
    this.checkMargin();
    if (isVerbatim) return this.readVerbatim();
    const item = layOut(cursor, this.margin, this.kind === "forms");
    if (window.isCutShort) return window.widen(first, false);
    if (this.kind === "forms") {
      const parsed = sharedParser().parseForm(text, item.tokens, false);
      this.accept(first, item, parsed, (form, ending) => topLevel.addForm(form, ending));
    } else {
      const parsed = sharedParser().parseExpressions(text, item.tokens, false);
      this.accept(first, item, parsed, (items, ending) => topLevel.addExpressions(items, ending));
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

  private accept<Result>(
    first: number,
    item: LaidOut,
    parsed: Parsed<Result>,
    add: (result: Result, ending: Ending) => void,
  ): void {
    const last = item.tokens.at(-1);
    if (parsed.problem !== undefined || item.problem !== undefined || last === undefined) {
      // Finding the cause, and the next item, may take all the rest.
      if (!this.window.reachesEnd) return this.window.widen(first, true);
      return this.recover(first, item, earliestProblem(item, parsed));
    }
    const { start, end } = item.ending
      ? spanOf(item.ending)
      : { start: endOf(last), end: endOf(last) };
    const ending = { written: item.ending, edit: { start, end, text: "" } };
    add(parsed.result, ending);
    const edits = punctuationEdits(item.tokens);
    const inOrder = parsed.edits.length + item.removals.length === 0;
    for (const edit of inOrder
      ? edits
      : sortEdits(edits.concat(ending.edit, parsed.edits, item.removals)))
      this.edits.push(edit);
    if (inOrder) this.edits.push(ending.edit);
  }

  private recover(first: number, item: LaidOut, found: Problem): void {
    const { cursor } = this;
    const openQuote = blameOpenQuote(cursor, first, found);
    const openBracket = openQuote
      ? undefined
      : blameOpenBracket(cursor, first, item.suspect, found);
    const problem = openQuote ?? openBracket ?? found;
    this.problems.push(problem);
    this.topLevel.skipBrokenItem();
    const offset = offsetToRescan(cursor, first, problem);
    if (offset !== undefined) this.rescan(offset);
    else if (item.problem !== undefined || openBracket)
      skipToNextItem(cursor, first, this.margin, this.kind);
  }

  private rescan(offset: number): void {
    this.window.load(offset, Infinity);
    skipToNextItem(this.cursor, -1, this.margin, this.kind);
  }
}

/** The parser has seen the tokens up to a layout problem, and what it finds among them comes first. */
function earliestProblem(item: LaidOut, parsed: Parsed<unknown>): Problem {
  if (item.tokens.length === 0 && item.ending) return danglingMark(item.ending);
  if (parsed.problem === undefined) return item.problem as Problem;
  const onlyCutShort = parsed.ranOut && parsed.problem.code !== "foreign-syntax";
  return item.problem !== undefined && onlyCutShort ? item.problem : parsed.problem;
}
