import { describe, expect, test } from "vitest";
import { findChange } from "../../../src/core/format/self-check.ts";
import { convert, format, NeaterlError, parse, string } from "../../../src/index.ts";
import { readCases } from "../../support/cases.ts";

test.each(readCases("format"))("$title", ({ source, verdict, expected }) => {
  const [action, width = "100"] = verdict.split(" ");
  const style = { printWidth: Number(width) };
  expect({ convert, format }[action](source, style)).toBe(expected);
  expect(format(expected, style)).toBe(expected);
});

test("every language case formats, and formats the same again", () => {
  for (const { source } of readCases("language").filter(({ verdict }) => verdict === "erlang")) {
    const once = format(source);
    expect(format(once)).toBe(once);
  }
});

describe("options", () => {
  const source = "f() ->\r\n a\r\n b\r\n";
  test.each([
    [{ tabWidth: 4 }, "f() ->\n    a\n    b\n"],
    [{ useTabs: true }, "f() ->\n\ta\n\tb\n"],
    [{ endOfLine: "crlf" }, "f() ->\r\n  a\r\n  b\r\n"],
    [{ endOfLine: "cr" }, "f() ->\r  a\r  b\r"],
    [{ endOfLine: "auto" }, "f() ->\r\n  a\r\n  b\r\n"],
  ])("%j", (options, expected) => expect(format(source, options)).toBe(expected));

  test("a width of no indentation is refused", () => {
    expect(() => format(source, { tabWidth: 0 })).toThrow(TypeError);
  });
});

describe("convert", () => {
  const warningsFor = (erlang) => {
    const warnings = [];
    convert(erlang, { onWarning: ({ code, line }) => warnings.push(`${code} ${line}`) });
    return warnings;
  };

  test("warns of a form that it cannot read, by its line", () => {
    expect(warningsFor("f() -> ok.\n\ng() ->\n  {a,.\n")).toEqual(["kept-as-erlang 3"]);
  });

  test.each([
    ["-define(TRACE, :Trace).", "the macro's body is not a whole expression"],
    ["-define(CATCH(C, E), C:E ->).", "the macro's body is not a whole expression"],
    ["f() -> try ?A catch ?CATCH(C, E, S) g(S), h() end.", "without expanding `?CATCH`"],
    ["f() -> try a catch ?CATCH(C, E, S) ?LOG(S), b end.", "without expanding `?CATCH`"],
    ["?BEGIN f() -> ok ?END.", "without expanding `?BEGIN`"],
    ["f() -> ?MODULE:g(), .", "nothing follows this `,`"],
  ])("says why it keeps %s", (erlang, reason) => {
    const messages = [];
    convert(erlang, { onWarning: ({ message }) => messages.push(message) });
    expect(messages).toEqual([expect.stringContaining(reason)]);
  });

  test("warns of a ?LINE that is computed with, but not of one that is reported", () => {
    expect(warningsFor("f() ->\n  log(?LINE),\n  3 = ?LINE.\n")).toEqual(["depends-on-layout 3"]);
  });

  test("keeps a carriage return inside a string, and warns of it", () => {
    const erlang = 'f() ->\r\n  "a\r\nb".\r\n';
    expect(warningsFor(erlang)).toEqual(["depends-on-layout 2"]);
    expect(string(convert(erlang))).toBe('f() ->\n  "a\r\nb".\n');
  });

  test("refuses text that cannot be scanned", () => {
    expect(() => convert('f() -> "open.\n')).toThrow(NeaterlError);
  });

  test("gives nothing for nothing", () => expect(convert(" \n")).toBe(""));
});

describe("the self-check", () => {
  const text = "f() -> a\n% note\ng() -> b\n";
  const original = { text, tree: parse(text), erlang: string(text) };
  test.each([
    ["a token", text.replace("b", "c"), "`b` would become `c`", text.indexOf("b")],
    ["a comment", text.replace("% note\n", ""), "`% note` would become nothing", text.indexOf("%")],
    ["the syntax", text.replace("b", "("), "not be valid neaterl", text.indexOf("g")],
  ])("says where %s changed", (_, output, message, start) => {
    expect(findChange(original, output)).toMatchObject({
      message: expect.stringContaining(message),
      start,
    });
  });

  test("refuses to bring a coding comment into force", () => {
    expect(() => format("\n\n% coding: latin-1\nf() -> ok\n")).toThrow(
      /`coding:` comment would move/,
    );
  });
});

test("a comment above a function stays there, after one with several clauses", () => {
  expect(convert("f(0) -> a;\nf(_) -> b.\n\n%% About g\ng() -> c.\n")).toContain("\n%% About g\n");
});
