import { endOf, hasTrait, isImplied, spanOf, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { insertion } from "../text/fixes.js";
import type { Problem } from "../text/problem.js";
import type { Span } from "../tree/nodes.js";
import { findForeignSyntax, illegalCharacter } from "./foreign-syntax.js";
import { emptyBlock, missingOperand } from "./indentation.js";
import { lineAfterQualifiers, lineAfterTail } from "./lines.js";
import { danglingSeparator } from "./punctuation.js";
import { FUN_TYPE_HINT, invalid, missingArrow, missingOf, notAForm } from "./syntax.js";

/** Describes where the parser stopped. */
export interface Unexpected {
  text: string;
  tokens: Token[];
  /** The index of the unexpected token, or the length of `tokens` if they ran out. */
  index: number;
  /** The text of a token, or a key of `EXPECTATIONS`. */
  expected: string;
  /** The rules in progress, outermost first. */
  rules: string[];
}

const LINE_END = "the end of the line";
const EXPECTATIONS = new Map([
  ["Expression", "an expression"],
  ["Word", "a name"],
  ["Numeral", "a number"],
  ["Arity", "an arity"],
  ["Parameters", "parameters in parentheses"],
  ["RecordName", "`{` or a record's name"],
  ["RecordFields", "`{` or `.` after the record's name"],
  ["MapArrow", "`=>` or `:=`"],
  ["GeneratorArrow", "`<-`"],
  ["Dedent", LINE_END],
  ["EOF", LINE_END],
  ["end", LINE_END],
]);

/** Says in the user's terms why the parser stopped. */
export function explainUnexpected(stop: Unexpected): Problem {
  const { text, tokens, index, rules } = stop;
  const token = tokens[index];
  const foreign = findForeignSyntax(text, tokens, index, rules);
  if (foreign) return foreign;
  if (token?.tokenType === T.Illegal) return illegalCharacter(token);
  if (token?.tokenType === T.Unterminated) return unterminatedQuote(text, token);
  const last = tokens.slice(0, index).findLast((written) => !isImplied(written));
  const written = token && !isImplied(token) ? token : undefined;
  if (last === undefined && stop.expected !== "Expression")
    return notAForm(written ? spanOf(written) : { start: 0, end: 0 });
  const specific =
    last &&
    (extraLine(stop) ??
      leadingBar(stop, last) ??
      missingToken(stop, last, written) ??
      (written && misplacedToken(stop, last, written)));
  if (specific) return specific;
  const end = last ? endOf(last) : (token?.startOffset ?? 0);
  const span = written ? spanOf(written) : { start: end, end };
  const expected = EXPECTATIONS.get(stop.expected) ?? `\`${stop.expected}\``;
  const found = written ? quote(written) : LINE_END;
  // Both are marks that layout implies, and that the user does not see.
  if (expected === found) {
    const hint =
      "Write the closing brackets and `end`s that belong here, or end the line with `\\` to go on below.";
    return invalid(
      span,
      "this line break does not fit the brackets and blocks that are open",
      hint,
    );
  }
  return invalid(span, `expected ${expected}, but found ${found}`, hintFor(stop, written));
}

export function unterminatedQuote(text: string, token: Token): Problem {
  const { start, end } = spanOf(token);
  const what = token.image.startsWith("'") ? "quoted atom" : "string";
  const problem = (span: Span, kind: string, hint: string): Problem => ({
    ...invalid(span, `unterminated ${kind}: its closing quote is missing`, hint),
    code: "unterminated-string",
  });
  if (text.startsWith('"""', start - 2) && start >= 2)
    return problem({ start: start - 2, end }, "string", 'End it with `"""` on a line of its own.');
  const [firstLine = ""] = token.image.split("\n", 1);
  const hint = `Add the closing quote. A quote inside the ${what} needs a \`\\\` before it.`;
  return problem({ start, end: start + firstLine.length }, what, hint);
}

/** Explains a line that follows a list's tail or a comprehension's qualifiers. */
function extraLine({ text, tokens, index, expected, rules }: Unexpected): Problem | undefined {
  const [comma, next] = tokens.slice(index, index + 2);
  if (comma?.tokenType !== T.Comma || !next || !/^(?:Dedent|[\]}]|>>)$/.test(expected))
    return undefined;
  if (!text.slice(comma.startOffset, next.startOffset).includes("\n")) return undefined;
  const indent = startOfBlockBefore(tokens, index);
  if (tokens[indent - 1]?.tokenType === T.DoubleBar)
    return lineAfterQualifiers(text, next, tokens[indent + 1] as Token);
  return rules.at(-1) === "list" ? lineAfterTail(next) : undefined;
}

/** Explains a `|` before the first type of a union, which other languages allow. */
function leadingBar(
  { text, tokens, index, expected, rules }: Unexpected,
  last: Token,
): Problem | undefined {
  const bar = tokens[index];
  const isType = rules.includes("type") || rules.includes("spec");
  if (bar?.tokenType !== T.Bar || expected !== "Expression" || !isType) return undefined;
  if (last.tokenType === T.Bar) return undefined;
  const hint = "Remove this `|`. One stands only between two types.";
  // On a line of its own, the first type stays in the column of the others.
  const startsLine = text.slice(endOf(last), bar.startOffset).includes("\n");
  const end = endOf(bar) + Number(!startsLine && text[endOf(bar)] === " ");
  const fix = { start: bar.startOffset, end, text: startsLine ? " " : "" };
  return { ...invalid(spanOf(bar), "a union cannot start with `|`", hint), fix };
}

