import { scanErlang, type Scan } from "../../../grammar/lexer/scan.js";
import { spanOf } from "../../../grammar/lexer/token.js";
import type { Problem } from "../../../grammar/text/problem.js";
import type { Span, Tree } from "../../../grammar/tree/nodes.js";
import { declaresLatin1, normalize } from "../source/encoding.js";
import { LineIndex } from "../source/line-index.js";
import { runPipeline } from "../translate/pipeline.js";
import { trimmedCommentText } from "./comments/comments.js";

/** An `Original` is translated with these options, as a pipe's Erlang otherwise depends on its lines. */
export const COMPARABLE = { pipeStyle: "comparable" } as const;

/** Holds a source and its Erlang, which have the same lines. */
export interface Original {
  text: string;
  tree: Tree;
  erlang: string;
  /** This is set if that Erlang has been scanned already. */
  scanned?: Scan;
}

/** Translates the printer's output, and reports the first token or comment that has changed. */
export function findChange(original: Original, output: string): Problem | undefined {
  const text = normalize(output);
  const { erlang, errors } = runPipeline({ text }, COMPARABLE);
  const [problem] = errors;
  if (problem?.code === "too-large")
    return { ...problem, message: `once printed, ${problem.message}` };
  if (problem !== undefined) {
    const { items } = runPipeline({ text }, { keepTree: true }).tree;
    const readable = items.filter(({ end }) => end <= problem.start).length;
    const start = original.tree.items[readable]?.start ?? 0;
    return changedProgram(
      { start, end: start },
      `it would not be valid neaterl (${problem.message})`,
    );
  }
  return findDifference(original, erlang);
}

/** Reports the first token or comment of `erlang` that differs from the original's Erlang. */
export function findDifference(
  original: Omit<Original, "tree">,
  erlang: string,
  after: Scan = scanErlang(erlang),
): Problem | undefined {
  if (declaresLatin1(original.text) !== declaresLatin1(erlang)) {
    const reason = "a `coding:` comment would move into or out of the first two lines";
    const hint = "Put that comment on the first line, or remove it.";
    return { ...changedProgram({ start: 0, end: 0 }, reason), hint };
  }
  const before = original.scanned ?? scanErlang(original.erlang);
  if (before.limitError ?? after.limitError) return before.limitError ?? after.limitError;
  const difference =
    firstDifference(before.tokens, after.tokens, ({ image }) => image, spanOf) ??
    firstDifference(before.comments, after.comments, trimmedCommentText, (comment) => comment);
  if (difference === undefined) return undefined;
  return changedProgram(spanInSource(original, difference.span), difference.reason);
}

function firstDifference<Item>(
  before: Item[],
  after: Item[],
  spell: (item: Item) => string,
  spanOfItem: (item: Item) => Span,
): { span: Span; reason: string } | undefined {
  const show = (item: Item | undefined): string =>
    item === undefined ? "nothing" : `\`${spell(item).slice(0, 40)}\``;
  for (let index = 0; index < Math.max(before.length, after.length); index++) {
    const [old, now] = [before[index], after[index]];
    if (old !== undefined && now !== undefined && spell(old) === spell(now)) continue;
    const item = old ?? before.at(-1);
    const span = item === undefined ? { start: 0, end: 0 } : spanOfItem(item);
    return { span, reason: `${show(old)} would become ${show(now)}` };
  }
  return undefined;
}

function spanInSource({ text, erlang }: Pick<Original, "text" | "erlang">, span: Span): Span {
  if (text === erlang) return span;
  const start = new LineIndex(text).offsetOf(new LineIndex(erlang).positionOf(span.start));
  return { start, end: start };
}

function changedProgram({ start, end }: Span, reason: string): Problem {
  return {
    code: "changed-program",
    start,
    end,
    message: `nothing was written, as the result would be another program: ${reason}`,
    hint: "This is a fault in neaterl, so please report it. Writing this code another way may avoid it.",
  };
}
