import { scanErlang } from "../../../grammar/lexer/scan.js";
import { endOf, makeToken, type Token } from "../../../grammar/lexer/token.js";
import * as T from "../../../grammar/lexer/tokens.js";
import type { Problem } from "../../../grammar/text/problem.js";
import type { Comment } from "../../../grammar/tree/nodes.js";
import { outlineOf, type Outline } from "./outline.js";

/** Emacs's Erlang mode, and so most files that mix tabs and spaces, take a tab for this many columns. */
export const TAB_WIDTH = 8;

/** Gives the column that a text reaches, if it starts in the column `from`. Columns count from 0. */
export function columnAfter(text: string, from = 0, start = 0, end = text.length): number {
  let column = from;
  for (let at = start; at < end; at++) {
    const character = text[at];
    if (character === "\n") column = 0;
    else column += character === "\t" ? TAB_WIDTH - (column % TAB_WIDTH) : 1;
  }
  return column;
}

/** Gives the white space that reaches a column: spaces alone, or as many tabs as fit and then spaces. */
export function indentationFor(column: number, usesTabs: boolean): string {
  const tabs = usesTabs ? Math.floor(column / TAB_WIDTH) : 0;
  return "\t".repeat(tabs) + " ".repeat(column - tabs * TAB_WIDTH);
}

export function indentationOf(line: string): string {
  return /^[ \t]*/.exec(line)?.[0] ?? "";
}

/**
 * Holds a text of plain Erlang, and where its tokens stand. Tokens are named by their index, and
 * lines count from 0. An empty last token stands for the end of the text.
 */
export class ErlangText {
  readonly tokens: Token[];
  readonly comments: Comment[];
  readonly limitError: Problem | undefined;
  readonly outline: Outline;
  /** This is the index of the token that stands for the end of the text. */
  readonly last: number;
  private readonly lines: Int32Array;
  private readonly columns: Int32Array;
  /** For each token, this is the first token of its line. */
  private readonly leaders: Int32Array;
  private hasTabs: boolean | undefined;

  constructor(readonly text: string) {
    const { tokens, comments, limitError } = scanErlang(text);
    this.last = tokens.push(makeToken(T.FullStop, text.length)) - 1;
    this.tokens = tokens;
    this.comments = comments;
    this.limitError = limitError;
    this.lines = new Int32Array(tokens.length);
    this.columns = new Int32Array(tokens.length);
    this.leaders = new Int32Array(tokens.length);
    this.locateTokens();
    this.outline = outlineOf(text, tokens);
  }

  /** Tells whether nearly all the indented lines of code have tabs alone. The view then keeps them. */
  get isIndentedWithTabs(): boolean {
    const count = (pattern: RegExp): number => this.text.match(pattern)?.length ?? 0;
    this.hasTabs ??=
      this.text.includes("\t") && count(/^\t+[^\s%]/gm) > 4 * count(/^\t* [ \t]*[^\s%]/gm);
    return this.hasTabs;
  }

  token(index: number): Token {
    return this.tokens[index] as Token;
  }

  image(index: number): string {
    return this.tokens[index]?.image ?? "";
  }

  line(index: number): number {
    return this.lines[index] ?? -1;
  }

  column(index: number): number {
    return this.columns[index] ?? 0;
  }

  firstOnLine(index: number): number {
    return this.leaders[index] ?? index;
  }

  startsLine(index: number): boolean {
    return this.leaders[index] === index;
  }

  /** A token also leads its line where only a separator stands before it, as in `, b`. */
  leadsLine(index: number): boolean {
    const followsSeparator = this.outline.roles[index - 1] === "separator";
    return this.startsLine(index) || (followsSeparator && this.startsLine(index - 1));
  }

  /** Gives the white space and comments between a token and the one before it. */
  gapBefore(index: number): string {
    const start = index === 0 ? 0 : endOf(this.token(index - 1));
    return this.text.slice(start, this.token(index).startOffset);
  }

  /** Gives the white space at the end of a token's line, if no comment is there. */
  trailingSpace(index: number): string {
    let next = index + 1;
    while (next < this.last && !this.startsLine(next)) next++;
    return /^[ \t]+(?=\r?\n|$)/.exec(this.gapBefore(next))?.[0] ?? "";
  }

  private locateTokens(): void {
    const { text, tokens } = this;
    let [line, column, passed, leader, previousEnd] = [0, 0, 0, 0, 0];
    let nextBreak = text.indexOf("\n");
    for (let index = 0; index < tokens.length; index++) {
      const token = this.token(index);
      for (; nextBreak >= 0 && nextBreak < token.startOffset; line++) {
        // A line break inside a string starts no line of code.
        if (nextBreak >= previousEnd) leader = index;
        nextBreak = text.indexOf("\n", nextBreak + 1);
      }
      column = columnAfter(text, column, passed, token.startOffset);
      this.lines[index] = line;
      this.columns[index] = column;
      this.leaders[index] = leader;
      passed = token.startOffset;
      previousEnd = endOf(token);
    }
  }
}
