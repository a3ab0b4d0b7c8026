// Makes the edits that turn pipes into Erlang. A value is nested in the next call, or gets a variable:
//   A |> f(B) |> g(h(), _)
//   begin V1 = f(A, B), g(h(), V1) end
import { misplacedPipe } from "../errors/pipes.js";
import { endOf, spanOf, type Token } from "../lexer/token.js";
import type { Edit } from "../text/edit.js";
import { fail, type Problem } from "../text/problem.js";
import type { Expression, Node, Operation, Span } from "../tree/nodes.js";
import { contextsOfPipes } from "../tree/pipe-contexts.js";
import { MOVED_TEXT, type Move } from "./moves.js";
import { checkNegation, checkRequiredCalls } from "./pipe-warnings.js";
import { argumentEdit, checkStage } from "./placeholders.js";
import { findRequiredCalls } from "./required-calls.js";
import { shapesOf, type PipeShape, type PipeStyle } from "./shapes.js";
import type { StageTokens } from "./stage-tokens.js";

export interface PipeEdits {
  edits: Edit[];
  /** The text to put right after a token. An offset would not do, since implied tokens share theirs. */
  suffixes: Map<Token, string>;
  moves: Move[];
  warnings: Problem[];
}

type Links = [StageTokens, ...StageTokens[]];

const WRAPPERS = {
  begin: { opening: "begin ", closing: " end" },
  fun: { opening: "(fun() -> ", closing: " end)()" },
  none: { opening: "", closing: "" },
};

/** Gives a prefix for the variables of a text's pipes that occurs nowhere in the text. */
export function pipePrefix(text: string): string {
  let marks = 0;
  for (const [, run = ""] of text.matchAll(/_(@+)Pipe/g)) marks = Math.max(marks, run.length);
  return `_${"@".repeat(marks + 1)}Pipe`;
}

/** Translates the pipes of one text, an item at a time. */
export class PipeTranslator {
  private prefix: string | undefined;
  private takenNames: Set<string> | undefined;
  private count = 0;

  constructor(
    private readonly text: string,
    private readonly style: PipeStyle,
  ) {}

  translate(items: Node[], links: Map<Operation, StageTokens[]>): PipeEdits {
    const result: PipeEdits = { edits: [], suffixes: new Map(), moves: [], warnings: [] };
    for (const item of items)
      for (const root of item.kind === "function" ? item.clauses : [item])
        this.translateScope(root, links, result);
    return result;
  }

  private translateScope(
    root: Node,
    links: Map<Operation, StageTokens[]>,
    result: PipeEdits,
  ): void {
    const { text, style } = this;
    const linksOf = (pipe: Operation): Links => links.get(pipe) as Links;
    // Each clause numbers its own variables, so that an edit changes no other clause's Erlang.
    if (root.kind === "functionClause") this.count = 0;
    const places = contextsOfPipes([root]);
    if (places.size === 0) return;
    const pipes = [...places.keys()].sort((a, b) => a.start - b.start);
    const inMacro = new Set<Node>();
    for (const pipe of pipes) {
      const place = places.get(pipe) ?? "body";
      if (place === "macro's argument") inMacro.add(pipe);
      else if (place !== "body") fail(misplacedPipe(spanOf(linksOf(pipe)[0].operator), place));
      pipe.operands.slice(1).forEach(checkStage);
    }

    const required = findRequiredCalls(text, root);
    const freshName = (): string =>
      style === "readable" ? this.freshStep() : this.freshVariable();
    for (const [pipe, shape] of shapesOf(
      text,
      style,
      { root, pipes, inMacro, required },
      freshName,
    )) {
      addPipeEdits(text, pipe, linksOf(pipe), shape, result);
      const calls = required.get(pipe);
      const warnings = [
        checkNegation(text, pipe, linksOf(pipe)[0].operator),
        calls && checkRequiredCalls(text, pipe, linksOf(pipe), calls),
      ];
      result.warnings.push(...warnings.filter((each) => each !== undefined));
    }
  }

  private freshVariable(): string {
    this.prefix ??= pipePrefix(this.text);
    return `${this.prefix}${++this.count}`;
  }

  private freshStep(): string {
    this.takenNames ??= new Set(this.text.match(/\bStep\d+/g));
    const name = `Step${++this.count}`;
    return this.takenNames.has(name) ? this.freshStep() : name;
  }
}

function addPipeEdits(
  text: string,
  pipe: Operation,
  links: StageTokens[],
  { wrapper, variables, pattern }: PipeShape,
  { edits, suffixes, moves }: PipeEdits,
): void {
  // An outer pipe is translated first, but its suffix goes after an inner pipe's.
  const addSuffix = (token: Token, suffix: string): void => {
    suffixes.set(token, suffix + (suffixes.get(token) ?? ""));
  };
  // Moves an operand, and drops the operators and spaces around it, between `from` and `to`.
  const move = ({ start, end }: Span, into: Edit, from: number, to: number): void => {
    moves.push({ start, end, into });
    for (const gap of [...codeIn(text, from, start), ...codeIn(text, end, to)]) moves.push(gap);
  };

  const { opening, closing } = WRAPPERS[wrapper];
  const needsSpace = !pattern && /[^\s([{]/.test(text.charAt(pipe.start - 1));
  const binding = variables[0] === undefined ? "" : `${variables[0]} = `;
  const head = (needsSpace ? " " : "") + opening + binding;
  edits.push({ start: pipe.start, end: pipe.start, text: head });

  links.forEach(({ before, operator, last }, index) => {
    const stage = pipe.operands[index + 1] as Expression;
    const variable = variables[index];
    const nextVariable = variables[index + 1];
    const isLast = index === links.length - 1;
    const argument = argumentEdit(stage, variable ?? MOVED_TEXT);
    edits.push(argument);
    if (variable === undefined) {
      const from = links[index - 1]?.operator.startOffset ?? pipe.start;
      const to = isLast ? stage.start : operator.startOffset;
      move(pipe.operands[index] as Expression, argument, from, to);
    } else addSuffix(before, ",");
    // Any other `|>` is dropped by the move of a nested operand.
    if (nextVariable !== undefined || (isLast && variable !== undefined))
      edits.push(operatorEdit(text, operator, nextVariable));
    // A word right after the pipe, as in `f()of`, is set apart even if there is no wrapper.
    if (isLast) addSuffix(last, closing || (/\w/.test(text.charAt(endOf(last))) ? " " : ""));
  });

  if (pattern) {
    const { start } = pipe.operands.at(-1) as Expression;
    const match = { start, end: start, text: `${MOVED_TEXT} = ` };
    edits.push(match);
    move(pattern, match, pattern.start, pipe.start);
  }
}

/** Replaces a `|>` with the binding of the next stage's variable, or with nothing. */
function operatorEdit(text: string, operator: Token, variable: string | undefined): Edit {
  const end = endOf(operator) + (text[endOf(operator)] === " " ? 1 : 0);
  const space = text[end] === "\n" ? "" : " ";
  return { start: operator.startOffset, end, text: variable ? `${variable} =${space}` : "" };
}

/** Gives all of the text between two operands except its comments and line breaks. */
function codeIn(text: string, from: number, to: number): Span[] {
  return [...text.slice(from, to).matchAll(/(?<=^|\n)[^%\n]+/g)].map(({ 0: code, index }) => ({
    start: from + index,
    end: from + index + code.length,
  }));
}
