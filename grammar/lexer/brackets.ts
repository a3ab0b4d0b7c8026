// Matches brackets by counting them. It works on broken text, where the parser cannot help.
import { bracketStep, type Token } from "./token.js";
import * as T from "./tokens.js";

/** Gives the opening brackets that are still open after the last token, the innermost last. */
export function openBrackets(tokens: Token[]): Token[] {
  const open: Token[] = [];
  for (const token of tokens) {
    const step = bracketStep(token);
    if (step > 0) open.push(token);
    else if (step < 0) open.pop();
  }
  return open;
}

/** Finds the token that closes the bracket at index `opener`, if one does before the form ends. */
export function findCloser(tokens: Token[], opener: number): Token | undefined {
  let depth = 0;
  for (let index = opener; index < tokens.length; index++) {
    const token = tokens[index] as Token;
    if (token.tokenType === T.FullStop) break;
    depth += bracketStep(token);
    if (depth === 0) return token;
  }
  return undefined;
}
