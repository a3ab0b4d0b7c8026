import { Cursor } from "../layout/cursor.js";
import { LIMITS } from "../text/limits.js";
import { tooManyTokens } from "../text/limit-errors.js";
import type { Problem } from "../text/problem.js";
import type { Comment } from "../tree/nodes.js";
import { scan, STRETCH_SIZE, surelyWhole } from "./reading.js";

/** A window ends just inside what looks like a form, so that little is read twice. */
const NEXT_FORM = /\n[-a-z][^\n]*\n[^\n]*\n/g;
/** How many tokens past an item's end layout may look at. */
const LOOKAHEAD = 2;

/**
 * The tokens of a stretch of the text. Lexing a file a stretch at a time lets its tokens die young,
 * which spares the garbage collector.
 */
export class TokenWindow {
  cursor: Cursor;
  readonly comments: Comment[] = [];
  /** Set, with no tokens left, when the text is past a limit. */
  refusal: Problem | undefined;
  private end = 0;
  private lastForm = Infinity;
  private tokensPassed = 0;

  constructor(private readonly text: string) {
    this.cursor = new Cursor(text, []);
    this.load(0, STRETCH_SIZE);
  }

  get reachesEnd(): boolean {
    return this.end === this.text.length;
  }

  /** Whether the cursor is at the form that the window has only the start of. */
  get isAtLastForm(): boolean {
    return !this.reachesEnd && this.cursor.peek().startOffset > this.lastForm;
  }

  /** Whether what ends at the cursor might have gone on, had there been more tokens. */
  get isCutShort(): boolean {
    return !this.reachesEnd && this.cursor.index + LOOKAHEAD >= this.cursor.tokens.length;
  }

  /** Lexes again from the token at `index`, further than before or to the end, and goes to that token. */
  widen(index: number, toEnd: boolean): void {
    // The token before shows whether this one starts a line.
    const from = this.cursor.tokens[index - 1]?.startOffset ?? 0;
    this.tokensPassed += Math.max(0, index - 1);
    this.load(from, toEnd ? Infinity : Math.max(STRETCH_SIZE, 8 * (this.end - from)));
    this.cursor.index = Math.min(index, 1);
  }

  load(from: number, size: number): void {
    const { text, comments } = this;
    NEXT_FORM.lastIndex = Math.min(from + size, text.length);
    const next = NEXT_FORM.exec(text);
    this.end = next ? NEXT_FORM.lastIndex : text.length;
    this.lastForm = next?.index ?? Infinity;
    const scanned = scan(text, from, this.end);
    while ((comments.at(-1)?.start ?? -1) >= from) comments.pop();
    for (const comment of scanned.comments) comments.push(comment);
    let { tokens } = scanned;
    const count = this.tokensPassed + tokens.length + comments.length;
    this.refusal = scanned.refusal ?? (count > LIMITS.tokens ? tooManyTokens() : undefined);
    if (this.refusal) [tokens, this.end] = [[], text.length];
    this.cursor = new Cursor(text, this.reachesEnd ? tokens : surelyWhole(text, tokens));
  }
}
