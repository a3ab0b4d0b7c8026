import { openStringOf } from "./open-string.js";
import { endOf, isAtom, type Token } from "../../../grammar/lexer/token.js";
import { tokenize } from "../../../grammar/lexer/tokenize.js";
import * as T from "../../../grammar/lexer/tokens.js";

export interface Highlight {
  start: number;
  end: number;
  kind: "keyword" | "variable" | "atom" | "call" | "macro" | "number" | "string" | "comment";
}

/** Gives the spans of a text that get a colour, in order. The text may be half typed. */
export function highlight(text: string): Highlight[] {
  const open = text.length - openStringOf(text).length;
  const { tokens, comments } = tokenize(text, 0, open);
  const found: Highlight[] = [];
  const add = (token: Token, kind: Highlight["kind"] | undefined): void => {
    if (kind) found.push({ start: token.startOffset, end: endOf(token), kind });
  };
  tokens.forEach((token, index) => add(token, kindOf(token, tokens[index - 1], tokens[index + 1])));
  for (const comment of comments) add(comment, "comment");
  if (open < text.length) found.push({ start: open, end: text.length, kind: "string" });
  return found.sort((a, b) => a.start - b.start);
}

function kindOf(token: Token, before?: Token, after?: Token): Highlight["kind"] | undefined {
  const type = token.tokenType;
  if (type === T.Question || before?.tokenType === T.Question) return "macro";
  if (type === T.Variable) return "variable";
  if (type === T.Numeral || type === T.Char) return "number";
  if (type === T.Str || type === T.Sigil || type === T.Unterminated) return "string";
  if (T.keywords.get(token.image) === type || type === T.StrictAnd || type === T.StrictOr)
    return "keyword";
  if (!isAtom(token)) return undefined;
  if (after?.tokenType === T.LParen || after?.tokenType === T.Colon) return "call";
  return token.image === "maybe" || token.image === "else" ? "keyword" : "atom";
}
