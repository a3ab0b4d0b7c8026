import fs from "node:fs";
import { stripVTControlCharacters } from "node:util";
import { expect, test } from "vitest";
import { expectGoodBuilds, MIXED } from "../../support/mixed-project.ts";
import { app } from "../../support/projects.ts";
import { terminal } from "../../support/terminal.ts";
import { ENV, workspace } from "../../support/workspace.ts";

function project(files, config = "") {
  const folder = workspace({ "rebar.config": config, ...files });
  folder.succeed("neaterl", ["plugin", "rebar3"]);
  const env = { ...ENV, HOME: folder.at(".home"), REBAR_OFFLINE: "1", REBAR_COLOR: "none" };
  return { ...folder, env, rebar3: (...args) => folder.succeed("rebar3", args, { env }) };
}

test("builds a mixed application, and cleans it", async () => {
  const folder = project({ ...MIXED, "src/mixed.app.src": app("mixed") });
  const ebin = "_build/default/lib/mixed/ebin";
  await expectGoodBuilds(
    folder,
    () => folder.run("rebar3", ["compile"], { env: folder.env }),
    ebin,
  );
  expect(folder.read(`${ebin}/mixed.app`)).toMatch(
    /modules,\[neat,new,plain,\s*z_neat_kind,\s*z_plain_kind\]/,
  );
  folder.rebar3("clean");
  expect(folder.list("src").filter((name) => name.endsWith(".erl"))).toEqual([
    "plain.erl",
    "z_plain_kind.erl",
  ]);
  expect(folder.list("include")).toEqual(["neat.hrln", "plain.hrl"]);
});

test("an umbrella with a dependency and profiles works with each command", async () => {
  const folder = project(
    {
      "_checkouts/dep/src/dep.app.src": app("dep"),
      "_checkouts/dep/include/dep.hrln": "-define(DEP, 40)\n",
      "apps/one/src/one.app.src": app("one"),
      "apps/one/include/one.hrln": "-define(ONE, 1)\n",
      "apps/two/src/two.app.src": app("two", ", one"),
      "apps/two/src/two.erln":
        '-module(two)\n-export([sum/0, wrong/0])\n-include_lib("one/include/one.hrl")\n-include_lib("dep/include/dep.hrl")\n' +
        "sum() -> ?ONE + ?DEP + ?EXTRA\n-spec wrong() -> atom()\nwrong() -> lists:nowhere(), 1\n",
      "apps/two/test/two_tests.erln":
        '-module(two_tests)\n-include_lib("eunit/include/eunit.hrl")\nsum_test() -> ?assertEqual(42, two:sum())\n',
      "apps/two/test/two_SUITE.erln":
        "-module(two_SUITE)\n-export([all/0, sum/1])\nall() -> [sum]\nsum(_) -> 42 = two:sum()\n",
    },
    `{deps, [dep]}. {erl_opts, [debug_info, {d, 'EXTRA', 1}]}. {cover_enabled, true}.
     {dialyzer, [{base_plt_apps, [erts]}, {exclude_apps, [kernel, stdlib, crypto]}]}.
     {relx, [{release, {all, "1"}, [two]}, {mode, dev}]}.`,
  );
  const output = (...args) =>
    stripVTControlCharacters(folder.run("rebar3", args, { env: folder.env }).stdout);
  expect(folder.rebar3("eunit")).toMatch(/1 tests, 0 failures/);
  expect(folder.rebar3("ct")).toMatch(/All 1 tests passed/);
  expect(folder.rebar3("cover", "--verbose")).toMatch(/two\s*\|\s*50%/);
  expect(output("xref")).toMatch(/two:wrong\/0 calls undefined function lists:nowhere\/0/);
  expect(output("dialyzer")).toMatch(/two\.erln[^]*6.*Invalid type specification/);
  const user = terminal(folder, "rebar3 shell --apps one", folder.env);
  await expect.poll(user.screen, { timeout: 60_000 }).toMatch(/1>[^]*Booted one|Booted one[^]*1>/);
  await user.enter("two:sum().", "42\n2>");
  folder.rebar3("release");
  expect(fs.existsSync(folder.at("_build/default/rel/all/lib/two-1/ebin/two.beam"))).toBe(true);
});

test.each(["lib", "app", "script"])("a new %s passes its test", (kind) => {
  const folder = workspace();
  folder.succeed("neaterl", ["new", kind, "shop"]);
  const env = { ...ENV, HOME: folder.at(".home"), REBAR_OFFLINE: "1" };
  expect(folder.succeed("rebar3", ["eunit"], { cwd: folder.at("shop"), env })).toContain(
    "1 tests, 0 failures",
  );
  expect(folder.neaterl(["new", kind, "shop"]).status).toBe(1);
});
