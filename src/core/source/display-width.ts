import { eastAsianWidth } from "get-east-asian-width";

/** Gives the number of columns that a terminal uses for a text with no tabs or line breaks. */
export function displayWidth(text: string): number {
  let width = 0;
  for (const character of text) {
    if (!/[\p{Cc}\p{Mn}\p{Me}\p{Cf}]/u.test(character))
      width += eastAsianWidth(character.codePointAt(0) ?? 0);
  }
  return width;
}
