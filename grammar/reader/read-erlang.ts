import { Cursor } from "../layout/cursor.js";
import { takeErlangForm } from "../layout/plain-erlang.js";
import { endOf, isSign, retag, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { LIMITS } from "../limits.js";
import { sharedParser, type Parsed } from "../parser/parser.js";
import type { Problem } from "../problems/problem.js";
import { missingFullStop } from "../problems/punctuation.js";
import type { Form, Verbatim } from "../tree.js";
import { scan, type Reading, type Scan } from "./reading.js";
import { findScanError } from "./verbatim.js";

export interface ErlangReading extends Reading {
  /** Why each verbatim form could not be read. `problems` has only what cannot be scanned. */
  unread: Map<Verbatim, Problem>;
  scanned: Scan;
}

/** Reads plain Erlang: the same lexer and parser, with no layout. */
export function readErlang(text: string): ErlangReading {
  const scanned = scan(text);
  const { tokens, comments, refusal } = scanned;
  const cursor = new Cursor(
    text,
    tokens.filter((token) => !isErlangSpace(token)),
  );
  const problems = refusal ? [refusal] : [];
  const unread = new Map<Verbatim, Problem>();
  const items: Form[] = [];
  const whole = { start: 0, end: text.length, comments };
  for (; !cursor.done && problems.length < LIMITS.errors; cursor.index++) {
    const start = cursor.peek().startOffset;
    const form = takeErlangForm(cursor);
    const last = cursor.peek(cursor.done ? -1 : 0);
    const parsed = parseForm(text, form);
    if (parsed.problem === undefined && !cursor.done) {
      items.push(parsed.result);
      continue;
    }
    const isWholeText = form.length > 0 && form.length === cursor.tokens.length - 1 && !cursor.done;
    const expressions = isWholeText ? sharedParser().parseExpressions(text, form, true) : parsed;
    if (
      expressions.problem === undefined &&
      Array.isArray(expressions.result) &&
      form[0]?.tokenType !== T.Minus
    ) {
      return {
        tree: { kind: "expressions", ...whole, items: expressions.result },
        problems,
        unread,
        scanned,
      };
    }
    const scanError = findScanError(text, form);
    if (scanError) problems.push(scanError);
    const verbatim: Verbatim = {
      kind: "verbatim",
      start,
      end: endOf(last),
      code: { start, end: endOf(last) },
    };
    items.push(verbatim);
    unread.set(verbatim, parsed.problem ?? missingFullStop(last));
  }
  return { tree: { kind: "forms", ...whole, items }, problems, unread, scanned };
}

/** Erlang reads NUL, the no-break space and the C1 controls as white space. */
export function isErlangSpace(token: Token): boolean {
  return token.tokenType === T.Illegal && /^[\0\x80-\xa0]+$/.test(token.image);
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
