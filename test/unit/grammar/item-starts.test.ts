import { expect, test } from "vitest";
import {
  clauseStarts,
  formStarts,
  headerLine,
  itemStarts,
} from "../../../grammar/reader/item-starts.ts";

const MODULE = `-module(m)
-doc """
prose
"""
'odd name'/1 % A header.
  % A comment.
  (0) -> [
    zero
  ]
  <<_>> -> byte
g() -> ok
`;

const linesAt = (text, starts) => starts.map((start) => text.slice(start).split("\n")[0]);

test("tokens and text agree on where a module's forms start", () => {
  const lines = ["-module(m)", '-doc """', "'odd name'/1 % A header.", "g() -> ok"];
  expect(linesAt(MODULE, formStarts(MODULE))).toEqual(lines);
  expect(linesAt(MODULE, itemStarts(MODULE))).toEqual(lines);
});

test("a line that continues an expression starts no item", () => {
  const text = "X =\nf()\n|> g()\nmaybe\n  a\nelse\n  _ -> b\ncatch h()\n";
  expect(linesAt(text, itemStarts(text))).toEqual(["X =", "maybe", "catch h()"]);
});

test("finds a function's header and its clauses", () => {
  const form = MODULE.slice(MODULE.indexOf("'odd"), MODULE.indexOf("g()"));
  expect(headerLine(form)).toBe("'odd name'/1 % A header.\n");
  expect(linesAt(form, clauseStarts(form))).toEqual(["  (0) -> [", "  <<_>> -> byte"]);
  expect(headerLine("g() -> ok\n")).toBeUndefined();
});
