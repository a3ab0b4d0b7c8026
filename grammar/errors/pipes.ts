import { insertion } from "../text/fixes.js";
import type { Problem } from "../text/problem.js";
import type { Expression, Span } from "../tree/nodes.js";
import type { PipeContext } from "../tree/pipe-contexts.js";
import { bounds, label } from "./syntax.js";

export function misplacedPipe(operator: Span, place: PipeContext): Problem {
  const reasons: Partial<Record<PipeContext, string>> = {
    pattern: "a pattern calls no function",
    "macro's body": "its variables would clash where the macro is used twice",
    attribute: "an attribute holds no code",
  };
  return {
    code: "misplaced-pipe",
    ...operator,
    message: `a pipe cannot stand in ${place === "attribute" ? "an" : "a"} ${place}, as ${reasons[place] ?? "it may bind variables"}`,
    hint:
      place === "guard"
        ? "Nest the calls, as in `g(f(X))`."
        : "Nest the calls, or move the pipe into a function.",
  };
}

export function stageIsNotCall(stage: Expression): Problem {
  const { start, end } = stage;
  const problem = { code: "bad-stage", start, end, message: "each stage of a pipe is a call" };
  if (["atom", "variable", "remote", "macro"].includes(stage.kind))
    return { ...problem, hint: "Add `()`.", fix: insertion(end, "()") };
  const hint =
    stage.kind === "operation"
      ? `\`${stage.operators[0]}\` binds tighter than \`|>\`, so put the pipe before it in parentheses.`
      : "To pipe into a fun, call it, as in `(fun(X) -> X + 1 end)()`.";
  return { ...problem, hint };
}

export function twoPlaceholders(first: Span, second: Span): Problem {
  return {
    code: "bad-stage",
    ...bounds(second),
    message: "a stage has at most one `_`",
    labels: [label(first, "the value goes here")],
    hint: "To use the value twice, bind it to a variable.",
  };
}

export function nestedPlaceholder(placeholder: Span): Problem {
  return {
    code: "bad-stage",
    ...bounds(placeholder),
    message: "a `_` takes the pipe's value only as a whole argument of the stage",
    hint: "Bind the value to a variable, and use that here.",
  };
}
