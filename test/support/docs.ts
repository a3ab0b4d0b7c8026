// The examples in the README and docs/ are tests. A fenced block's language says what is checked:
//   neaterl   translates to the `erlang` block right after it, or has the errors in a `text` block
//             or, under a heading that is a warning's code, gets that warning
//   js        runs against the installed package, and prints the `text` block right after it
//   console   each `$` command prints the lines below it, in a folder with the samples
// The README's two diffs, and the steps of the first project, have tests of their own.
import fs from "node:fs";
import path from "node:path";
import { string } from "../../src/index.ts";
import { ROOT } from "./folder.ts";

export const PAGES = [
  "README.md",
  ...fs
    .readdirSync(path.join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

export const readPage = (page) => fs.readFileSync(path.join(ROOT, page), "utf8");

export const translateExample = (code) => string(code, { filename: "example.erln", strict: true });

/** Gives the last heading of a text, if that heading is a warning's code. */
function warningAbove(text) {
  const heading = text.match(/^#+ .*/gm)?.at(-1);
  return heading?.match(/^### `([a-z-]+)`$/)?.[1];
}

/** Gives a page's blocks in a language, each with the block that shows its result, if any. */
export function examplesIn(page, language) {
  const text = readPage(page);
  const blocks = [...text.matchAll(/^```(\w+)\n([^]*?)^```\n/gm)].map((match) => ({
    page,
    language: match[1],
    code: match[2],
    line: text.slice(0, match.index).split("\n").length,
    warning: warningAbove(text.slice(0, match.index)),
    start: match.index,
    end: match.index + match[0].length,
  }));
  return blocks
    .map((block, index) => {
      const next = blocks[index + 1];
      // At most a short lead-in stands between an example and its result.
      const isResult = next && /^\s*([^\n#]{0,40}:)?\s*$/.test(text.slice(block.end, next.start));
      return { ...block, result: isResult ? next : undefined };
    })
    .filter((block) => block.language === language);
}
