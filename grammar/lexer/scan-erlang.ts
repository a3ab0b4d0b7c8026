import { scan, type Scan } from "./scan.js";
import type { Token } from "./token.js";
import * as T from "./tokens.js";

/** Scans plain Erlang, which has more kinds of white space than neaterl. */
export function scanErlang(text: string): Scan {
  const scanned = scan(text);
  return { ...scanned, tokens: scanned.tokens.filter((token) => !isErlangSpace(token)) };
}

/** Erlang reads NUL, the no-break space and the C1 controls as white space. */
function isErlangSpace(token: Token): boolean {
  return token.tokenType === T.Illegal && /^[\0\x80-\xa0]+$/.test(token.image);
}
