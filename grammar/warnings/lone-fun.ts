// A call closes with its fun's block, so what was meant as its other arguments is not in it:
//   lists:foreach(fun(X) ->
//     io:write(X)
//   Numbers
import { label } from "../errors/syntax.js";
import type { Construct } from "../layout/frames.js";
import type { Nesting } from "../layout/nesting.js";
import { makeToken, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { indentationAt, spacesStart } from "../text/columns.js";
import { combined, insertion, reindented, replacement } from "../text/fixes.js";
import { LIMITS } from "../text/limits.js";
import type { Fix, Problem } from "../text/problem.js";
import type { Call, Fun, Node } from "../tree/nodes.js";
import { isPipe } from "../tree/pipe-contexts.js";
import { hasWrittenEnd, pathTo, unendedAt, walk } from "../tree/walk.js";
import { FUN_TAKERS } from "./fun-takers.js";
import { warning, type Remedy } from "./warning.js";

/**
 * Finds the calls of OTP that get a fun with no `end`, and none of the arguments that must follow it.
 * A call that has one of the `others` inside it needs no second warning.
 */
export function checkLoneFuns(
  text: string,
  { output, unendedFuns }: Nesting,
  items: Node[],
  others: Problem[],
): Problem[] {
  if (!unendedFuns.some((fun) => mayBeLone(output, fun))) return [];
  const warnings: Problem[] = [];
  const stages = new Set<Node>();
  for (const item of items)
    walk(item, (node) => {
      if (warnings.length === LIMITS.errors) return;
      // A pipe gives its stage one more argument.
      if (node.kind === "operation" && isPipe(node))
        for (const stage of node.operands.slice(1)) stages.add(stage);
      const found = node.kind === "call" && !stages.has(node) && checkCall(text, item, node);
      const isExplained = ({ start }: Problem): boolean => start >= node.start && start < node.end;
      if (found && !others.some(isExplained)) warnings.push(found);
    });
  return warnings;
}

/** Tells whether the fun is the last argument in `module:name(`, for a function that takes a fun. */
function mayBeLone(output: Token[], { parent, endingComma, end }: Construct): boolean {
  const bracket = parent.kind === "block" ? parent.parent : parent;
  const next = output[endingComma < 0 ? end : endingComma + 1]?.tokenType;
  if (bracket?.kind !== "bracket" || (next !== T.RParen && next !== T.Dedent)) return false;
  const opener = bracket.contentStart - 1;
  const name = output.slice(Math.max(0, opener - 3), opener).map(({ image }) => image);
  return FUN_TAKERS.has(name.join(""));
}

function checkCall(text: string, item: Node, call: Call): Problem | undefined {
  const { callee, arguments: list } = call;
  const [fun, second] = list.items;
  if (callee.kind !== "remote" || callee.module.kind !== "atom" || callee.name.kind !== "atom")
    return undefined;
  const name = `${callee.module.text}:${callee.name.text}`;
  const arity = FUN_TAKERS.get(name);
  if (arity === undefined || fun?.kind !== "fun" || second || hasWrittenEnd(fun)) return undefined;
  const count = arity - 1;
  const path = pathTo(item, call);
  const remedies = [
    takeLinesBelow(text, path, call, fun, count),
    takeLastLines(text, call, fun, count),
  ].filter((remedy) => remedy !== undefined);
  const problem = warning(
    "missing-arguments",
    makeToken(T.Atom, callee.start, callee.module.text),
    `\`${name}\` takes ${arity} arguments, but gets only the fun`,
    label({ start: fun.start, end: fun.start + "fun".length }, "the call ends where this fun does"),
    remedies,
  );
  const hint = "End the fun's block with a line that has `end,`, the other arguments and the `)`.";
  return { ...problem, end: callee.end, hint };
}

/** Moves the expressions below the call's line into the call. `path` leads to the call. */
function takeLinesBelow(
  text: string,
  path: Node[],
  call: Call,
  fun: Fun,
  count: number,
): Remedy | undefined {
  const below = path
    .flatMap((node): Node[] => ("body" in node ? node.body : "items" in node ? node.items : []))
    .filter(({ start }) => start >= call.end)
    .sort((a, b) => a.start - b.start)
    .slice(0, count);
  const [first] = below;
  if (!first || below.length < count || !startsLine(text, first)) return undefined;
  const column = indentationAt(text, call.start);
  if (below.some(({ start }) => indentationAt(text, start) !== column)) return undefined;
  const start = endOfFun(text, call, fun, first);
  const fix = start && asArguments(text, start, below, ")");
  return fix && [`If ${otherArguments(count)} below the fun, write \`end,\` after the fun`, fix];
}

/** Writes `end,` before `next`, with an `end` for each construct that is still open there. */
function endOfFun(text: string, call: Call, fun: Fun, next: Node): Fix | undefined {
  const open = unendedAt(fun, fun);
  if (call.end === fun.end) {
    // The line break closes all but the constructs on the fun's own line.
    const own = open.filter(({ start }) => !text.slice(fun.start, start).includes("\n"));
    return insertion(next.start, `${own.map(() => "end").join(" ")}, `);
  }
  const gap = { start: fun.end, end: next.start };
  const isOnlyCloser = /^\s*\)[\s,]*$/.test(text.slice(gap.start, gap.end));
  return isOnlyCloser ? replacement(gap, `${" end".repeat(open.length)}, `) : undefined;
}

/** Moves the last expressions of the fun's body out of the fun. */
function takeLastLines(text: string, call: Call, fun: Fun, count: number): Remedy | undefined {
  const clause = fun.clauses.at(-1);
  const last = clause?.kind === "functionClause" ? clause.body.slice(1).slice(-count) : [];
  const [first] = last;
  if (!first || last.length < count || !startsLine(text, first)) return undefined;
  const column = indentationAt(text, call.start);
  if (indentationAt(text, first.start).length <= column.length) return undefined;
  const start = reindented(text, first.start, `${column}end, `);
  const fix = asArguments(text, start, last, call.end > fun.end ? "" : ")");
  return (
    fix && [
      `If ${otherArguments(count)} last in the fun's block, write \`end,\` before ${count === 1 ? "it" : "them"}`,
      fix,
    ]
  );
}

function otherArguments(count: number): string {
  return count === 1 ? "the other argument stands" : "the other arguments stand";
}

/** Joins the expressions on one line, unless a comment stands between them. */
function asArguments(text: string, start: Fix, nodes: Node[], closer: string): Fix | undefined {
  const gaps = nodes
    .slice(1)
    .map((node, index) => ({ start: (nodes[index] as Node).end, end: node.start }));
  if (gaps.some((gap) => /[^\s,]/.test(text.slice(gap.start, gap.end)))) return undefined;
  const commas = gaps.map((gap) => replacement(gap, ", "));
  return combined(text, [start, ...commas, insertion((nodes.at(-1) as Node).end, closer)]);
}

function startsLine(text: string, { start }: Node): boolean {
  return text[spacesStart(text, start) - 1] === "\n";
}
