import { expect, test } from "vitest";
import { readErlang } from "../../grammar/reader/read-erlang.ts";
import { scan, STRETCH_SIZE } from "../../grammar/reader/reading.ts";
import { scanErlang } from "../../grammar/reader/scan-erlang.ts";

const SENTENCES = "It ends.\nf() -> % or not\n  so.\n";

test.each([
  ["a string", `s() -> "${SENTENCES}".\n`],
  ["a quoted atom", `s() -> '${SENTENCES}'.\n`],
  ["a triple-quoted string", `-doc """\n${SENTENCES}""".\n`],
  ["a sigil", `s() -> ~S[${SENTENCES}].\n`],
  ["a character", "s() -> [$.\n, $\n, $%].\n"],
  ["a comment", "s() ->\n  % It ends.\n  ok. % So.\n"],
  ["a quote that nothing closes", `s() -> "${SENTENCES}`],
])("wherever a stretch ends in %s, Erlang has the tokens of one scan", (_, form) => {
  for (let before = 0; before <= form.length; before++) {
    const text = `a() -> b.${" ".repeat(STRETCH_SIZE - 10 - before)}\n${form}z() -> y.\n% Last.`;
    const tokens = [];
    const { comments } = scanErlang(text, (stretch) => tokens.push(...stretch));
    expect({ tokens, comments }).toEqual(scan(text));
  }
});

test("expressions longer than a stretch are read as such, unless a form follows", () => {
  const long = `[${"a,\n".repeat(STRETCH_SIZE)}z].\n`;
  expect(readErlang(`${long}% Last.\n`).tree.kind).toBe("expressions");
  expect(readErlang(`${long}f() -> ok.\n`).tree.kind).toBe("forms");
});
