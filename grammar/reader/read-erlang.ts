import { missingFullStop } from "../errors/punctuation.js";
import { blameMacros } from "../errors/unexpanded-macros.js";
import { Cursor } from "../layout/cursor.js";
import { takeErlangForm } from "../layout/plain-erlang.js";
import { scanErlang } from "../lexer/scan.js";
import { endOf, isSign, retag, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { sharedParser, type Parsed } from "../parser/parser.js";
import { LIMITS } from "../text/limits.js";
import type { Problem } from "../text/problem.js";
import type { Expression, Form, Verbatim } from "../tree/nodes.js";
import type { Reading } from "./reading.js";
import { findScanError } from "./verbatim.js";

export interface ErlangReading extends Reading {
  /** The reason why each verbatim form could not be parsed. `errors` has only the lexer's errors. */
  unread: Map<Verbatim, Problem>;
  /** All of the text's tokens, including the full stops. */
  tokens: Token[];
}

/** Reads plain Erlang: the same lexer and parser, with no layout. */
export function readErlang(text: string): ErlangReading {
  const { tokens, comments, limitError } = scanErlang(text);
  const items: Form[] = [];
  const errors = limitError ? [limitError] : [];
  const unread = new Map<Verbatim, Problem>();
  const whole = { start: 0, end: text.length, comments };
  const cursor = new Cursor(text, tokens);
  for (; !cursor.done && errors.length < LIMITS.errors; cursor.index++) {
    const start = cursor.peek().startOffset;
    const form = takeErlangForm(cursor);
    const parsed = parseForm(text, form);
    if (parsed.problem === undefined && !cursor.done) {
      items.push(parsed.result);
      continue;
    }
    // A text with a single full stop may hold expressions instead.
    const isWholeText = items.length === 0 && form.length === tokens.length - 1;
    const expressions = isWholeText && asExpressions(text, form);
    if (expressions)
      return {
        tree: { kind: "expressions", ...whole, items: expressions },
        errors,
        unread,
        tokens,
      };
    // A form that cannot be parsed is kept as it is written.
    const last = cursor.peek(cursor.done ? -1 : 0);
    const code = { start, end: endOf(last) };
    const verbatim: Verbatim = { kind: "verbatim", ...code, code };
    items.push(verbatim);
    unread.set(
      verbatim,
      parsed.problem ? blameMacros(form, parsed.problem) : missingFullStop(last),
    );
    const scanError = findScanError(text, form);
    if (scanError) errors.push(scanError);
  }
  return { tree: { kind: "forms", ...whole, items }, errors, unread, tokens };
}

function asExpressions(text: string, tokens: Token[]): Expression[] | undefined {
  if (tokens.length === 0 || tokens[0]?.tokenType === T.Minus) return undefined;
  const parsed = sharedParser().parseExpressions(text, tokens, true);
  return parsed.problem ? undefined : parsed.result;
}

/** Whether `maybe` is a keyword depends on the release and its flags, so both readings are tried. */
function parseForm(text: string, tokens: Token[]): Parsed<Form> {
  const parsed = sharedParser().parseForm(text, tokens, true);
  const maybes = parsed.problem ? tokens.filter(mayBeAtom) : [];
  if (maybes.length === 0) return parsed;
  for (const token of maybes) retag(token, T.Atom);
  const retried = sharedParser().parseForm(text, tokens, true);
  return retried.problem ? parsed : retried;
}

/** Only a `maybe` before a `(` or a sign counts, since neaterl would read any other as the keyword. */
function mayBeAtom(token: Token, index: number, tokens: Token[]): boolean {
  const next = tokens[index + 1];
  return (
    token.tokenType === T.Maybe &&
    next !== undefined &&
    (next.tokenType === T.LParen || isSign(next))
  );
}
