import { expect, test } from "vitest";
import { expectTalk } from "../../support/talk.ts";
import { OTP, workspace } from "../../support/workspace.ts";

const COUNTER = {
  "m.erln":
    "-module(m)\n-export([new/0])\n-record(s, {id = next_id()})\nnew() -> #s{}\nnext_id() -> 7\n",
};

test("a record's default may call a function that is private, missing or defined later", () =>
  expectTalk(
    [
      ["rr(m)", "[s]"],
      ["40 + 2", "42"],
      ["#s{}", "** exception error: undefined shell command next_id/0"],
      ["slurp(m)", "{ok,m}"],
      ["f() -> #s{}", "ok"],
      ["{#s{}, f()}", "{#s{id = 7},#s{id = 7}}"],
      ["next_id() -> 8", "ok"],
      ["f()", "#s{id = 8}"],
      ["reset()", "ok"],
    ],
    COUNTER,
  ));

test("a definition that cannot be used is refused, and changes nothing", () =>
  expectTalk([
    ["-record(a, {x = 1})", "ok"],
    ["-record(b, {a = #a{}})", "ok"],
    ["-record(a, {x = #b{}})", "shell:1:…error: record …undefined…^"],
    ["-record(a, {x = Free})", "shell:1:17: error: variable 'Free' is unbound…^"],
    ["-record(a, {x, x})", "shell:1:16: error: field x already defined…^"],
    ["-record(c, {x = #nowhere{}})", "shell:1:17: error: record nowhere undefined…^"],
    ["-ifdef(X)", "shell:…error: unterminated…^"],
    ["-feature(nonsense, enable)", "shell:1:1: error: …nonsense…^"],
    ["#b{}", "#b{a = #a{x = 1}}"],
  ]));

test("a definition that others refer to may be replaced", () =>
  expectTalk([
    ["-record(a, {x = 1})\n-record(b, {a = #a{}})\n-record(c, {a = #a{x = 0}})", "ok"],
    ["x() -> (#a{})#a.x\nb() -> #b{}", "ok"],
    ["-record(a, {y = 2})", "shell:1:1: warning: x/0 no longer compiles…ok"],
    ["{#b{}, b(), x()}", "{#b{a = #a{y = 2}},#b{a = #a{y = 2}},1}"],
    ["#c{}", "shell:1:…error: field x undefined in record a…^"],
    ["rf(b)\ng() -> x()", "shell:…warning: b/0 no longer compiles…ok"],
    ["-record(a, {x = 3})", "ok"],
    ["{g(), #c{}}", "{3,#c{a = #a{x = 0}}}"],
  ]));

test("an entry may hold definitions and expressions", () =>
  expectTalk([
    ["double(X) -> 2 * X\nA = double(2)\n-define(ONE, 1)\nA + ?ONE", "5"],
    ["B = 3\n-record(r, {a})\n#r{a = B}", "#r{a = 3}"],
    ["-define(TWICE(X), 2 * X)\n?TWICE(4)", "8"],
    ["-define(GETTER(N), N() -> got)\n?GETTER(get_it)", "ok"],
    ["get_it()", "got"],
    ['io:format("ran")\nf() -> [1 2]', "shell:2:…error:…"],
    ["C = 1\nh(X) -> X\nh(D)", "shell:3:3: error: variable 'D' is unbound…^"],
    ["b()", "A = 4\nB = 3\nok"],
    ["1\n-abs(2)", "-2"],
  ]));

test("fun2ms takes all that it does in a module, and a fun from a variable", () =>
  expectTalk([
    ["dbg:fun2ms(fun([_]) -> return_trace())", "[{['_'],[],[{return_trace}]}]"],
    ["F = fun({_, _}) -> object()\nets:fun2ms(F)", "[{{'_','_'},[],['$_']}]"],
    ["-record(u, {a})\nN = 1", "1"],
    [
      "ets:match_spec_run([#u{a = 1}, #u{a = 2}], ets:match_spec_compile(\n  ets:fun2ms(fun(U) when U#u.a > N -> U)))",
      "[#u{a = 2}]",
    ],
    ["by(A) -> ets:fun2ms(fun(#u{a = B}) when B =:= A -> B)\nby(1)", "[{#u{a = '$1'},…['$1']}]"],
    ["ets:fun2ms(fun(X) -> lists:sum(X))", "shell:1:…error: …lists:sum/1…^"],
  ]));

test("OTP's assert and logger macros work, included or not", () =>
  expectTalk([
    ["?assertEqual(2, 1 + 1)", "ok"],
    ["?assertMatch({_}, 1)", "** exception error: {assertMatch,…}"],
    ['-include_lib("kernel/include/logger.hrl")\n-include_lib("eunit/include/eunit.hrl")', "ok"],
    ["check(X) -> ?assert(X)\ncheck(true)", "ok"],
    ['?LOG_ERROR("~w", [oh])\nlogger_std_h:filesync(default)', "=ERROR REPORT…oh\nok"],
  ]));

