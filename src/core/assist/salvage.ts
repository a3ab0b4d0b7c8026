// Recovers what can be read of the forms that are being typed, so that one broken line costs only itself.
import { scan } from "../../../grammar/lexer/scan.js";
import { bracketStep, endOf, hasTrait, type Token } from "../../../grammar/lexer/token.js";
import * as T from "../../../grammar/lexer/tokens.js";
import type { Reading } from "../../../grammar/reader/reading.js";
import type { Form, FunctionDefinition, Literal, Node, Tree } from "../../../grammar/tree/nodes.js";
import { walk } from "../../../grammar/tree/walk.js";
import { runPipeline } from "../translate/pipeline.js";

/** A line at the margin, and all up to the next. */
const ITEM = /^[a-z'-][^\n]*(?:\n(?![^\s%])[^\n]*)*/gm;
const NAME = /^(?:[a-z][\w@]*|'[^'\n]*')/;
const HEADER = /^[^\s(]+[ \t]*(?:%.*)?\r?\n/;
const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}", "<<": ">>" };

/** The reading's tree, with the broken forms in it as far as they go. */
export function salvaged(text: string, { tree, errors }: Reading): Tree {
  if (tree.kind !== "forms" || errors.length === 0) return tree;
  const items: Form[] = [];
  const add = (form: Form): void => {
    const last = items.at(-1);
    if (last?.kind === "function" && form.kind === "function" && isSameFunction(last, form))
      items[items.length - 1] = joined(last, form);
    else items.push(form);
  };
  const addBroken = (start: number, end: number): void => {
    if (!errors.some((problem) => start <= problem.start && problem.start <= end)) return;
    for (const { 0: item, index } of text.slice(start, end).matchAll(ITEM))
      formsOf(item.trimEnd(), start + index).forEach(add);
  };
  tree.items.forEach((form, index) => {
    addBroken(tree.items[index - 1]?.end ?? 0, form.start);
    add(form);
  });
  addBroken(tree.items.at(-1)?.end ?? 0, text.length);
  return { ...tree, items };
}

/** A function comes as a form for each clause, or else as its bare name. */
function formsOf(item: string, offset: number): Form[] {
  const name = NAME.exec(item)?.[0];
  const header = name === undefined ? "" : (HEADER.exec(item)?.[0] ?? "");
  const body = item.slice(header.length);
  const margin = /^[ \t]*(?=[^\s%])/m.exec(body)?.[0] ?? "";
  const clauses = header === "" ? [body] : body.split(new RegExp(`^(?=${margin}[^\\s%])`, "m"));
  let gap = 0;
  const forms = clauses.flatMap((clause) => {
    const [before, end] = [gap, offset + header.length + (gap += clause.length)];
    const place = (at: number): number =>
      Math.min(end, offset + at + (at < header.length ? 0 : before));
    return moved(mended(header + clause.trimEnd(), header.length), place);
  });
  if (name === undefined || forms.length > 0) return forms;
  const span = { start: offset, end: offset + name.length };
  const literal: Literal = { kind: "atom", text: name, ...span };
  return [{ kind: "function", name: literal, arity: null, clauses: [], ...span }];
}

/** The first that can be read: the text, the text finished, the text less its broken line, or its head. */
function mended(text: string, headStart: number): Form[] {
  const {
    tree,
    errors: [problem],
  } = runPipeline({ text }, { kind: "forms", keepTree: true });
  if (problem === undefined) return tree.items as Form[];
  const start = text.lastIndexOf("\n", problem.start - 1) + 1;
  // The line, and those that are indented under it.
  const lines = /^([ \t]*).*\r?(?:\n\1[ \t].*\r?)*/.exec(text.slice(start))?.[0] ?? "";
  const attempts = [
    finished(text),
    text.slice(0, start) + lines.replace(/[^\n]/g, " ") + text.slice(start + lines.length),
    finished(text.slice(0, start + lines.search(/\n|$/))),
    finished(text.slice(0, start)),
    finished(text.slice(0, text.indexOf("->", headStart) + 2)),
  ];
  for (const attempt of attempts) {
    const again = runPipeline({ text: attempt }, { kind: "forms", keepTree: true });
    if (again.errors.length === 0 && again.tree.items.length > 0) return again.tree.items as Form[];
  }
  return [];
}

/** With numbers for what is missing, since a number names nothing. */
function finished(text: string): string {
  const { tokens } = scan(text);
  const last = tokens.at(-1);
  if (last === undefined) return text;
  const open: Token[] = [];
  for (const token of tokens) {
    if (bracketStep(token) > 0) open.push(token);
    else if (bracketStep(token) < 0) open.pop();
  }
  const awaitsClause = [T.Of, T.If, T.Receive].includes(last.tokenType);
  const isWhole = hasTrait(last, T.Trait.Ends) || hasTrait(last, T.Trait.Opens);
  const closers = open.map(({ image }) => CLOSERS[image]).reverse();
  const code = text.slice(0, endOf(last));
  const lacksBody = code[0] !== "-" && !tokens.some(({ tokenType }) => tokenType === T.Arrow);
  return [
    code,
    awaitsClause ? " 0 -> 0" : isWhole ? "" : " 0",
    ...closers,
    lacksBody ? " -> 0" : "",
  ].join("");
}

function moved(forms: Form[], place: (offset: number) => number): Form[] {
  // A function shares its name with its first clause.
  const nodes = new Set<Node>();
  for (const form of forms) walk(form, (node) => nodes.add(node));
  for (const node of nodes) [node.start, node.end] = [place(node.start), place(node.end)];
  return forms;
}

function isSameFunction(a: FunctionDefinition, b: FunctionDefinition): boolean {
  if (a.name?.kind !== "atom" || b.name?.kind !== "atom") return false;
  return a.name.text === b.name.text && (a.arity ?? b.arity) === (b.arity ?? a.arity);
}

function joined(first: FunctionDefinition, next: FunctionDefinition): FunctionDefinition {
  const clauses = [...first.clauses, ...next.clauses];
  return { ...first, end: next.end, arity: first.arity ?? next.arity, clauses };
}
