// Warns of the pipes that do not mean what they seem to.
import { label } from "../errors/syntax.js";
import { isImplied, spanOf, type Token } from "../lexer/token.js";
import { spansOneLine } from "../text/columns.js";
import { applyEdits } from "../text/edit.js";
import { combined, insertion, replacement } from "../text/fixes.js";
import type { Fix, Problem } from "../text/problem.js";
import type { Expression, Operation, Span } from "../tree/nodes.js";
import { warning } from "../warnings/warning.js";
import { isHarmless } from "./effects.js";
import { argumentEdit } from "./placeholders.js";
import type { RequiredCalls } from "./required-calls.js";
import type { StageTokens } from "./stage-tokens.js";

/** These macros of OTP evaluate their arguments once and catch nothing, so a variable does as well. */
const PLAIN_ASSERTION = /^assert(?:Not)?(?:Equal|Match)?$/;

const CAUSES = {
  lines: "spans several lines",
  order: "must run its value before a stage's arguments",
  length: "has too many stages to nest",
};

const CONSEQUENCES = {
  macro: "the macro gets a variable, and the value is computed before it",
  compiler: "the compiler finds a variable where it needs the value written out",
  filter: "the filter is no guard test, and raises where the call would skip the element",
  "match specification": "it cannot become a match specification",
};

//   not Name |> lists:member(Admins)
export function checkNegation(text: string, pipe: Operation, operator: Token): Problem | undefined {
  const [value] = pipe.operands;
  if (value?.kind !== "unary" || value.operator !== "not") return undefined;
  const parenthesized = (start: number, end: number): Fix =>
    combined(text, [insertion(start, "("), insertion(end, ")")]);
  return warning(
    "misleading-not",
    operator,
    "this pipe starts with the negated value, as `not` binds tighter than `|>`",
    label(value, "this is what the first stage gets"),
    [
      [
        "To negate the result, write `not (X |> f())`",
        parenthesized(value.operand.start, pipe.end),
      ],
      ["To negate the value, write `(not X) |> f()`", parenthesized(value.start, value.end)],
    ],
  );
}

//   parse(Text)
//   |> ?assertError(badarg, _)
export function checkRequiredCalls(
  text: string,
  pipe: Operation,
  links: StageTokens[],
  { stages, reader, obstacle }: RequiredCalls,
): Problem | undefined {
  const operands = pipe.operands.slice(0, stages + 1);
  if (!obstacle || (reader === "macro" && operands.every(takesVariable))) return undefined;
  const fix =
    obstacle === "length" ? undefined : nestedCalls(text, operands, links.slice(0, stages));
  return {
    code: "unnested-pipe",
    ...spanOf((links[stages - 1] as StageTokens).operator),
    message: `this pipe ${CAUSES[obstacle]}, so ${CONSEQUENCES[reader]}`,
    hint: `Write the call itself.${reader === "macro" ? " To compute the value first, bind it to a variable." : ""}`,
    ...(fix && { fix }),
  };
}

/** Tells whether an operand does the same with a variable as with the operand before it. */
function takesVariable(operand: Expression, index: number, operands: Expression[]): boolean {
  const value = operands[index - 1];
  if (!value || operand.kind !== "macro") return true;
  const isConstant = value.kind === "macro" && value.arguments === null;
  return isConstant || isHarmless(value) || PLAIN_ASSERTION.test(operand.name.text);
}

/** Gives no fix if that would drop a comment, or move code that depends on its layout. */
function nestedCalls(text: string, operands: Expression[], links: StageTokens[]): Fix | undefined {
  const [value, ...stages] = operands as [Expression, ...Expression[]];
  const gaps = stages.map(({ start }, at) => text.slice((operands[at] as Span).end, start));
  const isMovable =
    operands.every((operand) => spansOneLine(text, operand)) &&
    !gaps.some((gap) => gap.includes("%")) &&
    !links.some(({ before, last }) => isImplied(before) || isImplied(last));
  if (!isMovable) return undefined;
  const call = stages.reduce(
    (inner, stage) => applyEdits(text, [argumentEdit(stage, inner)], stage),
    text.slice(value.start, value.end),
  );
  return replacement({ start: value.start, end: (stages.at(-1) as Span).end }, call);
}
