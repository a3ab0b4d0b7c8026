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
import { includePaths } from "./include-paths.js";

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

/** These attributes list `name/Arity`. */
const LISTS = /^(?:export|export_type|import|nifs|on_load)$/;

/** Completion never asks for the file's tree, which is too slow to build after each keystroke. */
export function complete(workspace: Workspace, file: SourceFile, offset: number): CompletionItem[] {
  const paths = includePaths(workspace, file, offset);
  if (paths) return paths;
  const typing = cursorContextAt(file.text, offset);
  // A quote and a slash ask for completion too, but only for the sake of those paths.
  if (typing.isInComment || typing.isInString || /["/]/.test(file.text[offset - 1] ?? ""))
    return [];
  const [last, second, third] = [-1, -2, -3].map((index) => typing.before.at(index));
  const declared = (kind: Declaration["kind"], record?: string): Declaration[] =>
    workspace
      .withHeaders(file)
      .flatMap(({ declarations }) => declarations)
      .filter((each) => each.kind === kind && (kind !== "field" || each.owner === record));
  const callsAre = isInType(typing) ? "type" : "function";
  const exportedBy = (name: string | undefined): Declaration[] => {
    const module = name === "MODULE" ? file : workspace.module(unquoted(name), file);
    return module ? exportsOf(workspace.withHeaders(module), callsAre) : [];
  };
  if (last?.tokenType === T.Minus && typing.before.length === 1)
    return labelled(ATTRIBUTES, CompletionItemKind.Keyword);
  if (last?.tokenType === T.Question)
    return [...itemsFor(declared("macro")), ...labelled(PREDEFINED_MACROS, KINDS.macro)];
  if (last?.tokenType === T.Hash) return itemsFor(declared("record"));
  if (last?.image === "." && third?.tokenType === T.Hash)
    return itemsFor(declared("field", unquoted(second?.image)));
  const record = recordBeingBuilt(typing);
  if (record !== undefined) return itemsFor(declared("field", record));

  const [, restOfWord = "", slash] = /^([\w@]*)(\/)?/.exec(file.text.slice(offset)) ?? [];
  const isReference = callsAre === "function" && isAfterFun(typing);
  const { attribute = "" } = typing;
  const addsArity = slash === undefined && (isReference || LISTS.test(attribute));
  if (last?.tokenType === T.Colon && second !== undefined)
    return itemsFor(exportedBy(second.image), addsArity);
  const initial = /^[a-z]/.exec(typing.word)?.[0];
  const allModules = initial ? [...workspace.modules(file).keys()] : [];
  const modules = labelled(
    allModules.filter((name) => name[0] === initial),
    KINDS.module,
  );
  if (attribute === "import") {
    const isInList = typing.brackets.length > 1;
    return isInList ? itemsFor(exportedBy(typing.before[3]?.image), addsArity) : modules;
  }
  if (LISTS.test(attribute)) {
    const listed = listedIn(file.text, attribute);
    const own = itemsFor(
      declared(callsAre).filter(({ owner }) => !owner),
      addsArity,
    );
    return own.filter(({ label }) => !addsArity || !listed.has(label));
  }
  const own = itemsFor(declared(callsAre), addsArity);
  const labels = new Set(own.map(({ label }) => label));
  const builtIn = itemsFor(
    BUILT_INS.filter(({ kind }) => kind === callsAre),
    addsArity,
  );
  const keywords = callsAre === "type" ? ["fun", "when"] : KEYWORDS;
  // The word at the cursor is an atom of the module too, and is no help.
  const atoms = file.atoms
    .filter((name) => name.startsWith(typing.word[0] ?? "") && name !== typing.word + restOfWord)
    .filter((name) => !keywords.includes(name));
  const nearestFirst = [
    labelled(variablesFor(typing), CompletionItemKind.Variable),
    isReference ? [] : labelled(keywords, CompletionItemKind.Keyword),
    own,
    isReference ? [] : labelled(atoms.map(spelling), CompletionItemKind.EnumMember),
    builtIn.filter(({ label }) => !labels.has(label)),
    modules,
  ];
  return nearestFirst.flatMap((items, rank) =>
    items.map((item) => ({ ...item, sortText: rank + item.label })),
  );
}

/** Tells whether the cursor follows `fun`, `fun module:` or `fun ?MODULE:`. */
function isAfterFun({ before }: CursorContext): boolean {
  const head = before.slice(-4).map(({ image }) => image);
  return /(?:^| )fun(?: (?:\? )?\S+ :)?$/.test(head.join(" "));
}

/** Gives each `name/Arity` that the module's attributes of this name list already. */
function listedIn(text: string, attribute: string): Set<string> {
  const forms = text.match(new RegExp(`^-${attribute}\\b.*(?:\\s*\\n[ \\t].*)*`, "gm")) ?? [];
  return new Set(
    forms
      .join("\n")
      .replace(/%.*/g, "")
      .match(/(?:'[^']*'|[\w@]+)\/\d+/g),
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

/** A label shows the arity. The text that is inserted has it only with `addsArity`. */
function itemsFor(declarations: Declaration[], addsArity = false): CompletionItem[] {
  const items = declarations.map(({ kind, name, arity }): CompletionItem => {
    const word = kind === "macro" ? name : spelling(name);
    if (arity === undefined) return { label: word, kind: KINDS[kind] };
    const label = `${word}/${arity}`;
    return { label, kind: KINDS[kind], insertText: addsArity ? label : word };
  });
  return uniqueBy(items, ({ label }) => label);
}
