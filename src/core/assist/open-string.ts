import { tokenize } from "../../../grammar/lexer/tokenize.js";
import * as T from "../../../grammar/lexer/tokens.js";

/** The opening line of a triple-quoted string. */
export const TEXT_BLOCK = /^(?:~[\w@]*)?"{3,}[^\S\n]*\n/;

/** Gives the string that a text leaves open, from its opening quote on, or `""` if there is none. */
export function openStringOf(text: string): string {
  if (!/["~]/.test(text)) return "";
  for (const { tokenType, startOffset, image } of tokenize(text).tokens) {
    const isString = tokenType === T.Str || tokenType === T.Sigil;
    if (!isString && tokenType !== T.Unterminated) continue;
    const rest = text.slice(startOffset);
    // An unclosed triple quote is lexed as an empty string, followed by other tokens.
    const isOpen = isString ? TEXT_BLOCK.test(rest) && !image.includes("\n") : image[0] !== "'";
    if (isOpen) return rest;
  }
  return "";
}
