import { describe, expect, test } from "vitest";
import { LIMITS } from "../../../grammar/text/limits.ts";
import { convert, format, string, translate } from "../../../src/index.ts";

const times = (count, item, separator) =>
  Array.from({ length: count }, (_, index) => item(index)).join(separator);
const squeezed = (text) => text.replace(/\s/g, "");
const codesOf = (source) => translate(source).diagnostics.map(({ code }) => code);

function expectWholeTrip(erlang) {
  const converted = convert(erlang);
  expect(format(converted) === converted).toBe(true);
  expect(squeezed(string(converted)) === squeezed(erlang)).toBe(true);
}

describe("translates, converts and formats", () => {
  test.each([
    ["a list of 200,000 elements", () => `[${times(200_000, (index) => index, ", ")}]`],
    ["a list of 200,000 tuples", () => `[${times(200_000, (index) => `{${index}, a}`, ",\n")}]`],
    ["a chain of 20,000 ++", () => times(20_000, (index) => `[${index}]`, " ++ ")],
    ["a chain of 20,000 =", () => times(20_000, (index) => `X${index}`, " = ")],
    ["a string of 10 MB", () => `"${"text \\n ".repeat(1_250_000)}"`],
    ["a string of 200,000 lines", () => `"${"text\n".repeat(200_000)}"`],
    ["100,000 comments in a row", () => `${"% note\n".repeat(100_000)}ok`],
    ["50,000 clauses", () => `case x of ${times(50_000, (index) => `${index} -> a`, ";\n")} end`],
  ])("%s", (_, body) => expectWholeTrip(`f() -> ${body()}.\n`));
});

const NESTS = [
  ["[", "]"],
  ["(", ")"],
  ["f(", ")"],
  ["#{a => ", "}"],
  ["#r{a = ", "}"],
  ["?M(", ")"],
  ["[X || X <- ", "]"],
  ["not ", ""],
  ["catch ", ""],
  ["{1 + 2 * ", " ++ x}"],
  ["fun() -> ", " end"],
  ["case x of a -> ", " end"],
  ["try a catch _ -> ", " end"],
];

describe.each(NESTS)("%s...%s", (open, close) => {
  const nested = (depth) => `f() -> ${open.repeat(depth)}x${close.repeat(depth)}.\n`;

  test("nests 250 deep", () => expectWholeTrip(nested(250)));

  // No recursion of this depth fits on the stack.
  test("past the limit is an ordinary diagnostic", () => {
    expect(codesOf(nested(20_000))).toEqual(["too-deep"]);
    const warnings = [];
    convert(nested(20_000), { onWarning: ({ message }) => warnings.push(message) });
    expect(warnings).toEqual([expect.stringContaining("levels deep")]);
  });
});

test("a text past the size limits is refused", () => {
  expect(codesOf(" ".repeat(LIMITS.length + 1))).toEqual(["too-large"]);
  expect(codesOf(`-a([${"1,".repeat(LIMITS.length / 2 - 9)}1])`)).toEqual(["too-large"]);
  expect(codesOf("%\n".repeat(LIMITS.length / 2))).toEqual(["too-large"]);
});

test("errors are capped", () => {
  const codes = codesOf("f() -> 1 != 2\n".repeat(10_000));
  expect([codes.length, codes.at(-1)]).toEqual([LIMITS.errors + 1, "too-many-errors"]);
});

test("a long string may hold lines that look like the start of a form", () => {
  for (const [open, close] of [
    ['"', '"'],
    ['"""\n', '\n"""'],
    ['~S"""\n', '\n"""'],
    ["~s|", "|"],
    ["'", "'"],
  ]) {
    const inner = open.includes('"""') ? 'a "b\n-c" d\n' : "-c(d).\n";
    const form = `-a(${open}${inner.repeat(700)}${close})`;
    expect(string(`${form}\n`.repeat(12)) === `${form}.\n`.repeat(12)).toBe(true);
  }
});

test("a module means the same wherever it is cut into parts", () => {
  const padding = `-module(m)\n${"% note\n".repeat(1200)}`;
  for (const rest of [
    "f(1) -> a\n\nf(2) -> b\n",
    "f() -> maybe a\n\nelse\n  _ -> b\n",
    "f() -> a ++\n\nb()\n",
    '-doc """\n"\n\nf() -> "\n"""\n',
    "-export([a/0,\n\nb/0])\n",
  ])
    expect(string(padding + rest).slice(padding.length + 1)).toBe(
      string(`-module(m)\n${rest}`).replace("-module(m).\n", ""),
    );
});
