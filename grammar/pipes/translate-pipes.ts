// `A |> f(B) |> g(C, _)` becomes `begin V1 = A, V2 = f(V1, B), g(C, V2) end`, so no token leaves its line.
import type { Edit } from "../text/edit.js";
import { endOf, spanOf, type Token } from "../lexer/token.js";
import { misplacedPipe, stageIsNoCall, twoPlaceholders } from "../errors/pipes.js";
import { fail } from "../text/problem.js";
import type { Elements, Expression, Node, Operation } from "../tree/nodes.js";
import { placesOfPipes } from "../tree/places.js";

/** A `|>`, the token before it, and the last token of the stage after it. */
export interface Link {
  before: Token;
  operator: Token;
  last: Token;
}

export interface PipeEdits {
  edits: Edit[];
  /** What follows a token at once. Its offset would not do, as implied tokens share theirs. */
  suffixes: Map<Token, string>;
}

/** What the variables of a text's pipes start with. Nothing in the text has it. */
export function pipePrefix(text: string): string {
  let marks = 0;
  for (const [, run = ""] of text.matchAll(/_(@+)Pipe/g)) marks = Math.max(marks, run.length);
  return `_${"@".repeat(marks + 1)}Pipe`;
}

/** Translates the pipes of one text, an item at a time. */
export class PipeTranslator {
  private prefix: string | undefined;
  private count = 0;

  constructor(private readonly text: string) {}

  translate(items: Node[], pipes: Map<Operation, Link[]>): PipeEdits {
    const result: PipeEdits = { edits: [], suffixes: new Map() };
    // Each clause numbers its own variables, so that an edit changes no other clause's Erlang.
    const scopes = items.flatMap((item): Node[] =>
      item.kind === "function" ? item.clauses : [item],
    );
    for (const scope of scopes) {
      if (scope.kind === "functionClause") this.count = 0;
      const places = [...placesOfPipes([scope])].sort(([a], [b]) => a.start - b.start);
      for (const [pipe, place] of places) {
        const links = pipes.get(pipe) as [Link, ...Link[]];
        if (place !== "body" && place !== "macro's argument")
          fail(misplacedPipe(spanOf(links[0].operator), place));
        this.translatePipe(pipe, links, place === "macro's argument", result);
      }
    }
    return result;
  }

  private translatePipe(
    pipe: Operation,
    links: Link[],
    needsScope: boolean,
    { edits, suffixes }: PipeEdits,
  ): void {
    const { text } = this;
    // An outer pipe comes first, and its text last.
    const follow = (token: Token, suffix: string): void =>
      void suffixes.set(token, suffix + (suffixes.get(token) ?? ""));
    let variable = this.fresh();
    const gap = /[^\s([{]/.test(text.charAt(pipe.start - 1)) ? " " : "";
    const opening = `${gap}${needsScope ? "(fun() ->" : "begin"} ${variable} = `;
    edits.push({ start: pipe.start, end: pipe.start, text: opening });
    links.forEach(({ before, operator, last }, index) => {
      const stage = pipe.operands[index + 1] as Expression;
      edits.push(passing(variable, argumentsOf(stage)));
      follow(before, ",");
      const start = operator.startOffset;
      const end = endOf(operator) + (text[endOf(operator)] === " " ? 1 : 0);
      const isLast = index === links.length - 1;
      if (isLast) follow(last, needsScope ? " end)()" : " end");
      else variable = this.fresh();
      const space = text[end] === "\n" ? "" : " ";
      edits.push({ start, end, text: isLast ? "" : `${variable} =${space}` });
    });
  }

  private fresh(): string {
    return `${(this.prefix ??= pipePrefix(this.text))}${++this.count}`;
  }
}

function argumentsOf(stage: Expression): Elements {
  const list = stage.kind === "call" || stage.kind === "macro" ? stage.arguments : null;
  return list ?? fail(stageIsNoCall(stage));
}

function passing(variable: string, { start, items }: Elements): Edit {
  const [first, second] = items.filter((item) => item.kind === "variable" && item.text === "_");
  if (first && second) fail(twoPlaceholders(first, second));
  if (first) return { start: first.start, end: first.end, text: variable };
  const isBlock = items[0] !== undefined && items[0].start > start + 1;
  const separator = items.length === 0 ? "" : isBlock ? "," : ", ";
  return { start, end: start + 1, text: `(${variable}${separator}` };
}
