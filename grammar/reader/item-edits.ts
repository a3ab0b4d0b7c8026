import type { Edit } from "../text/edit.js";
import { endOf, isImplied, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";

/** Gives an edit for each mark that layout added to `tokens` or changed, and for each pipe's suffix, in order. */
export function punctuationEdits(tokens: Token[], suffixes: Map<Token, string>): Edit[] {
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
    const suffix = suffixes.size > 0 ? suffixes.get(token) : undefined;
    if (suffix !== undefined)
      edits.push({ start: endOf(token), end: endOf(token), text: suffix, isOfPipe: true });
  }
  return edits;
}

/** Adds the edits of all the lists to `merged`, in order. */
export function mergeEdits(sorted: Edit[], unsorted: Edit[][], merged: Edit[]): void {
  const others: Edit[] = [];
  for (const list of unsorted) for (const edit of list) others.push(edit);
  if (others.length > 1) others.sort(compare);
  let next = 0;
  for (const edit of sorted) {
    while (next < others.length && compare(others[next] as Edit, edit) < 0)
      merged.push(others[next++] as Edit);
    merged.push(edit);
  }
  while (next < others.length) merged.push(others[next++] as Edit);
}

/** Insertions at one offset keep their order, and come before a replacement that starts there. */
function compare(a: Edit, b: Edit): number {
  return a.start - b.start || a.end - b.end || Number(b.first ?? false) - Number(a.first ?? false);
}
