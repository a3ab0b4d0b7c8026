import { SemanticTokensBuilder, type SemanticTokens } from "vscode-languageserver/node.js";
import { highlight } from "../../../core/assist/highlight.js";
import type { SourceFile } from "../workspace/source-file.js";

/** Maps each kind of token, and each kind of name, to the protocol's token type. */
const TYPES = {
  keyword: "keyword",
  variable: "variable",
  atom: "enumMember",
  call: "function",
  number: "number",
  string: "string",
  comment: "comment",
  macro: "macro",
  module: "namespace",
  function: "function",
  type: "type",
  record: "struct",
  field: "property",
};

export const LEGEND = {
  tokenTypes: [...new Set(Object.values(TYPES))],
  tokenModifiers: ["declaration"],
};

export function semanticTokens(file: SourceFile): SemanticTokens {
  const names = new Map(file.occurrences.map((found) => [found.start, found]));
  const attributes = new Set(
    file.forms.map((form) =>
      form.kind === "attribute" ? form.name.start : form.kind === "spec" && form.attribute.start,
    ),
  );
  const builder = new SemanticTokensBuilder();
  for (const { start, end, kind } of highlight(file.text)) {
    const name = names.get(start);
    const type = LEGEND.tokenTypes.indexOf(
      TYPES[attributes.has(start) ? "keyword" : (name?.kind ?? kind)],
    );
    // Few clients accept a token that spans several lines.
    for (const { 0: piece, index } of file.text.slice(start, end).matchAll(/[^\r\n]+/g)) {
      const { line, character } = file.document.positionAt(start + index);
      builder.push(line, character, piece.length, type, name?.defines ? 1 : 0);
    }
  }
  return { data: builder.build().data };
}