test("rp, rl, rf, e, lf, bt and nl", () =>
  expectTalk([
    ["rp(lists:seq(1, 40))", "[1,2,…,39,40]\nok"],
    ['io:format("again~n")', "again\nok"],
    ["e(-1)", "again\nok"],
    ["e(-1)", "again\nok"],
    ["e(9)", "** exception error: {no_such_entry,9}…"],
    ["-record(a, {x = 1})\n-record(b, {})\nrl()", "-record(a,{x = 1})\n-record(b,{})\nok"],
    ["rf(a)\nrl()", "-record(b,{})\nok"],
    ["rf()\nrl()\n{a, 1}", "{a,1}"],
    [
      "size_of\n  ([]) -> 0\n  (L) -> L |> length()\nlf()",
      "size_of\n  ([]) -> 0\n  (L) -> L |> length()\nok",
    ],
    ["bt(whereis(init))", "Program counter…ok"],
    ["-module(p)\nf() -> 1\n", "{module,p}"],
    ["nl(p)", "abcast"],
  ]));

test("c(Module) finds the source, and compiles it as before", () => {
  const source = (body) => `-module(dd)\n-export([f/0])\n-include("h.hrl")\nf() -> ${body}\n`;
  const folder = workspace({ "far/away/dd.erln": source("1"), "inc/h.hrln": "-define(H, h)\n" });
  folder.neaterl(["compile", "far/away/dd.erln", "-I", "inc", "-DX=x", "-o", "ebin"]);
  folder.write("far/away/dd.erln", source("{?H, ?X}"));
  const input = "c(dd)\n\nc(dd)\n\ndd:f()";
  expect(folder.neaterl(["shell", "-pa", "ebin"], { input })).toMatchObject({
    stdout: "{ok,dd}\n{ok,dd}\n{h,x}\n",
  });
  expect(folder.erl("dd:f()", ["-pa", "ebin"])).toBe("{h,x}");
  expect(folder.list()).not.toContain("dd.beam");
});

test("-feature works at the prompt, in its modules and in scripts, which always export main/1", () => {
  const feature = "-feature(maybe_expr, enable)\n";
  const flags = ["-enable-feature", "maybe_expr"];
  expectTalk(
    [
      [`${feature}maybe\n  ok ?= no`, "no"],
      [`-module(p)\n${feature}f() -> 42\n`, "{module,p}"],
      ["p:f()", "42"],
    ],
    {},
    flags,
  );
  const folder = workspace({
    s: `#!/usr/bin/env neaterlscript\n%%! ${flags.join(" ")}\n${feature}-export([f/0])\nf() -> 1\nmain(_) -> io:write(f())\n`,
  });
  expect(folder.neaterl(["run", "s"])).toMatchObject({ status: 0, stdout: "1", stderr: "" });
});

test.runIf(OTP >= 29)("compr_assign is turned on by -feature or by the flag", () => {
  const doubled = "[B || A <- [1, 2], B = A * 2]";
  expectTalk([[doubled, "[2,4]"]], {}, ["-enable-feature", "compr_assign"]);
  expectTalk([
    [doubled, "shell:1:…compr_assign…"],
    ["-feature(compr_assign, enable)", "ok"],
    [`f() -> ${doubled}\n{f(), (fun() -> ${doubled})()}`, "{[2,4],[2,4]}"],
  ]);
});

test.runIf(OTP >= 29)("native records are defined, imported, read and slurped", () =>
  expectTalk(
    [
      ["-record #point{x = 0, y = 0}", "ok"],
      ["P = #point{x = 42}\n{P#point.x, is_record(P, point)}", "{42,true}"],
      ["x(#point{x = X}) -> X\nx(P#point{x = 1})", "1"],
      ["((hd([P]))#point{y = 7})#point.y", "7"],
      ["#point{y = Y} = P\nY", "0"],
      ["-record #point{z = 1}\n#point{}", "…#neaterl_shell:point{z = 1}"],
      ["-record #bad{x = self()}", "shell:1:…error:…^"],
      ["rl()", "-record…#point{z = 1}\nok"],
      ["c(geo)\n-import_record(geo, [open])\n#open{}", "#geo:open{a = 1}"],
      ["reset()", "ok"],
      ["rr(geo)", "[open,shut]"],
      ["{#open{} =:= geo:open(), (#shut{})#shut.b}", "{true,2}"],
      ["slurp(geo)", "{ok,geo}"],
      ["{#shut{} =:= geo:shut(), shut() =:= geo:shut(), b(geo:shut())}", "{true,true,2}"],
    ],
    {
      "geo.erln":
        "-module(geo)\n-export([open/0, shut/0, b/1])\n-export_record([open])\n-record #open{a = 1}\n-record #shut{b = 2 :: integer()}\nopen() -> #open{}\n-spec shut() -> #shut{}\nshut() -> #shut{}\nb(#shut{b = B}) -> B\n",
    },
  ),
);

test("the process dictionary is the user's own", () =>
  expectTalk([
    ["A = 1\nput(a, A)\n{get(), erase(), get_keys()}", "{[{a,1}],[{a,1}],[]}"],
    ["b()", "A = 1\nok"],
  ]));
