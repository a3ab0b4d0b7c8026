import { hidesArity, nameKey, writtenClauses } from "../../../../grammar/parser/clause-names.js";
import type {
  Expression,
  Form,
  FunctionClause,
  FunctionDefinition,
  Macro,
  Name,
  Verbatim,
} from "../../../../grammar/tree/nodes.js";
import { COMMON_CLAUSE } from "../../../../grammar/warnings/clause-macros.js";
import { group, hardline, indent, type Doc } from "../doc/builders.js";
import { printAttribute, printSpec } from "./attributes.js";
import { printBody, printItem, type BlockItems } from "./blocks.js";
import { printFunctionClause, printFunctionHead, printNamelessClauses } from "./clauses.js";
import { CLOSED, OPEN, type Printer } from "./context.js";
import { endsInSpace } from "./shapes.js";
import { printCopy } from "./verbatim.js";

export function formsOf(printer: Printer, items: Form[]): BlockItems<Form> {
  // Macros alone would be taken for expressions.
  const onlyMacros = items.length > 1 && items.every(({ kind }) => kind === "macro");
  return {
    items,
    print: (form) => printForm(printer, form),
    punctuation: (form, next) =>
      onlyMacros ||
      formEndsInSpace(form) ||
      wouldJoin(printer, form, next) ||
      wouldWarn(printer, form, next)
        ? "."
        : "",
  };
}

function printForm(printer: Printer, form: Form): Doc {
  switch (form.kind) {
    case "attribute":
      return printAttribute(printer, form);
    case "spec":
      return printSpec(printer, form);
    case "function":
      return printFunction(printer, form);
    case "macro":
      return printer.expression(form, OPEN);
    case "verbatim":
      return printVerbatim(printer, form);
  }
}

function formEndsInSpace(form: Form): boolean {
  let last: Expression | undefined;
  if (form.kind === "attribute" && !form.parenthesized) last = form.arguments?.items.at(-1);
  const signature = form.kind === "spec" ? form.clauses.at(-1) : undefined;
  if (signature?.constraints.length === 0) last = signature.result;
  return last !== undefined && endsInSpace(last);
}

// Two definitions with one name and arity keep the `.` between them, or they would be one function:
//     f(1) -> one.
//     f(2) -> two
function wouldJoin({ author }: Printer, form: Form, next: Form | undefined): boolean {
  if (form.kind !== "function" || next?.kind !== "function" || !form.name || !next.name)
    return false;
  return (
    form.arity === next.arity && nameKey(form.name, author.text) === nameKey(next.name, author.text)
  );
}

/** A written `.` says that the macro after a function is not one of its clauses. */
function wouldWarn({ author }: Printer, form: Form, next: Form | undefined): boolean {
  if (form.kind !== "function" || next?.kind !== "macro") return false;
  return next.name.text === COMMON_CLAUSE && author.text[author.nextToken(form.end)] === ".";
}

function printFunction(printer: Printer, node: FunctionDefinition): Doc {
  const { name, clauses } = node;
  const [first] = clauses;
  const { author, comments } = printer;
  if (name === null) return printSpelledOut(printer, clauses);
  const hasHeader = node.start < (first?.start ?? 0);
  const arity =
    hasHeader && author.text[author.nextToken(name.end)] === "/" ? `/${node.arity}` : "";
  const isOneClause = clauses.length === 1 && first?.kind === "functionClause";
  if (isOneClause && !arity && !comments.anyBefore(first.start)) {
    const ownName = printer.expression(first.name ?? name, CLOSED);
    const head = printFunctionHead(printer, first, false);
    return group([ownName, head, printBody(printer, first.body, true)]);
  }
  if (!sharesName(printer, name, clauses)) return printSpelledOut(printer, clauses, name);
  return [printer.expression(name, CLOSED), arity, printNamelessClauses(printer, clauses)];
}

/** Tells whether one name above the clauses translates back to each clause's own spelling. */
function sharesName({ author }: Printer, name: Name, clauses: (FunctionClause | Macro)[]): boolean {
  const spell = (written: Name): string =>
    written.kind === "macro"
      ? `${written.stringified ? "?" : ""}${nameKey(written, author.text)}`
      : written.text;
  if (name.kind === "macro" && (name.arguments !== null || name.stringified)) return false;
  if (name.kind !== "macro" && name.text.includes("\n")) return false;
  const written = writtenClauses(clauses);
  // Clauses that a macro names may differ in arity, which those under one name may not.
  const known = written.filter(({ parameters }) => !hidesArity(parameters));
  if (new Set(known.map(({ parameters }) => parameters.items.length)).size > 1) return false;
  return written.every((clause) => clause.name === null || spell(clause.name) === spell(name));
}

// Clauses that cannot share a name are written as in Erlang:
//     size([]) -> 0;
//     'size'(_) -> many
function printSpelledOut(
  printer: Printer,
  items: (FunctionClause | Macro)[],
  name: Name | null = null,
): Doc {
  const block: BlockItems<FunctionClause | Macro> = {
    items,
    print(clause) {
      const named = clause.kind === "macro" ? clause : { ...clause, name: clause.name ?? name };
      return printFunctionClause(printer, named, true);
    },
    punctuation: (_, next) => (next ? ";" : ""),
  };
  return items.map((clause, index) => [
    index > 0 ? printer.comments.breakBeforeItem(clause, hardline, true) : "",
    printItem(printer, block, index),
  ]);
}

// A form that cannot be parsed is copied, as Erlang, into a block:
//     -erlang
//       ?BEGIN f() -> ok ?END.
function printVerbatim({ author, comments }: Printer, { code }: Verbatim): Doc {
  const before = comments.breakBefore(code.start, hardline);
  comments.skipBefore(code.end);
  return ["-erlang", indent([before, printCopy(author, code)])];
}
