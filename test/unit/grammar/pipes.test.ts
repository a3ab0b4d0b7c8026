import { decode } from "@jridgewell/sourcemap-codec";
import { expect, test } from "vitest";
import { format, string, translate } from "../../../src/index.ts";
import { applyFix } from "../../support/slips.ts";

const codesOf = (source) => translate(source).diagnostics.map(({ code }) => code);

test.each([
  ["X |> f(1) |> g(2, _)", "g(2, f(X, 1))"],
  ["[X] |> f(g())", "f([X], g())"],
  ["a() |> f(g()) |> h()", "begin _@Pipe1 = a(), h(f(_@Pipe1, g())) end"],
  ["(X = a()) |> f(X)", "begin _@Pipe1 = (X = a()), f(_@Pipe1, X) end"],
  ["X |> f()\n|> g()", "begin _@Pipe1 = f(X),\ng(_@Pipe1) end"],
  ["X |> f(\n  1\n  _", "begin _@Pipe1 = X, f(\n  1,\n  _@Pipe1) end"],
  ["?M(X |> f())", "?M(f(X))"],
  ["?M(X |> f(Y = 1))", "?M((fun() -> f(X, Y = 1) end)())"],
  ["a() |> ?M(?K, #r{}, _)", "?M(?K, #r{}, a())"],
  ["L |> map(fun(X) -> X, _) |> g()", "g(map(fun(X) -> X end, L))"],
])("%j is %j", (source, erlang) => {
  expect(string(source, { strict: true })).toBe(`${erlang}.`);
});

test.each([
  ["a()\n|> f(1)\n|> ?M(x, _)\n|> g()", "?M(x, f(a(), 1))\n|> g()"],
  ["a() |> ?M(b(), _)", "?M(b(), a())"],
  ["[X || X <- L, X\n  |> length() > 0]", "[X || X <- L, length(X) > 0]"],
  ["[X || X <- L]\n|> qlc:q()", "qlc:q([X || X <- L])"],
  ["ets:fun2ms(fun(X) ->\n  X\n  |> abs()", "ets:fun2ms(fun(X) ->\n  abs(X)"],
])("%j cannot mean its call, and the fix writes that", (source, fixed) => {
  expect(codesOf(source)).toEqual(["unnested-pipe"]);
  expect(applyFix(source, translate(source).diagnostics[0].fix)).toBe(fixed);
  expect(codesOf(format(source))).toEqual(["unnested-pipe"]);
});

test("no fix drops a comment", () => {
  const [{ code, fix }] = translate("a() % why\n|> ?M()").diagnostics;
  expect([code, fix]).toEqual(["unnested-pipe", undefined]);
});

test.each([
  "a()\n|> f()\n|> ?assertEqual(1, _)",
  "X\n|> ?M()",
  "[X || X <- L, X\n  |> is_valid()]",
  "[X || X <- L\n  |> tl()]",
  "(not X) |> f()",
  "not (X |> f())",
  "X |> f(#r{_ = 1}, fun(_) -> _ = 1 end, [1 || _ <- L], ?M({_}), Y |> g(1, _))",
  "X |> f(case Y of {_} -> 1 end, try a catch _:_:_ -> b end, fun _(_) -> 1 end)",
  "X |> ?assertMatch({ok, _}, _)",
])("%j has no diagnostic", (source) => {
  expect(codesOf(source)).toEqual([]);
});

test("`not` before a pipe has a fix for each reading", () => {
  const source = "A and not X |> f() |> g()";
  const [{ code, fixes }] = translate(source).diagnostics;
  expect([code, ...fixes.map((fix) => applyFix(source, fix))]).toEqual([
    "misleading-not",
    "A and not (X |> f() |> g())",
    "A and (not X) |> f() |> g()",
  ]);
});

test.each(["X |> f([_])", "X |> f(g(_), _)", "X |> f(fun() -> _ end)", "X |> f(_ |> g())"])(
  "%j has a `_` that takes no value",
  (source) => {
    const [{ code, column }] = translate(source).diagnostics;
    expect([code, column]).toEqual(["bad-stage", source.indexOf("_") + 1]);
  },
);

test("the formatter keeps a pipe on one line if its meaning depends on that", () => {
  const long = `${"a".repeat(100)}()`;
  expect(format(`${long}|>f( 1 )|>?M()\n`)).toBe(`${long} |> f(1) |> ?M()\n`);
  expect(format(`${long} |> f()\n`)).toBe(`${long}\n|> f()\n`);
  for (const kept of ["a() |> ?M()\n|> g()\n", "case a() of 1 -> b; 2 -> c end |> ?M()\n"])
    expect(format(kept)).toBe(kept);
});

test("the source map follows each word into its call", () => {
  const source = "one\n{two and three} |> four(five) |> six(seven, _)\n";
  const { code, map } = translate(source);
  const wordAt = (text, column) => /^\w*/.exec(text.split("\n")[1].slice(column))[0];
  const words = decode(map.mappings)[1]
    .map(([column, , , origin]) => `${wordAt(code, column)}=${wordAt(source, origin)}`)
    .filter((pair) => !pair.startsWith("="));
  expect(words.join(" ")).toBe(
    "six=six seven=seven four=four two=two andalso=and three=three five=five",
  );
});

test("a pipe that is too long to nest gets variables", () => {
  expect(codesOf(`X${" |> f()".repeat(5000)}`)).toEqual([]);
  expect(codesOf(`X${" |> ?M()".repeat(5000)}`)).toEqual(["unnested-pipe"]);
});