/** Gives the index of the `Indent` of a block that ends right before `end`, or else -1. */
function startOfBlockBefore(tokens: Token[], end: number): number {
  if (tokens[end - 1]?.tokenType !== T.Dedent) return -1;
  let at = end - 1;
  for (let depth = 1; depth > 0 && at > 0;) {
    const type = tokens[--at]?.tokenType;
    if (type === T.Dedent) depth++;
    else if (type === T.Indent) depth--;
  }
  return at;
}

function missingToken(
  { expected, rules }: Unexpected,
  last: Token,
  found: Token | undefined,
): Problem | undefined {
  if (expected === "of" && found?.tokenType !== T.Comma) return missingOf(last);
  if (expected === "->") {
    const isStatement = rules.at(-2) === "function" && found?.tokenType === T.Colon;
    if (found === undefined || !hasTrait(found, T.Trait.Continues) || isStatement)
      return missingArrow(last);
    return {
      ...missingArrow(last),
      ...spanOf(found),
      fix: undefined,
      message: `missing \`->\`: found ${quote(found)} after this clause's head`,
    };
  }
  if (expected === "Parameters" && rules.at(-3) === "function" && found?.tokenType === T.Colon)
    return notAForm(spanOf(last));
  const endsExpression = T.Trait.Closes | T.Trait.Section | T.Trait.Continues;
  if (expected !== "Expression" || (found && !hasTrait(found, endsExpression))) return undefined;
  if (last.tokenType === T.Arrow)
    return { ...emptyBlock(last), hint: "Write an expression. `ok` will do for none." };
  if (last.tokenType === T.Comma || last.tokenType === T.Semicolon) return danglingSeparator(last);
  return hasTrait(last, T.Trait.Awaits) ? missingOperand(last) : undefined;
}

function misplacedToken(
  { expected, rules, tokens, index }: Unexpected,
  last: Token,
  found: Token,
): Problem | undefined {
  const span = spanOf(found);
  const type = found.tokenType;
  const asAtom = `To use it as an atom, write \`'${found.image}'\`.`;
  if (type === T.Reserved || (expected === "Word" && T.keywords.has(found.image)))
    return invalid(span, `\`${found.image}\` is a reserved word`, asAtom);
  if (type === T.Semicolon && expected !== "Expression") {
    const message = "a `;` separates clauses, but no clause can follow here";
    const hint = "Put `,` or a line break between expressions.";
    return { ...invalid(span, message, hint), code: "wrong-punctuation" };
  }
  if (type === T.Of || type === T.After) {
    const owners = type === T.Of ? "`case` or `try`" : "`receive` or `try`";
    const hint = `Put it in the column of the line that has its ${owners}. ${asAtom}`;
    return invalid(span, `no ${owners} is open to take this \`${found.image}\``, hint);
  }
  if (type === T.MaybeMatch)
    return invalid(
      span,
      "`?=` only stands at the top level of a `maybe` block",
      "Elsewhere, match with `=`.",
    );
  if (type === T.Arrow && last.tokenType === T.Fun && rules.includes("funClauses")) {
    const hint = "Write `fun()` for a fun that takes no arguments.";
    const problem = invalid(spanOf(last), "this `fun` has no parameter list", hint);
    return { ...problem, fix: insertion(endOf(last), "()") };
  }
  if (type === T.Arrow && rules.at(-1) !== "funType") {
    const hint = "Line a clause up with the other clauses, or put `;` before it.";
    return invalid(span, "this `->` starts a clause where none can stand", hint);
  }
  if (type === T.Comma && rules.at(-1) === "parentheses") {
    const endsFun = tokens[index - 1]?.tokenType === T.End && last.tokenType !== T.End;
    const hint = endsFun
      ? "Inside a bracket, a comma ends a one-line body. Write the `end`, or indent the body."
      : "A tuple is written with `{` and `}`.";
    return invalid(span, "parentheses hold one expression", hint);
  }
  if (rules.at(-1) === "binary" && (type === T.LParen || type === T.Hash)) return undefined;
  const startsOperand = !hasTrait(found, T.Trait.Continues | T.Trait.Closes);
  const expectedCloser = /^(?:EOF|Dedent|end|[)\]}]|>>)$/.test(expected);
  if (!hasTrait(last, T.Trait.Ends) || !startsOperand || !expectedCloser) return undefined;
  const hint = "Put a comma, an operator or a line break between them.";
  return invalid(span, `${quote(found)} follows ${quote(last)} with nothing between them`, hint);
}

function hintFor({ expected, rules }: Unexpected, found: Token | undefined): string {
  const rule = rules.at(-1);
  if (rule === "binary")
    return "In a binary, a value or size with a call or operator in it needs parentheses.";
  if (rule === "recordField")
    return "A record's field is written `name = Value`, or in a type `name :: type()`.";
  if (rule === "mapField")
    return "A map's field is written `Key => Value`, or to match or update `Key := Value`.";
  if (rule === "funType") return FUN_TYPE_HINT;
  if (expected === "Parameters")
    return "A clause has the form `(Arguments) -> Body`, after its name or indented below it.";
  if (rules.at(-2) === "attribute" && found === undefined)
    return "An attribute has the form `-name(Value)`.";
  return found
    ? `Remove the ${quote(found)}, or add what is missing before it.`
    : "Finish the line, or end it with `\\` to go on below.";
}

function quote({ image }: Token): string {
  const [line = ""] = image.slice(0, 30).split("\n");
  return `\`${line}${line === image ? "" : "..."}\``;
}
