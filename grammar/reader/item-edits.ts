import type { Edit } from "../edit.js";
import { endOf, isImplied, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";

/** The punctuation that layout put among `tokens`, or changed, and their suffixes, in order. */
export function punctuationEdits(tokens: Token[], suffixes?: Map<Token, string>): Edit[] {
  const edits: Edit[] = [];
  for (const token of tokens) {
    const type = token.tokenType;
    const isEdit = isImplied(token)
      ? type !== T.Indent && type !== T.Dedent
      : type === T.Semicolon && token.image !== ";";
    if (isEdit)
      edits.push({
        start: token.startOffset,
        end: endOf(token),
        text: type === T.End ? " end" : (type.LABEL ?? ""),
      });
    const suffix = suffixes?.get(token);
    if (suffix !== undefined)
      edits.push({ start: endOf(token), end: endOf(token), text: suffix, isOfPipe: true });
  }
  return edits;
}

/** Insertions at one place keep their order, and come before a replacement that starts there. */
export function sortEdits(edits: Edit[]): Edit[] {
  return edits.sort(
    (a, b) =>
      a.start - b.start || a.end - b.end || Number(b.first ?? false) - Number(a.first ?? false),
  );
}
