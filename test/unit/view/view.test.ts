import fc from "fast-check";
import { expect, test } from "vitest";
import { scanErlang } from "../../../grammar/lexer/scan.ts";
import { ErlangText } from "../../../src/core/view/erlang-text.ts";
import { rescan } from "../../../src/core/view/rescan.ts";
import { convert, string, toErlang } from "../../../src/index.ts";
import { readCases } from "../../support/cases.ts";
import { program } from "../../support/programs.ts";
import { runsOr, SEED } from "../../support/random.ts";

const VIEW = { keepLines: true };

test.each(readCases("view"))("$title", ({ source, expected }) => {
  const warnings = [];
  expect(convert(source, { ...VIEW, onWarning: (each) => warnings.push(each) })).toBe(expected);
  expect(warnings).toEqual([]);
  // An edit elsewhere leaves these lines as they were.
  const base = `${source}\nold() -> 1.\n`;
  const edited = `${expected}\nnew() -> 1\n`;
  expect(toErlang(edited, { ...VIEW, base })).toBe(base.replace("old", "new"));
});

test("an -erlang block with no line to spare shifts the rest, and says so", () => {
  const base = "-module(m).\n-define(CATCH(R), _:R ->).\nf() -> 1.\n";
  const codes = [];
  const view = convert(base, { ...VIEW, onWarning: ({ code }) => codes.push(code) });
  expect(view.split("\n")[3]).toBe("f() -> 1");
  expect(codes).toEqual(["kept-as-erlang"]);
  expect(toErlang(view.replace("1", "2"), { ...VIEW, base })).toBe(base.replace("1", "2"));
});

function wordsByLine(text) {
  const erlang = new ErlangText(text);
  return erlang.tokens
    .slice(0, -1)
    .map(({ image }, at) =>
      /^(?:[,;.]|end)$/.test(image) ? image : `${erlang.line(at)} ${image}`,
    );
}

test("a generated program keeps each word on its line, and comes back byte for byte", () => {
  fc.assert(
    fc.property(program, (base) => {
      let isShifted = false;
      const onWarning = ({ code }) => (isShifted ||= code === "kept-as-erlang");
      const view = convert(base, { ...VIEW, onWarning });
      if (!isShifted)
        expect(wordsByLine(string(view, { strict: true }))).toEqual(wordsByLine(base));
      expect(toErlang(view, { ...VIEW, base })).toBe(base);
    }),
    { seed: SEED, numRuns: runsOr(60) },
  );
});

test("scanning only what has changed gives what a whole scan gives", () => {
  const old = "% a\nf() -> 1.\ng() -> 2. % b\nh() -> 3.\ni() -> 4.\n";
  const wordsOf = ({ tokens, comments }) => [
    tokens.map(({ image }) => image),
    comments.map(({ text }) => text),
  ];
  for (let at = 0; at <= old.length; at++)
    for (const inserted of ["", "x", "%", "\n", "j() -> 5.\n"])
      for (const removed of [0, 1, 10]) {
        const text = old.slice(0, at) + inserted + old.slice(at + removed);
        expect(wordsOf(rescan(new ErlangText(old), text)), text).toEqual(wordsOf(scanErlang(text)));
      }
});
