import { expect, test } from "vitest";
import { expectTalk } from "../../support/talk.ts";
import { ENV, workspace } from "../../support/workspace.ts";

const LIBRARY = {
  "lib.hrln": "-record(point, {x = 0 :: integer(), y = 0})\n-define(UNIT, 10)\n",
  "lib.erln":
    '-module(lib)\n-export([open/0])\n-include("lib.hrl")\nopen() -> secret(#point{})\nsecret(P) -> P#point{x = ?UNIT}\n',
  "plain.erl": "-module(plain).\n-export([f/0]).\nf() -> plain.\n",
  "steps.erln": "Z = 5\nZ + 1\n",
};

test("has no prompts, needs no last blank line, and exits with 1 if an entry failed", () => {
  const folder = workspace();
  expect(folder.neaterl(["shell"], { input: "[\n  1\n  2\n\n3" })).toMatchObject({
    status: 0,
    stdout: "[1,2]\n3\n",
    stderr: "",
  });
  expect(folder.neaterl(["shell"], { input: "1 = 2\n\nok\n\nexit\nnever\n" })).toMatchObject({
    status: 1,
    stdout: "ok\n",
  });
});

test("bindings survive errors, which use the prompt's lines", () =>
  expectTalk([
    ["A = 1", "1"],
    ["A = 2", "** exception error: no match of right hand side value 2"],
    ["B = 1\nwrong\noops\n{B, C}", "shell:2:5: error: variable 'C' is unbound [compiler]…^"],
    ["throw(up)", "** exception throw: up"],
    ["spawn_link(fun() -> exit(gone))\nreceive after infinity -> ok", "** exception exit: gone"],
    ["b()", "A = 1\nok"],
    ["f(A)\nA = 3", "3"],
    ["v(-1) + v(1)", "4"],
    ["f()\nb()", "ok"],
  ]));

test("functions, records, macros and imports need no module", () =>
  expectTalk([
    ["even\n  (0) -> true\n  (N) -> odd(N - 1)", "ok"],
    ["odd(N) -> N > 0 and even(N - 1)", "ok"],
    ["lists:map(fun even/1, [3, 4])", "[false,true]"],
    ["-record(r, {a = 1, b})\n-define(TWICE(X), 2 * X)\n-import(lists, [sum/1])", "ok"],
    ["R = #r{b = ?TWICE(sum([1, 2]))}\n[R#r{a = R#r.b}]", "[#r{a = 6,b = 6}]"],
    ["erlang()", "R = #r{b = ?TWICE(sum([1, 2]))},\n[R#r{a = R#r.b}].\nok"],
    ["-define(TWICE(X), {X, X})", "ok"],
    ["?TWICE(a)", "{a,a}"],
    ["maybe\n  ok ?= no", "no"],
    ["reset()", "ok"],
    ["even(1)", "** exception error: undefined shell command even/1"],
  ]));

test("slurp opens a file up, and unslurp goes back", () =>
  expectTalk(
    [
      ["slurp(lib)", "{ok,lib}"],
      ["P = secret(#point{y = ?UNIT})", "#point{x = 10,y = 10}"],
      ["lib:secret(P)", "** exception error: undefined function lib:secret/1"],
      ["unslurp()", "ok"],
      ["secret(1)", "** exception error: undefined shell command secret/1"],
      ["?UNIT", "shell:1:2: error: undefined macro 'UNIT'…^"],
      ["b()", "ok"],
    ],
    LIBRARY,
  ));

test("the commands", () =>
  expectTalk(
    [
      ["{c(lib), c(plain), l(lib), plain:f()}", "{{ok,lib},{ok,plain},{module,lib},plain}"],
      ['rr("lib.hrln")\nlib:open()', "#point{x = 10,y = 0}"],
      ["run(steps) + 1", "7"],
      ["Z", "5"],
      ["self() ! hi\nflush()", "Shell got hi\nok"],
      ["pid(0, 0, 0)", "<0.0.0>"],
      ["h()", "1: …-> <0.0.0>\nok"],
      ["m(lib)", "Module: lib…open/0…ok"],
      ["regs()", "…code_server…ok"],
      ["i()", "…Total…ok"],
      ["help()", "…slurp(File)…ok"],
      ["ls()", "…lib.beam…ok"],
      ['cd("/")\npwd()', "/\n/\nok"],
    ],
    LIBRARY,
  ));

