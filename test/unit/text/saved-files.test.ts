import { describe, expect, test } from "vitest";
import { string, translate } from "../../../src/index.ts";

const CLEAN = '-module(m)\n-export([t/0])\n\nt() ->\n  Été = "é\nx" % née\n  {café, Été}\n';
const ERLANG = string(CLEAN);
const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");

describe("the same program comes from", () => {
  test.each([
    ["CRLF", Buffer.from(CLEAN.replaceAll("\n", "\r\n"))],
    ["CR", Buffer.from(CLEAN.replaceAll("\n", "\r"))],
    ["a byte-order mark", Buffer.from(`\ufeff${CLEAN}`)],
    ["a byte-order mark in a string", `\ufeff${CLEAN}`],
    ["UTF-16LE", utf16(CLEAN.replaceAll("\n", "\r\n"))],
    ["UTF-16BE", utf16(CLEAN).swap16()],
  ])("%s", (_, source) => expect(string(source)).toBe(ERLANG));

  test("no final newline", () => expect(string(CLEAN.trimEnd())).toBe(ERLANG.trimEnd()));

  test("trailing spaces", () => {
    expect(string("f() -> \t\n  a  \n   \n  b \n")).toBe("f() -> \t\n  a,  \n   \n  b. \n");
  });

  test("mixed line endings", () => {
    expect(string("f() ->\r\n  a\n  b\r\n")).toBe("f() ->\r\n  a,\n  b.\r\n");
  });
});

test("bytes that are not UTF-8 get their line and the remedy", () => {
  expect(translate(Buffer.from(CLEAN, "latin1")).diagnostics).toMatchObject([
    { code: "bad-encoding", line: 5, column: 3, hint: expect.stringContaining("coding: latin-1") },
  ]);
});

test("half a surrogate pair in UTF-16 gets its line", () => {
  expect(translate(utf16('f() ->\n  "\ud800"\n')).diagnostics).toMatchObject([
    { code: "bad-encoding", line: 2 },
  ]);
});
