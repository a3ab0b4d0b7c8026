import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { convert, toErlang } from "../../../src/index.ts";
import { ROOT } from "../../support/folder.ts";
import { randomFrom, runsOr, SEED } from "../../support/random.ts";
import { checkEdit } from "../../support/view-edits.ts";

const VIEW = { keepLines: true };

test.each([
  [
    "a new last statement gives the old one its comma",
    "f() ->\n    a().  % first\n",
    ["% first\n", "% first\n    b()\n"],
    "f() ->\n    a(),  % first\n    b().\n",
  ],
  [
    "a new element follows a list that has its commas first",
    "-export([ a/0\n        , b/0\n        ]).\n",
    ["b/0\n", "b/0\n          c/0\n"],
    "-export([ a/0\n        , b/0\n        , c/0\n        ]).\n",
  ],
  [
    "a new line gets the tabs of its neighbours",
    "f(X) ->\n    case X of\n\ta -> 1\n    end.\n",
    ["a -> 1\n", "a -> 1\n        b -> 2\n"],
    "f(X) ->\n    case X of\n\ta -> 1;\n\tb -> 2\n    end.\n",
  ],
  [
    "a wrapped line is written as it was typed",
    "f() -> g(a,b).\n",
    ["a,b", "a,\n         b"],
    "f() -> g(a,\n         b).\n",
  ],
  [
    "a comment moves",
    "f() ->\n    % Why.\n    a(),\n    b().\n",
    ["    % Why.\n    a()\n", "    a()\n    % Why.\n"],
    "f() ->\n    a(),\n    % Why.\n    b().\n",
  ],
  [
    "a new end leaves the one blank line between two functions",
    "f(X) ->\n    X.\n\ng() -> 1.\n",
    ["    X\n", "    case X of\n        a -> 1\n"],
    "f(X) ->\n    case X of\n        a -> 1\n    end.\n\ng() -> 1.\n",
  ],
  [
    "a new end takes a blank line that can be spared",
    "f(X) ->\n    X.\n\ng() -> 1.\n",
    ["    X\n", "    case X of\n        a -> 1\n\n"],
    "f(X) ->\n    case X of\n        a -> 1\n    end.\n\ng() -> 1.\n",
  ],
  [
    "an end moves with the clauses that are lined up under their keyword",
    "f(X) ->\n    A = case X of\n            a -> 1\n        end,\n    A.\n",
    ["A = case X of\n", "Abc = case X of\n  "],
    "f(X) ->\n    Abc = case X of\n              a -> 1\n          end,\n    A.\n",
  ],
  [
    "white space after a lone end stays",
    "f(X) ->\n    case X of\n        a -> 1\n    end. \n",
    ["1", "2"],
    "f(X) ->\n    case X of\n        a -> 2\n    end. \n",
  ],
  [
    "a pipe and a function's header become plain Erlang",
    "-module(m).\n",
    ["m)\n", "m)\n\nf\n    (a) -> a |> g(1)\n    (b) -> b\n"],
    "-module(m).\n\nf(a) -> g(a, 1);\nf(b) -> b.\n",
  ],
])("%s", (_, erlang, [from, to], expected) => {
  for (const ending of ["\n", "\r\n"]) {
    const base = erlang.replaceAll("\n", ending);
    const view = convert(base, VIEW).replaceAll("\r", "");
    expect(view).toContain(from);
    expect(toErlang(view.replace(from, to), { ...VIEW, base })).toBe(
      expected.replaceAll("\n", ending),
    );
  }
});

test.each(["f() ->\r    1.\rg() -> 2.\r", "% All is comment.\rf() -> 1.\r"])(
  "a file whose lines end in CR alone keeps its bytes: %j",
  (base) => expect(toErlang(convert(base, VIEW), { ...VIEW, base })).toBe(base),
);

test("the view of a file of tabs has spaces only in a form that could not be read with tabs", () => {
  const tabs = `f() ->\n${"\ta,\n".repeat(20)}\t[b,\n\t c].\n`;
  const base = `${tabs}g() ->\n    if d ->\n\te\n    end.\n`;
  const view = convert(base, VIEW);
  expect(view).toContain("\t[b\n\t c]\ng() ->\n    if d ->\n        e\n");
  const edited = view.replace("\t c", "\t x\n$&").replace("    if", "    y\n$&");
  expect(toErlang(edited, { ...VIEW, base })).toBe(
    base.replace("\t c", "\t x,\n$&").replace("    if", "    y,\n$&"),
  );
});

test("random edits follow the rules, in files of spaces and of tabs", () => {
  const folder = path.join(ROOT, "beam/neaterl");
  const modules = fs
    .readdirSync(folder)
    .filter((name) => name.endsWith(".erln"))
    .map((name) => toErlang(fs.readFileSync(path.join(folder, name))))
    .flatMap((text) => [text, text.replace(/^(?: {8})+/gm, (run) => "\t".repeat(run.length / 8))]);
  const random = randomFrom(SEED);
  const edits = Array.from({ length: runsOr(80) }, () =>
    checkEdit(modules[random(modules.length)], random),
  );
  expect(edits.filter(Boolean).length).toBeGreaterThan(edits.length / 2);
});
