// Reads a file of Erlang terms with no VM, and runs none of it.
import { scan } from "../../../grammar/lexer/scan.js";
import { endOf, type Token } from "../../../grammar/lexer/token.js";
import * as T from "../../../grammar/lexer/tokens.js";

export interface ConfigTerm {
  /** The text is as it was written. It is empty for a bracket that is never closed. */
  text: string;
  /** An atom has its name here, and a string its characters. */
  name?: string | undefined;
  /** A tuple, a list or a binary has its opening bracket here, and its elements in `items`. */
  bracket?: string;
  items: ConfigTerm[];
}

const ESCAPES: Record<string, string> = {
  b: "\b",
  e: "\x1b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

/** Reads what it can of a broken text, since the user may be half way through typing it. */
export function readConfigTerms(text: string): ConfigTerm[] {
  const terms: ConfigTerm[] = [];
  const open: { term: ConfigTerm; start: number }[] = [];
  for (const token of scan(text).tokens) {
    const type = token.tokenType;
    const siblings = open.at(-1)?.term.items ?? terms;
    if (type === T.FullStop) open.length = 0;
    else if (T.closerOf.has(type)) {
      const term = { text: "", bracket: token.image, items: [] };
      siblings.push(term);
      open.push({ term, start: token.startOffset });
    } else if ([...T.closerOf.values()].includes(type)) {
      const closed = open.pop();
      if (closed) closed.term.text = text.slice(closed.start, endOf(token));
    } else if (type !== T.Comma) siblings.push(leaf(token));
  }
  return terms;
}

/** Gives the value of each `{key, Value}` among the terms. */
export function valuesUnder(terms: ConfigTerm[], key: string): ConfigTerm[] {
  return terms.flatMap(({ items: [tag, value] }) => (tag?.name === key && value ? [value] : []));
}

/** Gives the elements of each `{key, List}` among the terms. */
export function listedUnder(terms: ConfigTerm[], key: string): ConfigTerm[] {
  return valuesUnder(terms, key).flatMap(({ items }) => items);
}

function leaf({ image: text, tokenType }: Token): ConfigTerm {
  if (tokenType !== T.Str && tokenType !== T.QuotedAtom)
    return { text, name: /^\p{Ll}/u.test(text) ? text : undefined, items: [] };
  const name = text
    .slice(1, -1)
    .replace(/\\(.)/g, (_, letter: string) => ESCAPES[letter] ?? letter);
  return { text, name, items: [] };
}
