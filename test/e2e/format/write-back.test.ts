import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { regionsOf } from "../../../src/core/write-back/regions.ts";
import { convert, string, toErlang } from "../../../src/index.ts";
import { randomFrom, runsOr, SEED } from "../../support/random.ts";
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
  G = catch [X || X <- [a], X |> length() > 0]
  H = s(9)
    |> two(s(10) |> two(11))
  {A, B, D, E, element(1, G), H, get(log)}
`;
  const folder = workspace({ "a.erl": string(source("a")), "b.erl": toErlang(source("b")) });
  folder.succeed("erlc", ["a.erl", "b.erl"]);
  expect(folder.read("b.erl")).not.toContain("Pipe");
  expect(folder.erl("b:t()")).toBe(folder.erl("a:t()"));
});

test("an edit to one clause of OTP changes nothing outside that clause's lines", () => {
  const stdlib = JSON.parse(workspace().erl("code:lib_dir(stdlib)"));
  const files = fs
    .readdirSync(path.join(stdlib, "src"))
    .map((name) => path.join(stdlib, "src", name))
    .filter((file) => file.endsWith(".erl") && fs.statSync(file).size < 30_000);
  const random = randomFrom(SEED);
  const pick = (items) => items[random(items.length)];
  for (let run = 0; run < runsOr(200); run++) {
    const base = fs.readFileSync(pick(files), "utf8");
    const clause = pick(
      regionsOf(base).regions.filter(({ node }) => node.kind === "functionClause"),
    );
    if (clause === undefined) continue;
    const { start } = pick(clause.node.body);
    const source = convert(`${base.slice(0, start)}edited(), ${base.slice(start)}`);
    const result = toErlang(source, { base });
    const [before, after] = [base.slice(0, clause.start), base.slice(clause.end)];
    expect(result.slice(0, before.length)).toBe(before);
    expect(result.slice(result.length - after.length)).toBe(after);
    expect(result.slice(before.length, result.length - after.length)).toContain("edited()");
  }
});
