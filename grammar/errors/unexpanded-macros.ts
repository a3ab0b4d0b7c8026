// A macro may stand for any tokens. So where one is at fault, the parser's own message is false.
import { endOf, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import type { Problem } from "../text/problem.js";

const OPENERS = new Set("? [ { << begin case fun if receive try".split(" "));
const OPERANDS = new Set([T.Atom, T.Variable, T.QuotedAtom, T.Numeral, T.Char, T.Str]);

/** Says why a form of Erlang could not be parsed, given its tokens and the parser's problem. */
export function blameMacros(form: Token[], problem: Problem): Problem {
  if (problem.code === "too-deep") return problem;
  return blameUse(form, problem) ?? blameDefinition(form, problem) ?? problem;
}

function blameUse(form: Token[], problem: Problem): Problem | undefined {
  const at = form.findIndex(
    ({ image, startOffset }, index) =>
      image === "?" &&
      (startOffset === problem.start ||
        (startOffset < problem.start && lacksSeparator(form, index))),
  );
  const [mark, name] = [form[at], form[at + 1]];
  if (mark === undefined || name === undefined) return undefined;
  const message = `it cannot be read without expanding \`?${name.image}\``;
  return { ...problem, start: mark.startOffset, end: endOf(name), message };
}

function blameDefinition(form: Token[], problem: Problem): Problem | undefined {
  if (form[0]?.image !== "-" || form[1]?.image !== "define") return undefined;
  const [comma, ...rest] = form.slice(endOfMacro(form, 2));
  const [first, last] = [rest[0], rest.at(-2)];
  if (comma?.image !== "," || rest.at(-1)?.image !== ")" || !first || !last) return undefined;
  if (problem.start < comma.startOffset) return undefined;
  const message = "the macro's body is not a whole expression, guard or clause";
  return { ...problem, start: first.startOffset, end: endOf(last), message };
}

/** Tells whether an expression follows the macro at once. Strings join so, and a bare macro may be one. */
function lacksSeparator(form: Token[], mark: number): boolean {
  const end = endOfMacro(form, mark);
  const next = form[end];
  if (next === undefined || (end === mark + 2 && /^["?]/.test(next.image))) return false;
  return OPENERS.has(next.image) || OPERANDS.has(next.tokenType);
}

/** Gives the index after the name that follows `before`, and after its arguments if it has any. */
function endOfMacro(form: Token[], before: number): number {
  let at = before + 2;
  if (form[at]?.image !== "(") return at;
  let depth = 0;
  do {
    const { image } = form[at++] as Token;
    if (image === "(") depth++;
    else if (image === ")") depth--;
  } while (depth > 0 && at < form.length);
  return at;
}
