// Reads a file of Erlang terms with no VM, and runs none of it.
import { scan } from "../../../grammar/lexer/scan.js";
import { endOf, type Token } from "../../../grammar/lexer/token.js";
import * as T from "../../../grammar/lexer/tokens.js";

export interface ConfigTerm {
  /** As it is written. */
  text: string;
  /** An atom's name, or a string's characters. */
  name?: string;
  /** Those of a tuple or a list. */
  items: ConfigTerm[];
}

/** As much as can be made of the text, since its owner may be half way through typing it. */
export function readConfigTerms(text: string): ConfigTerm[] {
  const terms: ConfigTerm[] = [];
  const open: { term: ConfigTerm; start: number }[] = [];
  for (const token of scan(text).tokens) {
    const type = token.tokenType;
    const siblings = open.at(-1)?.term.items ?? terms;
    if (type === T.FullStop) open.length = 0;
    else if (T.closerOf.has(type)) {
      const term = { text: "", items: [] };
      siblings.push(term);
      open.push({ term, start: token.startOffset });
    } else if ([...T.closerOf.values()].includes(type)) {
      const closed = open.pop();
      if (closed) closed.term.text = text.slice(closed.start, endOf(token));
    } else if (type !== T.Comma) siblings.push(leaf(token));
  }
  return terms;
}

/** The elements of each `{key, List}` among the terms. */
export function listedUnder(terms: ConfigTerm[], key: string): ConfigTerm[] {
  return terms.flatMap(({ items: [tag, value] }) => (tag?.name === key && value?.items) || []);
}

function leaf({ image, tokenType }: Token): ConfigTerm {
  const isQuoted = tokenType === T.Str || tokenType === T.QuotedAtom;
  const name = isQuoted ? image.slice(1, -1).replace(/\\(.)/g, "$1") : image;
  return { text: image, name, items: [] };
}
