import type { Hover, MarkupKind } from "vscode-languageserver";
import type { Form, Span, Spec } from "../../../../grammar/tree/nodes.js";
import { nameOf } from "../analysis/atoms.js";
import { definitionsOf, occurrenceAt, type Definition } from "./navigation.js";
import { attributesNamed } from "../analysis/occurrences.js";
import type { SourceFile } from "../workspace/source-file.js";
import type { Workspace } from "../workspace/workspace.js";

/** The spec or the declaration, and the words about it. */
export function hover(
  workspace: Workspace,
  file: SourceFile,
  offset: number,
  kind: MarkupKind,
): Hover | null {
  const use = occurrenceAt(file, offset);
  const [definition] = use ? definitionsOf(workspace, workspace.withHeaders(file), use) : [];
  if (use === undefined || definition === undefined) return null;
  const code = codeOf(definition);
  const language = definition.file.isErlang ? "erlang" : "neaterl";
  const shown = kind === "markdown" ? `\`\`\`${language}\n${code}\n\`\`\`` : code;
  const value = [shown, wordsOf(definition)].filter(Boolean).join("\n\n");
  return { range: file.rangeOf(use), contents: { kind, value } };
}

export function specOf({ file, occurrence: { kind, name, arity } }: Definition): Spec | undefined {
  return file.forms.find(
    (each): each is Spec =>
      kind === "function" &&
      each.kind === "spec" &&
      each.attribute.text === "spec" &&
      nameOf(each.name.kind === "remote" ? each.name.name : each.name) === name &&
      each.clauses[0]?.parameters.items.length === arity,
  );
}

function codeOf(definition: Definition): string {
  const { defines, kind, name, arity } = definition.occurrence;
  const form = specOf(definition) ?? (kind === "function" ? undefined : defines);
  return form ? definition.file.slice(form) : [name, arity ?? []].flat().join("/");
}

export function wordsOf(definition: Definition): string {
  const { file, occurrence } = definition;
  const [{ forms }, form] = [file, occurrence.defines as Form];
  if (occurrence.kind === "module") return moduleWordsOf(file, form);
  const spec = specOf(definition);
  const words: string[] = [];
  for (let index = forms.indexOf(form); index >= 0; index--) {
    const [current, before] = [forms[index] as Form, forms[index - 1]];
    words.unshift(commentAbove(file, current, before?.end ?? 0), docOf(current) ?? "");
    if (before === undefined || (before !== spec && docOf(before) === undefined)) break;
  }
  return words.filter(Boolean).join("\n\n");
}

/** The comment above a `-module` is most often a licence. */
function moduleWordsOf(file: SourceFile, form: Form): string {
  const docs = attributesNamed(file.forms, /^moduledoc$/).map((each) => docOf(each, "moduledoc"));
  if (docs.length > 0) return docs.filter(Boolean).join("\n\n");
  const above = file.slice({ start: 0, end: form.start });
  const tagged = /^%+ *@doc\b.*(?:\n%+(?!%| *@\w).*)*/m.exec(above)?.[0];
  const words = tagged === undefined ? commentAbove(file, form, 0) : withoutMarks(tagged);
  return tagged === undefined && /copyright|licen[sc]e/i.test(words) ? "" : words;
}

/** The text of a `-doc`, which is empty if it holds no string. */
function docOf(form: Form, attribute = "doc"): string | undefined {
  if (form.kind !== "attribute" || form.name.text !== attribute) return undefined;
  const [value] = form.arguments?.items ?? [];
  if (value?.kind !== "string" && value?.kind !== "sigil") return "";
  const text = value.text.replace(/^~\w*/, "").replaceAll("\r", "");
  if (!text.startsWith('"""')) return text.slice(1, -1);
  const lines = text.split("\n");
  const margin = lines.at(-1)?.search(/\S/) ?? 0;
  return lines
    .slice(1, -1)
    .map((line) => line.slice(margin))
    .join("\n");
}

/** The last run of comment lines between `from` and the form. */
function commentAbove(file: SourceFile, form: Span, from: number): string {
  const between = file
    .slice({ start: from, end: form.start })
    .split("\n")
    .slice(from > 0 ? 1 : 0);
  const run =
    between
      .join("\n")
      .trimEnd()
      .split(/\n\s*\n/)
      .at(-1) ?? "";
  return withoutMarks(run);
}

function withoutMarks(comment: string): string {
  return comment
    .split("\n")
    .map((line) => line.replace(/^\s*%+ ?(?:@doc ?)?/, ""))
    .filter((line) => !/^(?:[-=*]{4,}|#!.*)\s*$/.test(line))
    .join("\n")
    .trim();
}
