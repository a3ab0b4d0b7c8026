// Recovers what can be read of the forms that are being typed, so that one broken line costs only itself.
import { openBrackets } from "../../../grammar/lexer/brackets.js";
import { scan } from "../../../grammar/lexer/scan.js";
import { closerText, endOf, hasTrait } from "../../../grammar/lexer/token.js";
import * as T from "../../../grammar/lexer/tokens.js";
import {
  clauseStarts,
  formStarts,
  headerLine,
  leadingName,
} from "../../../grammar/reader/item-starts.js";
import type { Reading } from "../../../grammar/reader/reading.js";
import { lineStartOf } from "../../../grammar/text/columns.js";
import type { Form, FunctionDefinition, Literal, Tree } from "../../../grammar/tree/nodes.js";
import { relocateSpans } from "../../../grammar/tree/walk.js";
import { runPipeline } from "../translate/pipeline.js";

/** Gives the reading's tree, with as much of each broken form as can be read. */
export function salvageTree(text: string, { tree, errors }: Reading): Tree {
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
    const starts = formStarts(text.slice(start, end)).map((offset) => start + offset);
    starts.forEach((from, index) => {
      salvageForm(text.slice(from, starts[index + 1] ?? end).trimEnd(), from).forEach(add);
    });
  };
  tree.items.forEach((form, index) => {
    addBroken(tree.items[index - 1]?.end ?? 0, form.start);
    add(form);
  });
  addBroken(tree.items.at(-1)?.end ?? 0, text.length);
  return { ...tree, items };
}

/** A function is read clause by clause. If no clause can be read, only its name is kept. */
function salvageForm(form: string, offset: number): Form[] {
  const header = headerLine(form) ?? "";
  const starts = header === "" ? [0] : [header.length, ...clauseStarts(form).slice(1)];
  const forms = starts.flatMap((start, index) => {
    const end = starts[index + 1] ?? form.length;
    const parsed = parseRepaired(header + form.slice(start, end).trimEnd(), header.length);
    const skipped = start - header.length;
    relocateSpans(parsed, (at) => offset + Math.min(end, at < header.length ? at : at + skipped));
    return parsed;
  });
  const name = leadingName(form);
  if (name === undefined || forms.length > 0) return forms;
  const span = { start: offset, end: offset + name.length };
  const literal: Literal = { kind: "atom", text: name, ...span };
  return [{ kind: "function", name: literal, arity: null, clauses: [], ...span }];
}

/** Tries one repair after another, each keeping less of the text, until one of them parses. */
function parseRepaired(text: string, headStart: number): Form[] {
  const { tree, errors } = readForms(text);
  if (errors[0] === undefined) return tree.items as Form[];
  const start = lineStartOf(text, errors[0].start);
  // These are the broken line and the lines that are indented under it.
  const lines = /^([ \t]*).*\r?(?:\n\1[ \t].*\r?)*/.exec(text.slice(start))?.[0] ?? "";
  const attempts = [
    completed(text),
    text.slice(0, start) + lines.replace(/[^\n]/g, " ") + text.slice(start + lines.length),
    completed(text.slice(0, start + lines.search(/\n|$/))),
    completed(text.slice(0, start)),
    completed(text.slice(0, text.indexOf("->", headStart) + 2)),
  ];
  for (const attempt of attempts) {
    const again = readForms(attempt);
    if (again.errors.length === 0 && again.tree.items.length > 0) return again.tree.items as Form[];
  }
  return [];
}

function readForms(text: string): Reading {
  return runPipeline({ text }, { kind: "forms", keepTree: true });
}

/** Closes what the text leaves open. A missing operand becomes `0`, since a number names nothing. */
function completed(text: string): string {
  const { tokens } = scan(text);
  const last = tokens.at(-1);
  if (last === undefined) return text;
  let code = text.slice(0, endOf(last));
  if ([T.Of, T.If, T.Receive].includes(last.tokenType)) code += " 0 -> 0";
  else if (!hasTrait(last, T.Trait.Ends | T.Trait.Opens)) code += " 0";
  code += openBrackets(tokens).map(closerText).reverse().join("");
  const lacksBody = code[0] !== "-" && !tokens.some(({ tokenType }) => tokenType === T.Arrow);
  return lacksBody ? `${code} -> 0` : code;
}

function isSameFunction(a: FunctionDefinition, b: FunctionDefinition): boolean {
  if (a.name?.kind !== "atom" || b.name?.kind !== "atom") return false;
  return a.name.text === b.name.text && (a.arity ?? b.arity) === (b.arity ?? a.arity);
}

function joined(first: FunctionDefinition, next: FunctionDefinition): FunctionDefinition {
  const clauses = [...first.clauses, ...next.clauses];
  return { ...first, end: next.end, arity: first.arity ?? next.arity, clauses };
}
