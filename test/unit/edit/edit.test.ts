import { expect, test } from "vitest";
import { editorArguments, parsePlaces } from "../../../src/frontends/edit/places.ts";
import { mergeErlang } from "../../../src/jobs/edit/merge-erlang.ts";

test.each([
  ["+3 a.erl b.erl", "a.erl@3 b.erl@"],
  ["a.erl +3", "a.erl@3"],
  ["a.erl:3 b.erl:4:7: c.erl", "a.erl@3 b.erl@4 c.erl@"],
  ["a.erl:3:f(X)", "a.erl@3"],
])("%s names %s", (operands, expected) => {
  const places = parsePlaces(operands.split(" "));
  expect(places.map(({ file, line = "" }) => `${file}@${line}`).join(" ")).toBe(expected);
});

test.each([
  ["code --wait", "a --goto b:4"],
  ["/usr/bin/hx", "a b:4"],
  ["emacsclient -t", "a +4 b"],
  ["vi", "+4 b a"],
])("%s is given %s", (editor, expected) => {
  const places = [{ file: "a" }, { file: "b", line: 4 }];
  expect(editorArguments(editor, places).join(" ")).toBe(expected);
});

// A bar stands for a line break.
test.each([
  ["lines that touch", "f() ->|x,|b,|c.|", "f() ->|a,|y,|z,|c.|", "f() ->|x,|y,|z,|c.|"],
  ["the same edit", "f() ->|x,|b,|c.|", "f() ->|x,|b,|c.|", "f() ->|x,|b,|c.|"],
  ["one line", "f() ->|x,|b,|c.|", "f() ->|y,|b,|c.|", undefined],
  ["lines that partly overlap", "f() ->|x,|y,|c.|", "f() ->|a,|z,|w.|", undefined],
  ["lines added in one place", "f() ->|a,|x,|b,|c.|", "f() ->|a,|y,|b,|c.|", undefined],
  ["a changed line that was deleted", "f() ->|a,|x,|c.|", "f() ->|a,|c.|", undefined],
  [
    "edits that do not parse together",
    "f() ->|a.|g() -> b,|c.|",
    "f() ->|a,|b,|c;|f() -> d.|",
    undefined,
  ],
])("a merge of %s", (_, ours, theirs, expected) => {
  const bytes = (text) => Buffer.from(text.replaceAll("|", "\n"));
  const base = bytes("f() ->|a,|b,|c.|");
  for (const [a, b] of [
    [ours, theirs],
    [theirs, ours],
  ])
    expect(mergeErlang({ base, ours: bytes(a), theirs: bytes(b) })).toEqual(
      expected && bytes(expected),
    );
});
