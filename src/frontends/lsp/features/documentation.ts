// Finds the documentation of a definition, in `-doc` attributes and in comments.
import type { Form, Span, Spec } from "../../../../grammar/tree/nodes.js";
import { attributesNamed, findSpec } from "../analysis/forms.js";
import type { SourceFile } from "../workspace/source-file.js";
import type { Definition } from "./navigation.js";

/** A ruler, a `#!` line, and the note for Dialyzer's maintainers that OTP has above many BIFs. */
const NOT_DOCUMENTATION = /^(?:[-=*]{4,}|#!.*|Shadowed by erl_bif_types:.*)\s*$/;

export function specOf({ file, occurrence }: Definition): Spec | undefined {
  return occurrence.kind === "function" ? findSpec(file.forms, "spec", occurrence) : undefined;
}

export function documentationOf(definition: Definition): string {
  const { file, occurrence } = definition;
  const { forms } = file;
  const form = occurrence.defines as Form;
  if (occurrence.kind === "module") return moduleDocumentationOf(file, form);
  const spec = specOf(definition);
  const paragraphs: string[] = [];
  for (let index = forms.indexOf(form); index >= 0; index--) {
    const [current, before] = [forms[index] as Form, forms[index - 1]];
    paragraphs.unshift(commentAbove(file, current, before?.end ?? 0), docOf(current) ?? "");
    if (before === undefined || (before !== spec && docOf(before) === undefined)) break;
  }
  return paragraphs.filter(Boolean).join("\n\n");
}

/** The comment above a `-module` is often a licence, which is left out. */
function moduleDocumentationOf(file: SourceFile, form: Form): string {
  const docs = attributesNamed(file.forms, /^moduledoc$/).map((each) => docOf(each, "moduledoc"));
  if (docs.length > 0) return docs.filter(Boolean).join("\n\n");
  const above = file.slice({ start: 0, end: form.start });
  const tagged = /^%+ *@doc\b.*(?:\n%+(?!%| *@\w).*)*/m.exec(above)?.[0];
  if (tagged !== undefined) return commentText(tagged);
  const comment = commentAbove(file, form, 0);
  return /copyright|licen[sc]e/i.test(comment) ? "" : comment;
}

/** Gives the text of a `-doc`: empty if it holds no string, and undefined for any other form. */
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

/** Gives the text of the last run of comment lines between `from` and the form. */
function commentAbove(file: SourceFile, form: Span, from: number): string {
  const lines = file.slice({ start: from, end: form.start }).split("\n");
  // The first line is the rest of the previous form's last line.
  const between = lines.slice(from > 0 ? 1 : 0).join("\n");
  const runs = between.trimEnd().split(/\n\s*\n/);
  return commentText(runs.at(-1) ?? "");
}

function commentText(comment: string): string {
  return comment
    .split("\n")
    .map((line) => line.replace(/^\s*%+ ?(?:@doc ?)?/, ""))
    .filter((line) => !NOT_DOCUMENTATION.test(line))
    .join("\n")
    .trim();
}
