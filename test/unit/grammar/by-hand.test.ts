// A case ends in `--- warning`, `--- error LINE:COLUMN CODE`, or `--- value TERM`. The term is what
// its t() returns, which test/e2e/language.test.ts checks.
import { describe, expect, test } from "vitest";
import { convert, format, parse, string, translate } from "../../../src/index.ts";
import { readCases } from "../../support/cases.ts";
import { applyFix, tokensOf } from "../../support/slips.ts";

const cases = readCases("by-hand");
const withVerdict = (word) => cases.filter(({ verdict }) => verdict.startsWith(word));

describe.each(withVerdict("warning"))("$title", ({ source }) => {
  test("has a fix that keeps the reading and one that changes it", () => {
    const { code, diagnostics } = translate(source);
    expect(new Set(diagnostics.map(({ severity }) => severity))).toEqual(new Set(["warning"]));
    const results = diagnostics[0].fixes.map((fix) => translate(applyFix(source, fix)));
    const keeps = results.map((result) => tokensOf(result.code) === tokensOf(code));
    expect(new Set(keeps)).toEqual(new Set([true, false]));
    expect(results[keeps.indexOf(true)].diagnostics.length).toBeLessThan(diagnostics.length);
  });

  test("is an error if strict, and is gone once formatted", () => {
    expect(() => string(source, { strict: true })).toThrow(/error: /);
    expect(() => parse(source, { strict: true })).toThrow(/error: /);
    expect(() => format(source, { strict: true })).toThrow(/error: /);
    expect(translate(format(source)).diagnostics).toEqual([]);
  });
});

test("the warnings read well", () => {
  const messages = withVerdict("warning").map(({ source }) => {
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
