// The lexer and the parser rely on these behaviors, which Chevrotain does not promise. If a test
// here fails after an upgrade, the new version has changed one of them.
import { expect, onTestFinished, test, vi } from "vitest";
import { makeToken } from "../../../grammar/lexer/token.ts";
import { tokenize } from "../../../grammar/lexer/tokenize.ts";
import * as T from "../../../grammar/lexer/tokens.ts";
import { OneTokenLookahead } from "../../../grammar/parser/chevrotain/lookahead.ts";
import { Parser, sharedParser } from "../../../grammar/parser/parser.ts";
import { translate } from "../../../src/browser.ts";
import { readCases } from "../../support/cases.ts";

test("its lexer makes each token through `createTokenInstance`, where we count them", () => {
  const { tokens, comments } = tokenize("skipped word % why", "skipped ".length);
  expect([...tokens, ...comments]).toStrictEqual([
    makeToken(T.Atom, 8, "word"),
    makeToken(T.Comment, 13, "% why"),
  ]);
});

test("its parser takes our lookahead strategy, and calls that with itself as `this`", () => {
  const build = vi.spyOn(OneTokenLookahead.prototype, "buildLookaheadForAlternation");
  const parser = new Parser(false);
  expect(build).toHaveBeenCalled();
  const { result } = parser.parseExpressions("", tokenize('-"a"').tokens, true);
  expect(result).toMatchObject([{ kind: "unary", operand: { kind: "string" } }]);
});

test("the validated grammar, with every choice left to Chevrotain, accepts what ours does", () => {
  const validated = new Parser(true);
  const parser = sharedParser();
  onTestFinished(() => vi.restoreAllMocks());
  let compared = 0;
  for (const method of ["parseForm", "parseExpressions"]) {
    vi.spyOn(parser, method).mockImplementation((text, tokens, plain) => {
      const ours = Parser.prototype[method].call(parser, text, tokens, plain);
      if (ours.problem) return ours;
      const theirs = validated[method](text, tokens, plain);
      expect([theirs.result, theirs.edits], text).toEqual([ours.result, ours.edits]);
      compared++;
      return ours;
    });
  }
  const cases = [...readCases("language"), ...readCases("by-hand")];
  for (const { source } of cases) translate(source);
  expect(compared).toBeGreaterThan(cases.length / 2);
});
