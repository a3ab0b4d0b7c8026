import fc from "fast-check";
import { expect, test } from "vitest";
import { convert, NeaterlError, toErlang } from "../../../src/index.ts";
import { readCases } from "../../support/cases.ts";
import { program } from "../../support/programs.ts";
import { runsOr, SEED } from "../../support/random.ts";

test.each(readCases("write-back"))("$title", ({ source, expected }) => {
  expect(toErlang(source)).toBe(expected);
});

test("every case of the language can be written back", () => {
  const cases = readCases("language").filter(({ verdict }) => verdict === "erlang");
  const written = cases.map(({ source }) => toErlang(source));
  expect(cases.map(({ source }, at) => toErlang(source, { base: written[at] }))).toEqual(written);
  expect(() => toErlang("f(")).toThrow(NeaterlError);
  expect(() => toErlang("f() -> 1", { base: '"' })).toThrow("base:1:1");
});

const BASE = `%% Head  \n-module( m ).\n\n\nf(0)  ->  a;   % zero\nf(N) ->\n\tN+1\n\t% last\n\t.\n\n\n%%  About g\ng()->[ ].`;

test.each([
  ["nothing", "", "", "", ""],
  ["a clause", "(0) -> a", "(0) -> b", "f(0)  ->  a;", "f(0)  -> b;"],
  ["a comment", "About g", "On g", "About g", "On g"],
  ["a comment beside code", "zero", "nil", "zero", "nil"],
  ["a new first clause", "f\n", "f\n  (x) -> y\n", "f(0)", "f(x) -> y;\nf(0)"],
  ["a new last clause", "g() -> []", "g() -> []\ng() -> 1", "[ ].", "[ ];\ng() -> 1.\n"],
  ["a lost clause", "  (0) -> a % zero\n", "", "f(0)  ->  a;   % zero\n", ""],
  ["a new spec", "g()", "-spec g() -> []\ng()", "g()->", "-spec g() -> [].\ng()->"],
  [
    "a new function, indented as the base is",
    "%%  About",
    "h() ->\n  a\n  b\n\n%%  About",
    "%%  About",
    "h() ->\n\ta,\n\tb.\n\n\n%%  About",
  ],
])("only what was edited changes: %s", (_, from, to, old, now) => {
  const source = convert(BASE).replace(from, to);
  for (const ending of ["\n", "\r\n"])
    expect(toErlang(source, { base: BASE.replaceAll("\n", ending) })).toBe(
      BASE.replace(old, now).replaceAll("\n", ending),
    );
});

test("moved functions keep their bytes, and a moved comment moves", () => {
  const base = "% c\nf( ) -> 1.\ng( ) -> 2.\nh( ) -> 3.\n";
  expect(toErlang("h() -> 3\nf() -> 1\n% c\ng() -> 2", { base })).toBe(
    "h( ) -> 3.\nf( ) -> 1.\n% c\ng( ) -> 2.\n",
  );
});

test("a byte-order mark, and tabs for eight columns, are kept", () => {
  const base = "\ufefff(X) ->\n    case X of\n\t1 -> 2\n    end.\n";
  for (const each of [base, Buffer.from(base)])
    expect(toErlang(convert(base).replace("2", "3"), { base: each })).toBe(base.replace("2", "3"));
});

test("a generated program comes back byte for byte, at any width", () => {
  fc.assert(
    fc.property(program, fc.constantFrom(20, 100), (erlang, printWidth) => {
      const source = convert(erlang, { printWidth });
      expect(toErlang(source, { base: erlang })).toBe(erlang);
      const anew = toErlang(source);
      expect(toErlang(convert(anew), { base: anew })).toBe(anew);
    }),
    { seed: SEED, numRuns: runsOr(120) },
  );
});
