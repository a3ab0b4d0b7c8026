import { scan } from "../../../../grammar/lexer/scan.js";
import * as T from "../../../../grammar/lexer/tokens.js";
import { unquoted } from "./atoms.js";

/** Gives the atoms that stand as values, and not as names of functions, modules, records or macros. */
export function valueAtomsIn(text: string): string[] {
  const { tokens } = scan(text);
  const values = tokens.filter(({ tokenType, startOffset }, index) => {
    const [before, after] = [tokens[index - 1], tokens[index + 1]];
    if (tokenType !== T.Atom && tokenType !== T.QuotedAtom) return false;
    const startsForm = (offset = -1): boolean => offset === 0 || text[offset - 1] === "\n";
    if (startsForm(startOffset) || (before?.image === "-" && startsForm(before.startOffset)))
      return false;
    const isCalled =
      after?.image === "(" && !text.slice(startOffset, after.startOffset).includes("\n");
    return !isCalled && !/^[#?./]$/.test(before?.image ?? "") && !/^[:/]$/.test(after?.image ?? "");
  });
  return [...new Set(values.map(({ image }) => unquoted(image)))];
}
