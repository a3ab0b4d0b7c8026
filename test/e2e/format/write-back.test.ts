import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { ErlangText } from "../../../src/core/view/erlang-text.ts";
import { convert, string, toErlang } from "../../../src/index.ts";
import { randomFrom, runsOr, SEED } from "../../support/random.ts";
import { checkEdit } from "../../support/view-edits.ts";
import { workspace } from "../../support/workspace.ts";

test("a pipe that is written back does the same, in the same order", () => {
  const source = (name) => `-module(${name})
-export([t/0])
-define(TWICE(X), {X, X})
s(X) -> put(log, [X | get(log)]), X
two(A, B) -> s({A, B})
t() ->
  put(log, [])
  A = s(1) |> two(s(2), _) |> two(3)
  B = (C = s(4)) |> two(C)
  D = s(5) |> ?TWICE()
  E = ?TWICE(6 |> two(_F = 7))
  _F = 8
  G = [X || X <- [a], X |> length() > 0]
  H = s(9)
    |> two(s(10) |> two(11))
  {A, B, D, E, G, H, get(log)}
`;
  const folder = workspace({ "a.erl": string(source("a")), "b.erl": toErlang(source("b")) });
  folder.succeed("erlc", ["a.erl", "b.erl"]);
  expect(folder.read("b.erl")).not.toContain("Pipe");
  expect(folder.erl("b:t()")).toBe(folder.erl("a:t()"));
});

function smallModules() {
  const stdlib = path.join(JSON.parse(workspace().erl("code:lib_dir(stdlib)")), "src");
  return fs
    .readdirSync(stdlib)
    .map((name) => path.join(stdlib, name))
    .filter((file) => file.endsWith(".erl") && fs.statSync(file).size < 30_000)
    .map((file) => fs.readFileSync(file, "utf8"));
}

test("a call that is added to a formatted module of OTP changes no other line", () => {
  const modules = smallModules();
  const random = randomFrom(SEED);
  const pick = (items) => items[random(items.length)];
  for (let run = 0; run < runsOr(40); run++) {
    const base = pick(modules);
    const erlang = new ErlangText(base);
    const bodies = [...new Set(erlang.outline.lists)].filter(({ kind }) => kind === "body");
    const statement = pick(
      bodies.flatMap(({ items }) => items).filter((at) => erlang.startsLine(at)),
    );
    if (statement === undefined) continue;
    const start = erlang.token(statement).startOffset;
    const source = convert(`${base.slice(0, start)}edited(),\n${base.slice(start)}`);
    const written = toErlang(source, { base });
    expect(written).toContain("edited()");
    expect(written.replace(/^[ \t]*edited\(\),\n/m, "")).toBe(base);
  }
});

test("edits to views of OTP follow the rules of writing back", () => {
  const modules = smallModules();
  const random = randomFrom(SEED);
  for (let run = 0; run < runsOr(80); run++) checkEdit(modules[random(modules.length)], random);
});
