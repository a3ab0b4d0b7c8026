import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { expect, test } from "vitest";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { tokenize } from "../../../grammar/lexer/tokenize.ts";
import { convert } from "../../../src/index.ts";
import { FIXTURES } from "../../support/cases.ts";
import { ROOT } from "../../support/folder.ts";

const readJson = (name) => JSON.parse(fs.readFileSync(path.join(ROOT, name), "utf8"));
await oniguruma.loadWASM(
  fs.readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")),
);
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => readJson("grammar/neaterl.tmLanguage.json"),
}).loadGrammar("source.neaterl");

/** Gives the outermost scope of each character. */
function scopesOf(text) {
  let state = textmate.INITIAL;
  return text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return Array.from(
      { length: line.length + 1 },
      (_, at) => tokens.findLast(({ startIndex }) => startIndex <= at).scopes[1] ?? "",
    );
  });
}

const SCOPES = {
  Str: "string",
  Sigil: "string",
  Char: "constant.character",
  Numeral: "constant.numeric",
  Comment: "comment",
  Case: "keyword",
  Arrow: "keyword",
};
const under = (folder, pattern) =>
  fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => pattern.test(name))
    .map((name) => [name, fs.readFileSync(path.join(folder, name))]);

test.each([
  ...under(path.join(ROOT, "samples"), /rln$/).map(([name, bytes]) => [name, String(bytes)]),
  ...under(path.join(FIXTURES, "erlang"), /\.erl$/).map(([name, bytes]) => [name, convert(bytes)]),
])("%s is coloured as the lexer reads it", (_, text) => {
  const scopes = scopesOf(text);
  const { tokens, comments } = tokenize(text);
  const wrong = [...tokens, ...comments].filter(({ tokenType, startOffset, image }) => {
    const ends = [scopes[startOffset], scopes[startOffset + image.trimEnd().length - 1]];
    const wanted = SCOPES[tokenType.name];
    return wanted
      ? !ends.every((scope) => scope.startsWith(wanted))
      : ends.some((scope) => /^(string|comment)/.test(scope));
  });
  expect(wrong.map(({ image }) => image)).toEqual([]);
});

test.each([
  ["fac", "entity.name.function.definition"],
  ["-module(m)", "keyword.control.directive"],
  [" lists:sum(L)", "entity.name.namespace"],
  [" and! X", "keyword.operator.wordlike"],
  [" ?MODULE", "entity.name.function.macro"],
  [" maybe, 1", "constant.other.symbol"],
  [" Été", "variable.other"],
])("%j starts with %s", (line, scope) =>
  expect(scopesOf(line)[line.search(/\S/)]).toBe(`${scope}.neaterl`),
);
