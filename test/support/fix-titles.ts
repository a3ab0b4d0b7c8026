// Reads each fix's title as its user would, and checks that the fixed text is read that way.
import { tokenize } from "../../grammar/lexer/tokenize.ts";
import { isConstruct, pathTo } from "../../grammar/tree/walk.ts";
import { runPipeline } from "../../src/core/translate/pipeline.ts";
import { applyFix, offsetOf, tokensOf } from "./slips.ts";

/** Each row has a warning's code, its message, a fix's title, and what that title promises. */
const PROMISES = [
  ["misleading-comma", /^on a line/, /^If the body goes on/, "same"],
  ["misleading-comma", /^on a line/, /^If further elements follow/, "out"],
  ["misleading-comma", /^inside/, /^If it ends here/, "same"],
  ["misleading-comma", /^inside/, /^If the body goes on/, "in"],
  ["open-bracket", /./, /belongs inside|is an element/, "same"],
  ["open-bracket", /./, /belongs to the block/, "in"],
  ["open-bracket", /./, /ends before|is the pattern/, "out"],
  ["stray-column", /./, /is an element|follows it/, "same"],
  ["stray-column", /./, /follows the/, "out"],
  ["stray-column", /./, /belongs to that block/, "in"],
  ["captured-line", /./, /belongs to|for the inner/, "same"],
  ["captured-line", /./, /follows the|for the outer/, "out"],
  ["missing-arguments", /./, /argument/, "more arguments"],
  ["detached-clause", /./, /a clause/, "other"],
  ["detached-clause", /./, /a form/, "same"],
  ["misleading-not", /./, /negate the result/, "in"],
  ["misleading-not", /./, /negate the value/, "same but for parentheses"],
  ["misleading-or", /./, /two alternatives/, "same"],
  ["misleading-or", /./, /Erlang's reading/, "other"],
  ["misleading-strings", /./, /keep them apart/, "same"],
  ["misleading-strings", /./, /join them/, "other"],
];

const BRACKETS = new Set(["elements", "parentheses", "tuple", "list", "binary", "comprehension"]);
const PUNCTUATION = /^(?:[,;.()\]}\\]|>>|end)$/;

/** Gives the offsets of the tokens that no fix adds or removes. */
function wordsOf(text) {
  return tokenize(text)
    .tokens.filter(({ image }) => !PUNCTUATION.test(image))
    .map(({ startOffset }) => startOffset);
}

/** Gives a text's Erlang, and the number of brackets and constructs around one of its words. */
function readingOf(text, word) {
  const { tree, erlang, errors } = runPipeline({ text }, { keepTree: true });
  if (errors.length > 0) throw new Error(`a fix leads to the error ${errors[0].code}`);
  const start = wordsOf(text)[word];
  const path = pathTo(tree, { start, end: start + 1 });
  const around = path.filter(
    (node) => node.start < start && (isConstruct(node) || BRACKETS.has(node.kind)),
  );
  const call = path.findLast(({ kind }) => kind === "call");
  return { tokens: tokensOf(erlang), depth: around.length, call };
}

function withoutParentheses({ tokens }) {
  return tokens.replace(/[() ]/g, "");
}

/** Throws if a fix for this warning about `text` does not do what its title says. */
export function checkFixTitles(text, { code, message, line, column, fixes = [] }) {
  const blamed = offsetOf(text, line, column);
  const word = wordsOf(text).findIndex((start) => start >= blamed);
  const before = readingOf(text, word);
  for (const fix of fixes) {
    const promise = PROMISES.find(
      (each) => each[0] === code && each[1].test(message) && each[2].test(fix.title),
    )?.[3];
    const after = readingOf(applyFix(text, fix), word);
    const holds = {
      same: after.tokens === before.tokens,
      "same but for parentheses": withoutParentheses(after) === withoutParentheses(before),
      other: after.tokens !== before.tokens,
      "more arguments":
        after.call?.arguments.items.length === Number(/takes (\d)/.exec(message)?.[1]),
      out: after.depth < before.depth,
      in: after.depth > before.depth,
    };
    if (!holds[promise]) throw new Error(`${code}: another reading than "${fix.title}"`);
  }
}
