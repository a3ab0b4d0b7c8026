import { nestedTooDeeply } from "../../../grammar/text/limits.js";
import type { Problem } from "../../../grammar/text/problem.js";
import { alignParagraphs } from "./comments/paragraphs.js";
import { printDocToString } from "./doc/builders.js";
import { joinShortItems } from "./doc/short-items.js";
import { lineEndingFor, type Style } from "./options.js";
import type { PrintMode } from "./print/context.js";
import { printTree } from "./print-tree.js";
import { findChange, type Original } from "./self-check.js";

/** The `text` is empty if there are errors. */
export interface Reprint {
  text: string;
  errors: Problem[];
  warnings: Problem[];
}

export function refusal(errors: Problem[]): Reprint {
  return { text: "", errors, warnings: [] };
}

/** Prints a tree as neaterl, and checks that it is still the same program. */
export function reprint(original: Original, style: Style, raw: string, mode: PrintMode): Reprint {
  const chunks: string[] = [];
  const { printWidth, tabWidth, useTabs } = style;
  try {
    for (const doc of printTree(original.tree, original.text, mode, printWidth)) {
      const joined = joinShortItems(doc, printWidth, tabWidth);
      chunks.push(printDocToString(joined, { printWidth, tabWidth, useTabs }).formatted);
    }
  } catch (thrown) {
    // Calls, operators and brackets each stay within the nesting limit, but may add up.
    if (!(thrown instanceof RangeError)) throw thrown;
    const start = original.tree.items[chunks.length]?.start ?? 0;
    return refusal([nestedTooDeeply({ start, end: start })]);
  }
  const text = alignParagraphs(chunks.join("")).replaceAll("\n", lineEndingFor(style, raw));
  const change = findChange(original, text);
  return change ? refusal([change]) : { text, errors: [], warnings: [] };
}
