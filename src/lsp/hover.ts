import type { Hover } from "vscode-languageserver";
import type { Form, Span } from "../../grammar/tree.js";
import { definitionsOf, occurrenceAt, type Definition } from "./navigation.js";
import { nameOf } from "./occurrences.js";
import type { SourceFile } from "./source-file.js";
import type { Workspace } from "./workspace.js";

export function hover(workspace: Workspace, file: SourceFile, offset: number): Hover | null {
  const use = occurrenceAt(file, offset);
  const [definition] = use ? definitionsOf(workspace, file, use) : [];
  if (use === undefined || definition === undefined) return null;
  return { range: file.rangeOf(use), contents: { kind: "markdown", value: describe(definition) } };
}

/** The spec or the declaration, and the words above it. */
function describe({ file, occurrence: { defines, name, arity } }: Definition): string {
  const form = defines as Form;
  const { forms } = file;
  const spec = forms.find(
    (each) =>
      form.kind === "function" &&
      each.kind === "spec" &&
      each.attribute.text === "spec" &&
      nameOf(each.name.kind === "remote" ? each.name.name : each.name) === name &&
      each.clauses[0]?.parameters.items.length === arity,
  );
  const code = spec
    ? file.slice(spec)
    : form.kind === "function"
      ? `${name}/${arity}`
      : file.slice(form);
  const words: string[] = [];
  for (let index = forms.indexOf(form); index >= 0; index--) {
    const [current, before] = [forms[index] as Form, forms[index - 1]];
    words.unshift(docOf(current) ?? "", "");
    words.unshift(commentAbove(file, current, before?.end ?? 0));
    if (before === undefined || (before !== spec && docOf(before) === undefined)) break;
  }
  const language = file.isErlang ? "erlang" : "neaterl";
  return [`\`\`\`${language}\n${code}\n\`\`\``, ...words.filter(Boolean)].join("\n\n");
}

/** The text of a `-doc`, which is empty if it holds no string. */
function docOf(form: Form): string | undefined {
  if (form.kind !== "attribute" || form.name.text !== "doc") return undefined;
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
  return run
    .split("\n")
    .map((line) => line.replace(/^\s*%+ ?(?:@doc ?)?/, ""))
    .filter((line) => !/^(?:[-=*]{4,}|#!.*)\s*$/.test(line))
    .join("\n")
    .trim();
}
