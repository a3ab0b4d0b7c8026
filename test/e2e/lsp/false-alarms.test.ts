// The warning for an undefined call is given only where the call must fail.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { undefinedCalls } from "../../../src/frontends/lsp/checks/undefined-calls.ts";
import { Workspace } from "../../../src/frontends/lsp/workspace/workspace.ts";
import { CORPUS_TIMEOUT } from "../../support/editor-files.ts";
import { editor } from "../../support/editor.ts";
import { workspace } from "../../support/workspace.ts";

/** Each of these modules may export `f/0`, though no plain `-export` says so. */
const CALLED = {
  all: "-compile([debug_info,\n  export_all]).",
  all_in_header: '-include("all.hrl").',
  in_header: '-include("f.hrl").',
  no_header: '-include("missing.hrl").',
  transformed: "-compile({parse_transform, adds}).",
  macro_entry: "-define(F, f/0).\n-export([?F]).",
  macro_list: "-define(F, [f/0]).\n-export(?F).",
  macro_name: "-define(F, f).\n-export([?F/0]).",
  macro_form: "?EXPORTS.",
  macro_option: "-compile(?OPTIONS).",
  branches: "-ifdef(A).\n-export([g/0]).\n-else.\n-export([f/0]).\n-endif.",
  stub: "-export([f/0]).\n-on_load(load/0).\n-nifs([f/0]).\nf() -> erlang:nif_error(undef).",
  handler: "-export(['$handle_undefined_function'/2]).",
  broken: "-export([f/0.",
  twice: "",
};

test("a module that cannot be seen whole, or a call that expects to fail, raises no alarm", async () => {
  const modules = Object.entries(CALLED).map(([name, text]) => [
    `src/${name}.erl`,
    `-module(${name}).\n${text}\n`,
  ]);
  const text = `-module(m)
-compile([export_all, nowarn_export_all, nowarn_deprecated_catch])
-include("both.hrl")
-define(DEBUG(Call), ok)
-ignore_xref([{lists, optional, 0}])
-type t() :: lists:nosuch()
-spec f() -> t()
f() -> [${Object.keys(CALLED).map((name) => `${name}:f()`)}]
made() -> [binary_only:f(), grammar:parse([]), shop_pb:f(), 'Elixir.Enum':f(), rebar_api:f()]
implied() -> [kind:module_info(), kind:behaviour_info(callbacks), tested:test(), tested:a_test()]
built_in() -> [erlang:'+'(1, 2), lists:seq(?BOTH), ?MODULE:f()]
asked() -> erlang:function_exported(maps, newer, 0) and maps:newer()
dropped() -> ?DEBUG(profiler:start())
excused() -> lists:optional()
caught() -> catch lists:newest()
tried() ->
  try 1 + lists:later() + helper()
  catch
    error:undef -> 0
helper() -> lists:latest()
mocked(Mock) ->
  Mock(fake)
  fake:f()
-if(?OTP_RELEASE > 99)
future() -> lists:future()
-endif
-ifdef(TEST)
last() -> kind:wrong()
-endif
`;
  const files = {
    ...Object.fromEntries(modules),
    "rebar.config": "",
    "include/all.hrl": "-compile(export_all).\n",
    "include/f.hrl": "-export([f/0]).\n",
    "test/twice.erl": "-module(twice).\n-export([f/0]).\n",
    "src/kind.erl": "-module(kind).\n-callback go() -> ok.\n",
    "src/tested.erl":
      '-module(tested).\n-include_lib("eunit/include/eunit.hrl").\na_test() -> ok.\n',
    "_build/default/lib/closed/ebin/binary_only.beam": "",
    "src/grammar.yrl": "",
    "proto/shop.proto": "",
    "src/m.erln": text,
    "include/both.hrl": "-define(BOTH, 1, 2).\n",
  };
  await (await editor(files, "src/m.erln")).marks().toEqual(["neaterl wrong"]);
});

test.each([
  ["a transform may rewrite the call", "{erl_opts, [{parse_transform, t}]}.", "lists:nosuch()"],
  ["a dependency is not fetched", "{deps, [far]}.", "far_away:f()"],
  ["the build exports all", "{profiles, [{test, [{erl_opts, [export_all]}]}]}.", "shop:f()"],
])("there is no alarm where %s", async (_, config, call) => {
  // The wrong name shows that the checks have run.
  const files = {
    "rebar.config": config,
    "src/m.erln": `-module(late)\n-export([f/0])\nf() -> ${call}\n`,
    "src/shop.erl": "-module(shop).\n",
  };
  const user = await editor(files, "src/m.erln");
  await user.marks().toContain("neaterl late");
  expect(user.diagnostics().filter(({ code }) => code === "undefined-call")).toEqual([]);
});

/** With ALL_OTP=1 this takes every application. Each is copied, so that it counts as a project. */
test("OTP's own sources raise no alarm", { timeout: CORPUS_TIMEOUT }, async () => {
  const folder = workspace();
  const library = JSON.parse(folder.erl("code:lib_dir()"));
  folder.erl(`file:write_file("${folder.at("exports")}", [
    io_lib:format("~s ~ts ~b~n", [filename:basename(B, ".beam"), F, A]) ||
    B <- filelib:wildcard(code:lib_dir() ++ "/*/ebin/*.beam"),
    {ok, {_, [{exports, Es}]}} <- [beam_lib:chunks(B, [exports])], {F, A} <- Es])`);
  const installed = new Map();
  for (const [, module, name, arity] of folder.read("exports").matchAll(/^(\S+) (.*) (\d+)$/gm))
    installed.set(module, [...(installed.get(module) ?? []), { name, arity: Number(arity) }]);
  const otp = { learn: async () => {}, of: (module) => installed.get(module) };
  const wanted = process.env.ALL_OTP ? /./ : /^(?:sasl|eunit)-/;
  const alarms = [];
  let count = 0;
  for (const application of fs.readdirSync(library).filter((name) => wanted.test(name))) {
    const root = folder.at(application);
    fs.cpSync(path.join(library, application), root, { recursive: true, dereference: true });
    const server = new Workspace({ keys: () => [], get: () => undefined }, {});
    Object.assign(server, { roots: [root], otp: library });
    for (const file of server.files().filter(({ path }) => path.startsWith(`${root}/src/`))) {
      count++;
      for (const { range, message } of await undefinedCalls(server, otp, file))
        alarms.push(`${path.relative(folder.root, file.path)}:${range.start.line + 1} ${message}`);
    }
  }
  expect(count).toBeGreaterThan(20);
  expect(alarms).toEqual([]);
});
