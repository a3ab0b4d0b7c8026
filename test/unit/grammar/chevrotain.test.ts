// What the lexer and the parser lean on that Chevrotain does not promise. If an upgrade fails here, it took that away.
import { expect, test, vi } from "vitest";
import { PlainToken } from "../../../grammar/lexer/token.ts";
import { tokenize } from "../../../grammar/lexer/tokenize.ts";
import * as T from "../../../grammar/lexer/tokens.ts";
import { OneTokenLookahead } from "../../../grammar/parser/lookahead.ts";
import { Parser } from "../../../grammar/parser/parser.ts";

test("its lexer makes each token through `createTokenInstance(image, offset, typeIndex, type)`", () => {
  const { tokens, comments } = tokenize("skipped word % why", "skipped ".length);
  expect([...tokens, ...comments]).toStrictEqual([
    new PlainToken("word", 8, T.Atom.tokenTypeIdx, T.Atom),
    new PlainToken("% why", 13, T.Comment.tokenTypeIdx, T.Comment),
  ]);
});

test("its parser takes our lookahead strategy, and calls that with itself as `this`", () => {
  const build = vi.spyOn(OneTokenLookahead.prototype, "buildLookaheadForAlternation");
  const parser = new Parser(false);
  expect(build).toHaveBeenCalled();
  const { result } = parser.parseExpressions("", tokenize('-"a"').tokens, true);
  expect(result).toMatchObject([{ kind: "unary", operand: { kind: "string" } }]);
});

test("its `SKIP_TOKEN` takes even the last token, and a rule may call one that it did not record", () => {
  const { result } = new Parser(false).parseExpressions("", tokenize("{a}, b").tokens, true);
  expect(result).toMatchObject([{ kind: "tuple" }, { kind: "atom" }]);
});
