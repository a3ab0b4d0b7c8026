import { CompletionItemKind, type CompletionItem } from "vscode-languageserver/node.js";
import { bracketStep } from "../../../../grammar/lexer/token.js";
import * as T from "../../../../grammar/lexer/tokens.js";
import { cursorContextAt, type CursorContext } from "../../../core/assist/cursor-context.js";
import { spelling, unquoted } from "../analysis/atoms.js";
import { ATTRIBUTES, BUILT_INS, PREDEFINED_MACROS } from "../analysis/built-ins.js";
import type { Declaration } from "../analysis/occurrences.js";
import { uniqueBy } from "../analysis/unique-by.js";
import type { SourceFile } from "../workspace/source-file.js";
import type { Workspace } from "../workspace/workspace.js";
import { exportsOf } from "./exports.js";

const KINDS = {
  module: CompletionItemKind.Module,
  function: CompletionItemKind.Function,
  type: CompletionItemKind.TypeParameter,
  record: CompletionItemKind.Struct,
  field: CompletionItemKind.Field,
  macro: CompletionItemKind.Constant,
};

/** Common atoms are offered too, so that an editor does not complete `ok` to a module's name. */
const KEYWORDS = [...T.keywords]
  .flatMap(([word, type]) => (type === T.Reserved ? [] : word))
  .concat("maybe", "else", "ok", "true", "false", "undefined");

/** Completion never asks for the file's tree, which is too slow to build after each keystroke. */
export function complete(workspace: Workspace, file: SourceFile, offset: number): CompletionItem[] {
  const typing = cursorContextAt(file.text, offset);
  if (typing.isInComment || typing.isInString) return [];
  const [last, second, third] = [-1, -2, -3].map((index) => typing.before.at(index));
  const declared = (kind: Declaration["kind"], record?: string): CompletionItem[] =>
    itemsFor(
      workspace
        .withHeaders(file)
        .flatMap(({ declarations }) => declarations)
        .filter((each) => each.kind === kind && (kind !== "field" || each.owner === record)),
    );
  const callsAre = isInType(typing) ? "type" : "function";
  if (last?.tokenType === T.Minus && typing.before.length === 1)
    return labelled(ATTRIBUTES, CompletionItemKind.Keyword);
  if (last?.tokenType === T.Question)
    return [...declared("macro"), ...labelled(PREDEFINED_MACROS, KINDS.macro)];
  if (last?.tokenType === T.Hash) return declared("record");
  if (last?.image === "." && third?.tokenType === T.Hash)
    return declared("field", unquoted(second?.image));
  if (last?.tokenType === T.Colon && second !== undefined) {
    const module =
      second.image === "MODULE" ? file : workspace.module(unquoted(second.image), file);
    return module ? itemsFor(exportsOf(workspace.withHeaders(module), callsAre)) : [];
  }
  const record = recordBeingBuilt(typing);
  if (record !== undefined) return declared("field", record);
  const initial = /^[a-z]/.exec(typing.word)?.[0];
  const allModules = initial ? [...workspace.modules(file).keys()] : [];
  const modules = allModules.filter((name) => name[0] === initial);
  const own = declared(callsAre);
  const details = new Set(own.map(({ detail }) => detail));
  const builtIn = itemsFor(BUILT_INS.filter(({ kind }) => kind === callsAre));
  const nearestFirst = [
    labelled(variablesFor(typing), CompletionItemKind.Variable),
    labelled(callsAre === "type" ? ["fun", "when"] : KEYWORDS, CompletionItemKind.Keyword),
    own,
    builtIn.filter(({ detail }) => !details.has(detail)),
    labelled(modules, KINDS.module),
  ];
  return nearestFirst.flatMap((items, rank) =>
    items.map((item) => ({ ...item, sortText: rank + item.label })),
  );
}

function isInType({ attribute = "", before }: CursorContext): boolean {
  if (attribute !== "record")
    return /^(?:spec|type|opaque|nominal|callback|export_type)$/.test(attribute);
  const mark = before.findLast(
    ({ tokenType }) => tokenType === T.DoubleColon || tokenType === T.Match,
  );
  return mark?.tokenType === T.DoubleColon;
}

/** Gives the record whose braces hold the cursor, if a field's name would come next. */
function recordBeingBuilt({ before, brackets }: CursorContext): string | undefined {
  const inner = brackets.at(-1);
  if (!inner?.isAtElement || before[inner.index]?.tokenType !== T.LBrace) return undefined;
  return before[inner.index - 2]?.tokenType === T.Hash
    ? unquoted(before[inner.index - 1]?.image)
    : undefined;
}

/** Gives the variables before the cursor, and those of an enclosing comprehension's qualifiers. */
function variablesFor({ before, after, brackets }: CursorContext): string[] {
  const tokens = [...before];
  let depth = 0;
  let lowest = 0;
  let qualifierDepth = Infinity;
  for (const token of brackets.length > 0 ? after : []) {
    depth += bracketStep(token);
    lowest = Math.min(lowest, depth);
    if (depth <= -brackets.length) break;
    if (depth < qualifierDepth) qualifierDepth = Infinity;
    if (token.tokenType === T.DoubleBar && depth === lowest) qualifierDepth = depth;
    if (depth >= qualifierDepth) tokens.push(token);
  }
  const names = tokens
    .filter(
      (token, index) =>
        token.tokenType === T.Variable && tokens[index - 1]?.tokenType !== T.Question,
    )
    .map(({ image }) => image);
  return [...new Set(names)].filter((name) => name !== "_");
}

function labelled(labels: string[], kind: CompletionItemKind): CompletionItem[] {
  return labels.map((label) => ({ label, kind }));
}

function itemsFor(declarations: Declaration[]): CompletionItem[] {
  const items = declarations.map(({ kind, name, arity }) => {
    const label = kind === "macro" ? name : spelling(name);
    return { label, detail: arity === undefined ? label : `${label}/${arity}`, kind: KINDS[kind] };
  });
  return uniqueBy(items, ({ detail }) => detail);
}
