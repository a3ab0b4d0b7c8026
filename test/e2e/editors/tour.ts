// Gives the keys with which a person types the tour's examples.
import fs from "node:fs";
import path from "node:path";
import { translate } from "../../../src/index.ts";
import { ROOT } from "../../support/folder.ts";

const page = fs.readFileSync(path.join(ROOT, "docs/tour.md"), "utf8").split("## Mistakes")[0];
export const EXAMPLES = [...page.matchAll(/```neaterl\n([^]*?)```/g)].map(([, text]) => text);
export const TOUR = EXAMPLES.join("");

const count = (text, pattern) => text.match(pattern)?.length ?? 0;

/**
 * The editor must indent each block itself, so spaces are typed only to align. `out` gives the keys
 * that leave blocks. `pastCloser`, for an editor that closes brackets, gives those that step past one.
 */
export function keysOf(text, { enter, out, pastCloser }) {
  const keys = [];
  let levels = [0];
  const unclosed = [];
  let breaks = 0;
  for (const line of text.trimEnd().split("\n")) {
    const column = line.search(/\S/);
    if (column >= 0) {
      // Such a line types over the closer that the editor has added.
      if (line.trim().startsWith("end,")) unclosed.pop();
      while (pastCloser && unclosed.at(-1)?.column >= column) {
        const opener = unclosed.pop();
        keys.push(pastCloser(opener.endsLine));
        if (opener.endsLine) levels = levels.filter((level) => level <= opener.column);
      }
      keys.push(enter.repeat(breaks));
      const from = levels.at(-1);
      if (column < from) keys.push(out(from, column, levels.filter((at) => at > column).length));
      if (column > from + 2) keys.push(" ".repeat(column - from));
      levels = [...levels.filter((level) => level < column), column];
      keys.push(line.trim());
      if (count(line, /[([{]/g) > count(line, /[)\]}]/g))
        unclosed.push({ column, endsLine: /[([{]$/.test(line) });
      breaks = 0;
    }
    breaks++;
  }
  return keys;
}

export const keysOfTour = (editor) => keysOf(TOUR, editor);

/** Gives the Erlang of forms or expressions, without its white space. */
export function meaningOf(text) {
  const kind = /^(-|\w+(\(\w*\) ->)?$)/.test(text.split("\n")[0]) ? "forms" : "expressions";
  return translate(text, { kind }).code?.replace(/\s/g, "");
}
