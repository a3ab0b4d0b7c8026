// Works from the text before the cursor, since the form that is being typed is rarely whole.
import { CompletionItemKind, type CompletionItem } from "vscode-languageserver/node.js";
import { endOf, hasTrait, type Token } from "../../grammar/lexer/token.js";
import * as T from "../../grammar/lexer/tokens.js";
import { scan } from "../../grammar/reader/reading.js";
import type { Occurrence } from "./occurrences.js";
import { touches } from "./navigation.js";
import type { SourceFile } from "./source-file.js";
import type { Workspace } from "./workspace.js";

const PREDEFINED_MACROS =
  "MODULE MODULE_STRING FILE LINE MACHINE FUNCTION_NAME FUNCTION_ARITY OTP_RELEASE".split(" ");

const KINDS = {
  module: CompletionItemKind.Module,
  function: CompletionItemKind.Function,
  type: CompletionItemKind.TypeParameter,
  record: CompletionItemKind.Struct,
  field: CompletionItemKind.Field,
  macro: CompletionItemKind.Constant,
};

export function complete(workspace: Workspace, file: SourceFile, offset: number): CompletionItem[] {
  if (file.tree.comments.some(({ start, end }) => start < offset && offset <= end)) return [];
  const { tokens, word } = tokensBefore(file, offset);
  const [last, second, third] = [-1, -2, -3].map((index) => tokens.at(index));
  if (last?.tokenType === T.Unterminated) return [];
  const known = (): Occurrence[] =>
    workspace.withHeaders(file).flatMap(({ occurrences }) => occurrences);
  const defined = (kind: Occurrence["kind"], owner?: string): CompletionItem[] =>
    itemsFor(
      known().filter(
        (found) =>
          found.kind === kind && (found.isImport || (found.defines && found.owner === owner)),
      ),
    );
  const inType = /^-(?:spec|type|opaque|nominal|callback)$/.test(
    tokens
      .slice(0, 2)
      .map(({ image }) => image)
      .join(""),
  );
  if (last?.tokenType === T.Question)
    return [
      ...defined("macro"),
      ...PREDEFINED_MACROS.map((label) => ({ label, kind: KINDS.macro })),
    ];
  if (last?.tokenType === T.Hash) return defined("record");
  if (last?.image === "." && third?.tokenType === T.Hash) return defined("field", second?.image);
  if (last?.tokenType === T.Colon && second !== undefined) {
    const module = second.image === "MODULE" ? file : workspace.module(second.image, file);
    return module ? exportsOf(module, inType ? "type" : "function") : [];
  }
  const record = recordBeingBuilt(tokens, file);
  if (record !== undefined) return defined("field", record);
  const variables = tokens.filter(
    (token, index) => token.tokenType === T.Variable && tokens[index - 1]?.tokenType !== T.Question,
  );
  const names = [...new Set(variables.map(({ image }) => image))].filter((name) => name !== "_");
  const modules = /^[a-z]/.test(word)
    ? [...workspace.modules(file).keys()].filter((name) => name.startsWith(word.charAt(0)))
    : [];
  return [
    ...names.map((label) => ({ label, kind: CompletionItemKind.Variable })),
    ...defined(inType ? "type" : "function"),
    ...modules.map((label) => ({ label, kind: KINDS.module })),
  ];
}

/** The tokens of the current top-level item or function clause, less the word that is being typed. */
function tokensBefore(file: SourceFile, offset: number): { tokens: Token[]; word: string } {
  const before = file.text.slice(0, offset);
  const clauses = file.forms.flatMap((form) => (form.kind === "function" ? form.clauses : []));
  const itemStart = [...before.matchAll(/^[^\s%]/gm)].at(-1)?.index ?? 0;
  const start = clauses.find((clause) => touches(clause, offset))?.start ?? itemStart;
  const word = /[\w@À-ÿ]*$/.exec(before.slice(-255))?.[0] ?? "";
  return { tokens: scan(file.text, start, offset - word.length).tokens, word };
}

/** The record whose braces the cursor is in, if a field's name would come next. */
function recordBeingBuilt(tokens: Token[], file: SourceFile): string | undefined {
  const last = tokens.at(-1);
  const startsLine =
    last !== undefined &&
    /^[ \t\r]*(?:%.*)?\n/.test(file.text.slice(endOf(last), endOf(last) + 200));
  if (
    last?.tokenType !== T.LBrace &&
    last?.tokenType !== T.Comma &&
    !(startsLine && hasTrait(last, T.Trait.Ends))
  )
    return undefined;
  for (let index = tokens.length - 1, depth = 0; index >= 2; index--) {
    const token = tokens[index] as Token;
    if (hasTrait(token, T.Trait.Closes) && token.tokenType !== T.End) depth++;
    else if (hasTrait(token, T.Trait.Opens) && depth-- === 0) {
      const isRecord = token.tokenType === T.LBrace && tokens[index - 2]?.tokenType === T.Hash;
      // Layout may have closed it, in which case the cursor is no deeper than the line that opened it.
      const depthOf = (offset: number): number =>
        file.text.slice(file.text.lastIndexOf("\n", offset - 1) + 1).search(/[^ \t]|$/);
      const cursorLine = file.text.indexOf("\n", endOf(last)) + 1;
      const isOpen = !startsLine || depthOf(cursorLine) > depthOf(token.startOffset);
      return isRecord && isOpen ? tokens[index - 1]?.image : undefined;
    }
  }
  return undefined;
}

function exportsOf(module: SourceFile, kind: "function" | "type"): CompletionItem[] {
  const lists = module.forms.filter(
    (form) => form.kind === "attribute" && /^export(?:_type)?$/.test(form.name.text),
  );
  const exportsAll = /^-compile\b.*\bexport_all/m.test(module.text);
  return itemsFor(
    module.occurrences.filter(
      (found) =>
        found.kind === kind &&
        (exportsAll ? found.defines : lists.some((list) => touches(list, found.start))),
    ),
  );
}

function itemsFor(occurrences: Occurrence[]): CompletionItem[] {
  const items = occurrences.map(({ kind, name, arity }): [string, CompletionItem] => {
    const label = kind === "macro" || /^[a-z][\w@]*$/.test(name) ? name : `'${name}'`;
    const detail = arity === undefined ? label : `${label}/${arity}`;
    return [detail, { label, detail, kind: KINDS[kind] }];
  });
  return [...new Map(items).values()];
}
