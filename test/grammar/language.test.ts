import { describe, expect, test } from "vitest";
import { createLexer } from "../../grammar/lexer/tokenize.ts";
import { Parser } from "../../grammar/parser/parser.ts";
import { string, translate } from "../../src/index.ts";
import { readCases } from "../support/cases.ts";
import { erlParse } from "../support/judge.ts";

const cases = readCases("language");
const accepted = cases.filter(({ verdict }) => verdict === "erlang");

describe("translates", () => {
  test.each(accepted)("$title", ({ source, expected }) => {
    expect(string(source).trimEnd()).toBe(expected.trimEnd());
  });
});

describe("refuses", () => {
  test.each(cases.filter(({ verdict }) => verdict !== "erlang"))(
    "$title",
    ({ source, verdict }) => {
      expect(translate(source).diagnostics.map(({ line }) => `error ${line}`)).toEqual([verdict]);
    },
  );
});

test("Erlang parses each expected text that has no macro and no syntax after OTP 25", () => {
  const plain = accepted.filter(({ expected }) => !/\?\w|^#!|<:-/.test(expected));
  const verdicts = erlParse(plain.map(({ expected }) => expected));
  expect(plain.map(({ title }, index) => `${title}: ${verdicts[index]}`)).toEqual(
    plain.map(({ title }) => `${title}: ok`),
  );
});

test("the lexer and the grammar pass the validations that are skipped at run time", () => {
  expect(() => createLexer(true)).not.toThrow();
  expect(() => new Parser(true)).not.toThrow();
});
