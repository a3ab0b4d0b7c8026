// The compiler's messages in the editor are those of the project's build.
import fs from "node:fs";
import { expect, test } from "vitest";
import { editor, places } from "../../support/editor.ts";

const APP = { "src/app.app.src": '{application, app, [{vsn, "1"}]}.\n' };
/** Each module has a warning, whose arrival shows that the compiler has run. */
const module = (name, text) => `-module(${name})\n${text}\nidle() -> ok\n`;
const EUNIT = '-include_lib("eunit/include/eunit.hrl")';

test("a project that rebar3 builds and tests has no error in any file", async () => {
  const files = {
    ...APP,
    "rebar.config": `{erl_opts, [{d, 'POOL', 8}, {platform_define, "^[2-9][0-9][.].*-64$", 'NEW', 1},
                                  {platform_define, "^R1", 'OLD'}, nowarn_unused_vars]}.
      {profiles, [{test, [{erl_opts, [{d, 'SEED', 7}]}]}]}.`,
    "include/own.hrl": "-define(OWN, 1).\n",
    "src/down.hrl": "-define(DOWN, 1).\n",
    "src/kind.erl": "-module(kind).\n-callback go() -> ok.\n",
    "test/util.hrl": "-define(TWO, 2).\n",
    "src/m.erl": `-module(m).\n-behaviour(kind).\n-export([go/0]).\n-include_lib("app/include/own.hrl").
      -include("down.hrl").\n-include_lib("stdlib/include/ms_transform.hrl").
      -ifdef(OLD).\nold() -> nosuch().\n-endif.
      go() -> Unused = 1, {?POOL, ?NEW, ?OWN, ?DOWN, ets:fun2ms(fun(X) -> X end)}.\nidle() -> ok.\n`,
    "test/m_tests.erl": `-module(m_tests).\n${EUNIT}.\n-include_lib("test/util.hrl").
      a_test() -> ?assertEqual(9, ?TWO + ?SEED).\nidle() -> ok.\n`,
  };
  const user = await editor(files, "rebar.config");
  user.folder.succeed("rebar3", ["eunit"]);
  fs.rmSync(user.folder.at("_build"), { recursive: true });
  user.folder.neaterl(["convert", "src", "test", "include"]);
  for (const name of ["src/m.erln", "test/m_tests.erln"])
    await (await user.open(name)).marks().toEqual(["erlc idle"]);
});

test("test code, OTP's behaviours and OTP's parse transforms are checked with no trust", async () => {
  const files = {
    ...APP,
    "test/a.erln": `-module(a)\n${EUNIT}\na_test() -> ?assertEqual(1, Unbound)\n`,
    "src/b.erln": `-module(b)\n-ifdef(TEST)\n${EUNIT}\nb_test() -> nosuch()\n-else\nc() -> Other\n-endif\n`,
    "src/c.erln": "-module(c)\n-behaviour(supervisor)\n",
  };
  const user = await editor(files, "test/a.erln");
  await user.marks().toEqual(["erlc Unbound"]);
  await (await user.open("src/b.erln")).marks().toEqual(["erlc Other", "erlc c", "erlc nosuch"]);
  await (await user.open("src/c.erln")).marks().toEqual(["erlc behaviour"]);
});

test("warnings are errors where the build makes them so, and a dependency may be unfetched", async () => {
  const files = {
    ...APP,
    "rebar.config":
      "{erl_opts, [warnings_as_errors, {open]}.\n{erl_opts, [warnings_as_errors]}.\n{deps, [far]}.",
    "src/a.erln": module("a", ""),
    "src/b.erln": module("b", '-include_lib("far/include/far.hrl")\nf() -> ?FAR'),
  };
  const user = await editor(files, "src/a.erln");
  await expect.poll(user.diagnostics, { timeout: 60_000 }).toMatchObject([{ severity: 1 }]);
  const other = await user.open("src/b.erln");
  await expect
    .poll(other.diagnostics, { timeout: 60_000 })
    .toMatchObject([{ severity: 2, message: expect.stringContaining("build the project") }]);
});

test("a header is checked through its user or alone, and saving it rechecks the user", async () => {
  const files = {
    ...APP,
    "src/m.erln": module(
      "m",
      '-export([f/0])\n-type t() :: 1\n-include("h.hrl")\nf() -> {?H, #r{}}',
    ),
    "include/h.hrln": "-define(H, 1)\n-record(r, {a :: t()})\n",
    "include/lone.hrln": "-record(r, {a, a})\n-type t() :: 1\n",
  };
  const user = await editor(files, "src/m.erln");
  await user.marks().toEqual(["erlc idle"]);
  const header = await user.open("include/h.hrln");
  await header.type("-define(H, 1)\n-record(r, {a :: t(), b :: nosuch()})\n");
  await header.save();
  await header.marks().toEqual(["erlc nosuch"]);
  await user.marks().toEqual(['erlc "h.hrl"', "erlc idle"]);
  await (await user.open("include/lone.hrln")).marks().toEqual(["erlc a"]);
});

test("a header or a configuration that changes on disk is noticed, with no word from the editor", async () => {
  const files = {
    ...APP,
    "src/m.erln": '-module(m)\n-export([f/0])\n-include("h.hrl")\nf() -> ?H + ?D\n',
  };
  const user = await editor(files, "src/m.erln");
  await user.marks().toContain('erlc "h.hrl"');
  user.folder.write("include/h.hrl", "-define(H, 1).\n");
  await user.marks().toEqual(expect.arrayContaining(["erlc D"]));
  user.folder.write("rebar.config", "{erl_opts, [{d, 'D', 1}]}.");
  await user.marks().toEqual([]);
  expect(places(await user.at('("h¦.hrl', "definition"))).toEqual(["h.hrl:1"]);
});
