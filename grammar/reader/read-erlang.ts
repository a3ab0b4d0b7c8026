import { missingFullStop } from "../errors/punctuation.js";
import { Cursor } from "../layout/cursor.js";
import { takeErlangForm } from "../layout/plain-erlang.js";
import { scanErlang } from "../lexer/scan-erlang.js";
import { endOf, isSign, retag, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { sharedParser, type Parsed } from "../parser/parser.js";
import { LIMITS } from "../text/limits.js";
import type { Problem } from "../text/problem.js";
import type { Expression, Form, Span, Tree, Verbatim } from "../tree/nodes.js";
import type { Reading } from "./reading.js";
import { findScanError } from "./verbatim.js";

export interface ErlangReading extends Reading {
  /** Why each verbatim form could not be read. `errors` has only what cannot be scanned. */
  unread: Map<Verbatim, Problem>;
  /** These are all of the text's tokens, with the full stops. */
  tokens: Token[];
}

/** Reads plain Erlang: the same lexer and parser, with no layout. */
export function readErlang(text: string): ErlangReading {
  const { tokens, comments, limitError } = scanErlang(text);
  const whole = { start: 0, end: text.length, comments };
  const only = (tree: Tree, errors: Problem[]): ErlangReading => ({
    tree,
    errors,
    unread: new Map(),
    tokens,
  });
  if (limitError) return only({ kind: "forms", ...whole, items: [] }, [limitError]);
  const reader = new FormReader(text);
  reader.read(new Cursor(text, tokens));
  const { items, errors, unread, lastUnread } = reader;
  const isOneForm = items.length === 1 && lastUnread.length === tokens.length - 1;
  const expressions = isOneForm ? asExpressions(text, lastUnread) : undefined;
  if (expressions) return only({ kind: "expressions", ...whole, items: expressions }, []);
  return { tree: { kind: "forms", ...whole, items }, errors, unread, tokens };
}

class FormReader {
  readonly items: Form[] = [];
  readonly errors: Problem[] = [];
  readonly unread = new Map<Verbatim, Problem>();
  /** The tokens of the latest form that could not be read, less its full stop. */
  lastUnread: Token[] = [];

  constructor(private readonly text: string) {}

  read(cursor: Cursor): void {
    for (; !cursor.done && this.errors.length < LIMITS.errors; cursor.index++) {
      const start = cursor.peek().startOffset;
      const form = takeErlangForm(cursor);
      const last = cursor.peek(cursor.done ? -1 : 0);
      const parsed = parseForm(this.text, form);
      if (parsed.problem === undefined && !cursor.done) this.items.push(parsed.result);
      else this.keep(form, { start, end: endOf(last) }, parsed.problem ?? missingFullStop(last));
    }
  }

  private keep(form: Token[], code: Span, reason: Problem): void {
    const scanError = findScanError(this.text, form);
    if (scanError) this.errors.push(scanError);
    const verbatim: Verbatim = { kind: "verbatim", ...code, code };
    this.items.push(verbatim);
    this.unread.set(verbatim, reason);
    this.lastUnread = form;
  }
}

function asExpressions(text: string, tokens: Token[]): Expression[] | undefined {
  if (tokens.length === 0 || tokens[0]?.tokenType === T.Minus) return undefined;
  const parsed = sharedParser().parseExpressions(text, tokens, true);
  return parsed.problem ? undefined : parsed.result;
}

/** Whether `maybe` is a keyword depends on the release and its flags, so both readings get a try. */
function parseForm(text: string, tokens: Token[]): Parsed<Form> {
  const parsed = sharedParser().parseForm(text, tokens, true);
  const maybes = parsed.problem ? tokens.filter(mayBeAtom) : [];
  if (maybes.length === 0) return parsed;
  for (const token of maybes) retag(token, T.Atom);
  const retried = sharedParser().parseForm(text, tokens, true);
  return retried.problem ? parsed : retried;
}

/** Before anything but a `(` or a sign, neaterl too would read the word as its keyword. */
function mayBeAtom(token: Token, index: number, tokens: Token[]): boolean {
  const next = tokens[index + 1];
  return (
    token.tokenType === T.Maybe &&
    next !== undefined &&
    (next.tokenType === T.LParen || isSign(next))
  );
}
