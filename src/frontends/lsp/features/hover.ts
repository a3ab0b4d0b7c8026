import type { Hover, MarkupKind } from "vscode-languageserver";
import type { SourceFile } from "../workspace/source-file.js";
import type { Workspace } from "../workspace/workspace.js";
import { documentationOf, specOf } from "./documentation.js";
import { definitionsOf, occurrenceAt, type Definition } from "./navigation.js";

/** Shows a name's spec or declaration, and its documentation. */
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
  const heading = kind === "markdown" ? `\`\`\`${language}\n${code}\n\`\`\`` : code;
  const value = [heading, documentationOf(definition)].filter(Boolean).join("\n\n");
  return { range: file.rangeOf(use), contents: { kind, value } };
}

function codeOf(definition: Definition): string {
  const { defines, kind, name, arity } = definition.occurrence;
  const form = specOf(definition) ?? (kind === "function" ? undefined : defines);
  if (form) return definition.file.slice(form);
  return arity === undefined ? name : `${name}/${arity}`;
}