test("lines from erl end in dots", () =>
  expectTalk([
    ["A = 20.\nB = 22. % more\n  A + B.", "42"],
    ["f(A). A = 1.5. A.", "1.5"],
    ["-record(r, {a}).\nf() -> g().\ng() -> #r{a = 1}.\nR = f().\nR#r.a.", "1"],
    ['C = case B of\n  22 -> "a. b";\n  _ -> $.\nend.\nC.', '"a. b"'],
    ["?assert(true).", "ok"],
    ["-define(P, 3).\n?assertEqual(22, B).\n?P.", "3"],
    ["-define(D, d() -> ?P).\n?D.\n?assert(true).\nd().", "3"],
    ["?P + 1.\n?P + 2.", "5"],
    ["D = 1.\nE.", "shell:2:1: error: variable 'E' is unbound…^"],
    ['io:format("never").\n1 +.', "shell:2:3: error: …below it."],
    ['io:get_line("").\n\nread', '"read"'],
  ]));

test("rr takes wildcards, prefers neaterl to its Erlang, and goes on after a broken file", () =>
  expectTalk(
    [
      ['rr("include/*.hrl")', "[a,b]"],
      ['rr("include/b.hrl")', "[stale]"],
      ['rr("*/{a,c}")', "[a,c]"],
      ['rr("other/*")', "other/broken.hrl:1:…[c]"],
      ['rr("none/*.hrl")', '{error,{no_such_file,"none/*.hrl"}}'],
    ],
    {
      "include/a.hrl": "-record(a, {x}).\n",
      "include/b.hrln": "-record(b, {x})\n",
      "include/b.hrl": "-record(stale, {x}).\n",
      "other/broken.hrl": "-record(.\n",
      "other/c.hrl": "-record(c, {x}).\n",
      "other/notes.txt": "text",
    },
  ));

test("init:restart() ends the shell with its reason, whichever entry it interrupts", () => {
  const input = `init:restart()\n${"1\n".repeat(300)}timer:sleep(infinity)`;
  expect(workspace().neaterl(["shell"], { input, timeout: 60_000 })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("`init:restart()` has ended every process"),
  });
});

test("code reads the lines after its entry, in Unicode", () =>
  expectTalk([
    ['io:put_chars(io:get_line("? "))\n\nλ', "? λ\nok"],
    ['io:read("")\n\n{a,\n1}.', "{ok,{a,1}}"],
  ]));

test("-pa and --apps, and no distribution unless asked", () =>
  expectTalk(
    [
      [
        '{lists:member("one", code:get_path()), lists:keymember(crypto, 1, application:which_applications()), node()}',
        "{true,true,nonode@nohost}",
      ],
    ],
    { "one/x": "" },
    ["-pa", "one", "--apps", "crypto"],
  ));

test("-sname and NEATERL_EMULATOR's flags reach the VM", () => {
  const env = {
    ...ENV,
    NEATERL_EMULATOR: "erl -start_epmd false -dist_listen false -setcookie 'a b'",
  };
  const input = '{hd(string:split(atom_to_list(node()), "@")), erlang:get_cookie()}';
  expect(workspace().neaterl(["shell", "-sname", "me"], { env, input }).stdout).toBe(
    "{\"me\",'a b'}\n",
  );
});

test("without Erlang it says how to install it", () => {
  const { status, stderr } = workspace().neaterl(["shell"], {
    env: { ...ENV, PATH: "/nowhere" },
    input: "1",
  });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/needs Erlang.*apt-get install/)]);
});
