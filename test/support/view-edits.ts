// Makes the edits that people make in a view, and checks the rules of writing back on each.
import { expect } from "vitest";
import { ErlangText } from "../../src/core/view/erlang-text.ts";
import { convert, toErlang } from "../../src/index.ts";

const VIEW = { keepLines: true };

const indentationOf = (line) => /^[ \t]*/.exec(line)[0];
const deeper = (line) => (line.startsWith("\t") ? `\t${line}` : `  ${line}`);

/** Each edit gets the lines of a statement and those of the next one, and gives what replaces both. */
const EDITS = {
  add: (own, next) => [...own, `${indentationOf(own[0])}added(1,  2)`, ...next],
  delete: (_, next) => next,
  move: (own, next) => [...next, ...own],
  change: (own, next) => [`${indentationOf(own[0])}changed()`, ...next],
  wrap: (own, next) => {
    const margin = indentationOf(own[0]);
    const inner = own.map((line) => (line.trim() === "" ? line : deeper(deeper(line))));
    return [`${margin}case wrapped() of`, deeper(`${margin}ok ->`), ...inner, "", ...next];
  },
  "re-indent": ([first, ...rest], next) => [
    first,
    ...rest.map((line) => (line.trim() === "" ? line : deeper(line))),
    ...next,
  ],
  comment: (own, next) => [`${indentationOf(own[0])}% Note.`, ...own, ...next],
  "comment out": (own, next) => [
    ...own.filter((line) => line.trim()).map((line) => line.replace(/\S/, "% $&")),
    ...next,
  ],
};

/** Gives the first and last lines of each two statements in a row that have their lines to themselves. */
function statementPairs(erlang) {
  const bodies = [...new Set(erlang.outline.lists)].filter(({ kind }) => kind === "body");
  const hasOneLineTokens = (from, to) =>
    erlang.tokens.slice(from, to).every(({ image }) => !image.includes("\n"));
  return bodies.flatMap(({ items, end }) => {
    const stop = erlang.outline.roles[end] === "separator" ? end + 1 : end;
    const starts = [...items, stop];
    const isAligned = items.every((at) => erlang.column(at) === erlang.column(items[0]));
    if (
      !isAligned ||
      !starts.every((at) => erlang.startsLine(at)) ||
      !hasOneLineTokens(items[0], end)
    )
      return [];
    return items
      .slice(1)
      .map((next, index) => [
        erlang.line(items[index]),
        erlang.line(next),
        erlang.line(starts[index + 2] - 1) + 1,
      ]);
  });
}

/** Makes one random edit in the view of `base`, and gives its name, or undefined if it has no place for one. */
export function checkEdit(base, random) {
  const view = convert(base, VIEW);
  expect(toErlang(view, { ...VIEW, base })).toBe(base);
  const pairs = statementPairs(new ErlangText(base));
  if (pairs.length === 0 || /^-erlang/m.test(view)) return undefined;
  const [from, middle, to] = pairs[random(pairs.length)];
  const name = Object.keys(EDITS)[random(Object.keys(EDITS).length)];
  const lines = view.split("\n");
  const edited = EDITS[name](lines.slice(from, middle), lines.slice(middle, to));
  const typed = lines.toSpliced(from, to - from, ...edited).join("\n");
  const written = toErlang(typed, { ...VIEW, base });

  const [old, now] = [base.split("\n"), written.split("\n")];
  const context = `${name}:\n${old.slice(from, to).join("\n")}\n`;
  expect(now.slice(0, from), context).toEqual(old.slice(0, from));
  expect(now.slice(to - old.length), context).toEqual(old.slice(to));
  // Lines that were only moved keep their bytes, but for the mark at their end.
  const unmarked = (line) => line.replace(/[,;.](?=\s*(?:%.*)?$)/, "").trimEnd();
  const kept = new Set(now.slice(from, from + edited.length).map(unmarked));
  const untouched = old.slice(from, to).filter((_, at) => {
    const line = lines[from + at];
    return (
      /^\s*[^\s%]/.test(line) &&
      edited.includes(line) &&
      !/wrap|indent|out|delete|change/.test(name)
    );
  });
  expect(
    untouched.filter((line) => !kept.has(unmarked(line))),
    context,
  ).toEqual([]);
  // An `end` may take a blank line that had spaces.
  const withEmptyBlanks = (text) => text.replace(/^[ \t]+$/gm, "");
  expect(withEmptyBlanks(convert(written, VIEW)), context).toBe(withEmptyBlanks(typed));
  return name;
}
