// A case ends in `--- warning`, `--- error LINE:COLUMN CODE`, or `--- value TERM`. The term is what
// its t() returns, which test/e2e/language.test.ts checks. A program that cannot work ends in
// `--- mistake CODE TERM`: it gets that warning, and returns the term after the first fix.
import { describe, expect, test } from "vitest";
import { convert, format, parse, string, translate } from "../../../src/index.ts";
import { readCases } from "../../support/cases.ts";
import { checkFixTitles } from "../../support/fix-titles.ts";
import { applyFix, tokensOf } from "../../support/slips.ts";

const cases = readCases("by-hand");
const withVerdict = (word) => cases.filter(({ verdict }) => verdict.startsWith(word));
/** A fun that has taken the other arguments of its call is a mistake in any layout. */
const aboutLayout = ({ diagnostics }) =>
  diagnostics.filter(({ code }) => code !== "missing-arguments");

describe.each(withVerdict("warning"))("$title", ({ source }) => {
  test("has a fix that keeps the reading and one that changes it", () => {
    const { code, diagnostics } = translate(source);
    expect(new Set(diagnostics.map(({ severity }) => severity))).toEqual(new Set(["warning"]));
    checkFixTitles(source, diagnostics[0]);
    const results = diagnostics[0].fixes.map((fix) => translate(applyFix(source, fix)));
    const keeps = results.map((result) => tokensOf(result.code) === tokensOf(code));
    expect(new Set(keeps)).toEqual(new Set([true, false]));
    expect(aboutLayout(results[keeps.indexOf(true)]).length).toBeLessThan(diagnostics.length);
  });

  test("is an error if strict, and is gone once formatted", () => {
    expect(() => string(source, { strict: true })).toThrow(/error: /);
    expect(() => parse(source, { strict: true })).toThrow(/error: /);
    expect(() => format(source, { strict: true })).toThrow(/error: /);
    expect(aboutLayout(translate(format(source)))).toEqual([]);
  });
});

test.each(withVerdict("mistake"))("$title", ({ source, verdict }) => {
  const codesOf = (text) => translate(text).diagnostics.map(({ code }) => code);
  expect(codesOf(source)).toEqual([verdict.split(" ")[1]]);
  expect(codesOf(format(source))).toEqual(codesOf(source));
  checkFixTitles(source, translate(source).diagnostics[0]);
});

test.each([
  "f(L) -> lists:sort(fun(A, B) -> A < B)\n",
  "f(L) -> mine:foreach(fun(X) -> X)\n",
  "f(F) -> F |> lists:map(fun(X) -> X)\n",
  "f() -> ok\n?GETTER(name)\n",
  "f() -> ok.\n?HANDLE_COMMON\n",
  "-define(HANDLE_COMMON, handle(_) -> ok)\nf(_) -> ok\n?HANDLE_COMMON\n",
  'f() ->\n  g( % c\n    $ ,\n\n  "a"\n  "b"\n',
  "?OTHER() -> a;\n?OTHER(1) -> b\n",
  "?NAME(0) -> a;\n??NAME(1) -> b\n",
])("%j has no warning, and is formatted", (source) => {
  expect(format(source, { strict: true })).toBe(source);
});

test.each([
  "f() ->\n    lists:map(fun(X) ->\n        X\n    end).\n",
  "f() -> ok.\n?HANDLE_COMMON.\n",
])("the view of %j has no warning", (erlang) => {
  const view = convert(erlang, { keepLines: true });
  expect(view).not.toContain("-erlang");
  expect(tokensOf(string(view, { strict: true }))).toBe(tokensOf(erlang));
});

test("the warnings read well", () => {
  const messages = [...withVerdict("warning"), ...withVerdict("mistake")].map(({ source }) => {
    try {
      return string(source, { filename: "m.erln", strict: true });
    } catch (error) {
      return error.message;
    }
  });
  expect(`\n${messages.join("\n\n")}\n`).toMatchSnapshot();
});

test.each(withVerdict("error"))("$title", ({ source, verdict }) => {
  const found = translate(source).diagnostics.map(
    ({ severity, line, column, code }) => `${severity} ${line}:${column} ${code}`,
  );
  expect(found).toEqual([verdict]);
});

test("a pipe keeps each token on its line, and its lines when formatted", () => {
  const source = "f(L) ->\n  L\n  |> g(1) % one\n  |> h(2, _)\n";
  expect(string(source)).toBe(
    "f(L) ->\n  begin _@Pipe1 = L,\n  _@Pipe2 = g(_@Pipe1, 1), % one\n  h(2, _@Pipe2) end.\n",
  );
  expect(format(source)).toBe(source);
  expect(format("f(L) -> L |>\n  g()\n")).toBe("f(L) ->\n  L\n  |> g()\n");
  expect(convert("f(L) -> L |> g().")).toContain("-erlang");
});

test("the formatter makes ordinary blocks of aligned ones, and keeps an `end` before a comma", () => {
  expect(format("f(X) -> if X -> a\n           true -> b\n")).toBe(
    "f(X) ->\n  if\n    X -> a\n    true -> b\n",
  );
  for (const kept of ["g(fun(X) -> X end, L)\n", "g(fun(X) -> X, L)\n", "{fun() -> a, b}\n"])
    expect(format(kept)).toBe(kept);
  expect(format("g(fun(X) -> fun() -> X end, L)\n")).toBe("g(fun(X) -> fun() -> X end end, L)\n");
  expect(convert("f() -> [fun() -> fun() -> a end end, b].")).toBe(
    "f() -> [fun() -> fun() -> a end end, b]\n",
  );
});
