import { describe, expect, test } from "vitest";
import { createLexer } from "../../../grammar/lexer/tokenize.ts";
import { Parser } from "../../../grammar/parser/parser.ts";
import { string, translate } from "../../../src/index.ts";
import { readCases } from "../../support/cases.ts";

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

test("the lexer and the grammar pass the validations that are skipped at run time", () => {
  expect(() => createLexer(true)).not.toThrow();
  expect(() => new Parser(true)).not.toThrow();
});
