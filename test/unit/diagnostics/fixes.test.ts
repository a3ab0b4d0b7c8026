import { expect, test } from "vitest";
import { string, translate } from "../../../src/index.ts";
import { readCases } from "../../support/cases.ts";
import { checkFixTitles } from "../../support/fix-titles.ts";
import { mutate } from "../../support/mutate.ts";
import { randomFrom, runsOr } from "../../support/random.ts";
import { applyFix, tokensOf } from "../../support/slips.ts";

/** Each has a mistake, the line to blame, and the Erlang that was meant. */
const MISTAKES = [
  ["f() ->\n  S =\n    a()\n    b()\n  S\n", 4, "f() -> S = begin a(), b() end, S."],
  ["f() ->\n  S =\n    g(\n      a\n    b()\n", 5, "f() -> S = begin g(a), b() end."],
  ["f() ->\n  S = (\n    a()\n    b()\n  S\n", 4, "f() -> S = begin a(), b() end, S."],
  ["f() ->\n  S = (\n    a(),\n    b())\n", 4, "f() -> S = begin a(), b() end."],
  [
    "f(L) ->\n  [case X of\n    a -> 1\n    || X <- L]\n",
    4,
    "f(L) -> [case X of a -> 1 end || X <- L].",
  ],
  [
    "f(L) ->\n  [\n    case X of\n      a -> 1\n      || X <- L\n",
    5,
    "f(L) -> [case X of a -> 1 end || X <- L].",
  ],
  [
    "f(L) ->\n  [\n    X\n    || X <- L\n       Y <- L\n    X > Y\n",
    6,
    "f(L) -> [X || X <- L, Y <- L, X > Y].",
  ],
  ["f(L) ->\n  <<\n    X\n    ||\n      X <- L\n    g(X)\n", 6, "f(L) -> <<X || X <- L, g(X)>>."],
  [
    "f(A, B) ->\n  if\n    A > 1,\n    B > 2,\n    A < B -> ok\n",
    3,
    "f(A, B) -> if A > 1, B > 2, A < B -> ok end.",
  ],
  ["f(A, B) ->\n  if\n    A orelse B,\n    B -> ok\n", 3, "f(A, B) -> if A orelse B, B -> ok end."],
  ["f(A, B) when\n  A > 1\n  B > 2 ->\n    ok\n", 3, "f(A, B) when A > 1, B > 2 -> ok."],
  [
    "f(A) ->\n  case A of\n    X when\n      X > 1\n      X < 9 -> ok\n",
    5,
    "f(A) -> case A of X when X > 1, X < 9 -> ok end.",
  ],
  ["f\n  (A) when A > 1,\n  A < 9 -> ok\n", 2, "f(A) when A > 1, A < 9 -> ok."],
  [
    "f() ->\n  try\n    a()\n    b()\n catch\n    _ -> c\n",
    5,
    "f() -> try a(), b() catch _ -> c end.",
  ],
  [
    "f() ->\n  X = try a() of\n    b -> 1\n after\n    c\n",
    4,
    "f() -> X = try a() of b -> 1 after c end.",
  ],
  ["f() ->\n  try\n   a()\n   catch\n    _ -> c\n", 4, "f() -> try a() catch _ -> c end."],
  ["f() ->\n  case\n    a()\n of\n    b -> c\n", 4, "f() -> case a() of b -> c end."],
  [
    "f() ->\n  maybe\n    ok ?= a\n    else\n      b -> c\n",
    4,
    "f() -> maybe ok ?= a else b -> c end.",
  ],
  ["f() ->\n  maybe\n    ok ?= a\n    else b -> c\n", 4, "f() -> maybe ok ?= a else b -> c end."],
  ["f() ->\n  try\n    a()\n    after\n      b()\n", 4, "f() -> try a() after b() end."],
  ["f\n0 -> 1\nN ->\n  N\ng() -> 2\n", 2, "f(0) -> 1; f(N) -> N. g() -> 2."],
  ["f/1\n(a) -> 1\nb -> 2\n-export([f/1])\n", 2, "f(a) -> 1; f(b) -> 2. -export([f/1])."],
  ["-spec f\n(a) -> b\n(c) -> d\n", 2, "-spec f(a) -> b; (c) -> d."],
  ["f() -> spawn(fun -> ok)\n", 1, "f() -> spawn(fun() -> ok end)."],
  [
    "f() ->\n  #{\n    a => fun(X) -> X, {b, c} => 2\n",
    3,
    "f() -> #{a => fun(X) -> X end, {b, c} => 2}.",
  ],
  [
    "f(M) ->\n  M#{\n    a := fun() -> if true -> 1, b := 2\n",
    3,
    "f(M) -> M#{a := fun() -> if true -> 1 end end, b := 2}.",
  ],
  ["-type t() ::\n  | a\n  | b\n", 2, "-type t() :: a | b."],
  ["-spec f() -> | a | b\n", 1, "-spec f() -> a | b."],
  ["f(X) -> X |> lists:sort\n", 1, "f(X) -> lists:sort(X)."],
];

test.each(MISTAKES)("the fix for %j gives what was meant", (source, line, meant) => {
  const [diagnostic] = translate(source).diagnostics;
  expect(diagnostic).toMatchObject({ line, severity: "error", fix: expect.anything() });
  expect(tokensOf(string(applyFix(source, diagnostic.fix), { strict: true }))).toBe(
    tokensOf(meant),
  );
});

test.each([
  "f(A, B) ->\n  g((\n    A\n   + B\n",
  "t() -> [begin put(k, X), X\n* 2 || X <- [1, 2]]\n",
  "t() ->\n  apply(fun() -> put(k, 1),\n                 put(k, 2),\n    get(k) , [])\n",
  "-define(M, a\nf(1) ->\n  one,\ng() -> ok\n",
  "t() -> -\n  lists:map(fun(X) ->\n  a\n  lists:map(fun(X) ->\n    X\n  L\n",
])("each fix for %j gives the reading that its title names", (source) => {
  const { diagnostics } = translate(source);
  expect(diagnostics).not.toEqual([]);
  for (const warning of diagnostics) checkFixTitles(source, warning);
});

test("no fix leaves an error of its kind in its place", () => {
  const seeds = readCases("language").map(({ source }) => source);
  const random = randomFrom(1);
  const runs = runsOr(6000);
  let applied = 0;
  for (let run = 0; run < runs; run++) {
    const source = mutate(seeds, random);
    const [diagnostic] = translate(source).diagnostics;
    if (diagnostic?.fix === undefined || /[\r\ufeff]/.test(source)) continue;
    if (["foreign-syntax", "illegal-character"].includes(diagnostic.code)) continue;
    applied++;
    const [next] = translate(applyFix(source, diagnostic.fix)).diagnostics;
    const place = ({ code, line, column, severity }) => [code, line, column, severity];
    if (next?.severity === "error") expect(place(next), source).not.toEqual(place(diagnostic));
  }
  expect(applied).toBeGreaterThan(runs / 30);
});
