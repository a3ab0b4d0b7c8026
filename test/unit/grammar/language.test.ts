import { describe, expect, test } from "vitest";
import { createLexer } from "../../../grammar/lexer/tokenize.ts";
import { Parser } from "../../../grammar/parser/parser.ts";
import { string, translate } from "../../../src/index.ts";
import { readCases } from "../../support/cases.ts";
import { erlParse } from "../../support/judge.ts";
import { OTP } from "../../support/workspace.ts";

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

test("Erlang parses each expected text that has no macro, and suits its release", () => {
  // From OTP 27, `maybe` and `else` are always keywords.
  const isForThisRelease = ({ title, expected }) =>
    (OTP >= 28 || !expected.includes("<:-")) &&
    (OTP < 27 || !/else as atoms|named maybe/.test(title));
  const plain = accepted
    .filter(({ expected }) => !/\?\w|^#!/.test(expected))
    .filter(isForThisRelease);
  const verdicts = erlParse(plain.map(({ expected }) => expected));
  expect(plain.map(({ title }, index) => `${title}: ${verdicts[index]}`)).toEqual(
    plain.map(({ title }) => `${title}: ok`),
  );
});

test("the lexer and the grammar pass the validations that are skipped at run time", () => {
  expect(() => createLexer(true)).not.toThrow();
  expect(() => new Parser(true)).not.toThrow();
});
