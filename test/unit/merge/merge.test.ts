import { expect, test } from "vitest";
import { DEFAULT_STYLE } from "../../../src/core/format/options.ts";
import { mergeSources } from "../../../src/core/merge/merge-sources.ts";
import { hunksOf, linesOf, mapSides, withMarkers } from "../../../src/core/merge/three-way.ts";

const LABELS = { ours: "ours", theirs: "theirs" };
const BASE = "f(X) ->\n    a(b(X)),\n    c(1),\n    d().\n";

function merge(ours, theirs, base = BASE) {
  const version = (text, isErlang) => ({
    name: "m",
    source: Buffer.from(text, "latin1"),
    isErlang,
  });
  const versions = {
    base: version(base, true),
    ours: version(ours, false),
    theirs: version(theirs, true),
  };
  const { bytes, conflicts } = mergeSources(versions, DEFAULT_STYLE, LABELS);
  return { text: Buffer.from(bytes).toString("latin1"), conflicts };
}

const mergeTexts = (texts) => withMarkers(hunksOf(mapSides(texts, linesOf)), LABELS);

test("long texts merge, and a conflict keeps both sides", () => {
  const base = Array.from({ length: 20_000 }, (_, line) => (line % 3 ? `${line}\n` : "\n")).join(
    "",
  );
  const [ours, theirs] = [base.replace("1\n", "a\n"), base.replace("19999\n", "b\n")];
  expect(mergeTexts({ base, ours, theirs }).text).toBe(ours.replace("19999\n", "b\n"));
  expect(mergeTexts({ base: "x", ours: "a", theirs: "b" })).toEqual({
    text: "<<<<<<< ours\na\n=======\nb\n>>>>>>> theirs\n",
    conflicts: 1,
  });
});

test.each([
  ["a pipe on the line above", "f(X) ->\n  X |> b() |> a()\n  c(1)\n  d()\n"],
  ["another indentation", "f(X) ->\n\ta(b(X))\n\tc(1)\n\td()\n"],
  ["lines that were broken by hand", "f(X) ->\n  a(b(\n    X))\n  c(1)\n  d( )\n"],
  ["CRLF", "f(X) ->\r\n  a(b(X))\r\n  c(1)\r\n  d()\r\n"],
])("an edit leaves the rest alone, with %s", (_, ours) => {
  const edit = (text) => text.replace("c(1)", "c(2)");
  expect(merge(ours, edit(BASE))).toEqual({ text: edit(ours), conflicts: 0 });
});

test("an edit of a comment is carried over in Latin-1", () => {
  const head = "%% coding: latin-1\n";
  expect(
    merge(`${head}f() -> 2\n`, `${head}\n% \xe9\nf() -> 1.\n`, `${head}f() -> 1.\n`).text,
  ).toBe(`${head}\n% \xe9\nf() -> 2\n`);
});

test("their new statement stays out of our new function", () => {
  // A merge of the lines alone would be clean, and would put `b()` into `g`.
  const base = "f() ->\n    a().\n    % Note.\n";
  const theirs = "f() ->\n    a(),\n    % Note.\n    b().\n";
  const { text, conflicts } = merge("f() ->\n  a()\ng() ->\n  c()\n  % Note.\n", theirs, base);
  expect(conflicts).toBe(1);
  expect(text).toMatch(/b\(\)\n<{7} ours\ng\(\) ->\n {2}c\(\)/);
});

test("an edit reaches its own function, and never a copy that stands in its place", () => {
  const copy = (name) => `\n${name}(X) ->\n  a(b(X))\n  c(1)\n  d()\n`;
  const base = `\n${BASE}\ng() -> 1.\n\nk() -> 2.\n`;
  const [theirs, g, k] = [base.replace("c(1)", "c(2)"), "\ng() -> 1\n", "\nk() -> 2\n"];
  expect(merge(copy("h") + copy("f") + k, theirs, base)).toEqual({
    text: copy("h") + copy("f").replace("c(1)", "c(2)") + k,
    conflicts: 0,
  });
  expect(merge(copy("h") + g + k + copy("f"), theirs, base).conflicts).toBe(1);
});
