import { pathToFileURL } from "node:url";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { describe, expect, test } from "vitest";
import { walk } from "../../../grammar/tree/walk.ts";
import {
  file,
  highlight,
  NeaterlError,
  nextIndentation,
  parse,
  string,
  translate,
} from "../../../src/index.ts";
import { readCases } from "../../support/cases.ts";
import { temporaryFolder } from "../../support/folder.ts";

const FAC = "fac\n  (0) -> 1\n  (N) when N > 0 and N < 99 -> N * fac(N - 1)\n";

function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}

describe("string", () => {
  test("throws a NeaterlError with a diagnostic for each broken form", () => {
    const error = thrownBy(() => string("f() ->\n  a\n    b\ng() -> 1 != 2\n", { filename: "m" }));
    expect(error).toBeInstanceOf(NeaterlError);
    expect(error.diagnostics).toMatchObject([
      { code: "stray-indent", file: "m", line: 3, column: 5, endLine: 3, hint: expect.any(String) },
      { code: "foreign-syntax", line: 4, column: 10, endColumn: 12, fix: { text: "/=" } },
    ]);
  });

  test("takes the kind of text as an option", () => {
    expect(string("-x\ny", { kind: "expressions" })).toBe("-x,\ny.");
    expect(() => string("1 + 1", { kind: "forms" })).toThrow(NeaterlError);
  });

  test("refuses arguments of the wrong type", () => {
    expect(() => string(undefined)).toThrow(TypeError);
    expect(() => string("1", { kind: "module" })).toThrow(TypeError);
  });

  test("gives an empty text for an empty text", () => {
    expect(string("")).toBe("");
    expect(string("% only\n")).toBe("% only\n");
  });
});

test("file reads a path or a URL, and names it in errors", () => {
  const folder = temporaryFolder({ "a.erln": "f() -> 1\n", "b.erln": "f() ->\n" });
  expect(file(folder.at("a.erln"))).toBe("f() -> 1.\n");
  expect(file(pathToFileURL(folder.at("a.erln")))).toBe("f() -> 1.\n");
  expect(thrownBy(() => file(folder.at("b.erln"))).diagnostics[0].file).toBe(folder.at("b.erln"));
  expect(thrownBy(() => file(folder.at("c.erln"))).code).toBe("ENOENT");
});

describe("translate", () => {
  test("returns the errors in place of code", () => {
    expect(translate("f(")).toMatchObject({
      code: null,
      edits: null,
      map: null,
      diagnostics: [{ code: "unclosed-bracket" }],
    });
  });

  test("maps columns that moved, after a name or a respelled word", () => {
    const { code, map } = translate(FAC, { filename: "fac.erln" });
    const column = code.split("\n")[2].indexOf("99");
    expect(originalPositionFor(new TraceMap(map), { line: 3, column })).toMatchObject({
      source: "fac.erln",
      line: 3,
      column: FAC.split("\n")[2].indexOf("99"),
    });
  });

  test("maps every variable and number of every language case to itself", () => {
    for (const { source } of readCases("language").filter(({ verdict }) => verdict === "erlang")) {
      const { code, map } = translate(source);
      const trace = new TraceMap(map);
      const lines = source.split("\n");
      code.split("\n").forEach((text, index) => {
        for (const { 0: word, index: column } of text.matchAll(/(?<![\w?])[A-Z\d]\w*\b(?!\()/g)) {
          const from = originalPositionFor(trace, { line: index + 1, column });
          expect(lines[from.line - 1].substr(from.column, word.length), source).toBe(word);
        }
      });
    }
  });
});

describe("parse", () => {
  test("gives a typed tree", () => {
    expect(parse(FAC)).toMatchObject({
      kind: "forms",
      items: [
        {
          kind: "function",
          name: { text: "fac" },
          arity: 1,
          clauses: [{ guard: null }, { guard: { alternatives: [{ length: 2 }] } }],
        },
      ],
    });
  });

  test.each([
    ["LF", FAC],
    ["CRLF and a byte-order mark", `\ufeff% é\r\n${FAC.replaceAll("\n", "\r\n")}`],
  ])("has spans that fit the text as given, with %s", (_, source) => {
    const literals = [];
    walk(parse(source), (node) => "text" in node && literals.push(node));
    expect(literals.length).toBeGreaterThan(10);
    for (const { start, end, text } of literals) expect(source.slice(start, end)).toBe(text);
  });
});

describe("for an editor", () => {
  test.each([
    ["as it is", (text) => text],
    ["with a byte-order mark and CRLF", (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`],
  ])("the edits make Erlang of a source %s", (_, saved) => {
    const source = saved(`${FAC}g(X) ->\n  "😀" |> h(fun() -> X, _)\n`);
    const { code, edits } = translate(source);
    const edited = edits.reduceRight(
      (result, { start, end, text }) => result.slice(0, start) + text + result.slice(end),
      source,
    );
    expect(edited).toBe(saved(code));
  });

  test("highlights fit the text as it was given", () => {
    const text = '\ufefff(X) ->\r\n  ["😀", 1, "open';
    expect(highlight(text).map(({ start, end, kind }) => [kind, text.slice(start, end)])).toEqual([
      ["call", "f"],
      ["variable", "X"],
      ["string", '"😀"'],
      ["number", "1"],
      ["string", '"open'],
    ]);
  });

  test.each([
    ["", ""],
    ["fac", "  "],
    ["case X of\n  1 ->\n    a(),\n    b;", "  "],
    ["f() ->\n  case X of\n    1 -> a;", "    "],
    ["f(X) ->\r\n  case X of", "    "],
    ["f(X) ->\n\tg(X)", "\t"],
  ])("the line after %j is indented by %j", (text, indentation) => {
    expect(nextIndentation(text)).toBe(indentation);
  });

  test("a text with too many tokens gets no colours, and no exception", () => {
    expect(highlight(",".repeat(3_000_001))).toEqual([]);
  });
});
