import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { UNUSED } from "../../support/projects.ts";
import { ENV, NEATERL, OTP, workspace } from "../../support/workspace.ts";

describe("scripts", () => {
  test("get their arguments, their flags and the standard streams", () => {
    const script =
      '#!/usr/bin/env neaterlscript\n%%! -greeting "a b"\nmain(Args) ->\n' +
      '  io:format("~0tp ~ts ~ts", [init:get_argument(greeting), lists:join("|", Args), io:get_line("")])\n';
    const folder = workspace({ greet: script });
    fs.chmodSync(folder.at("greet"), 0o755);
    const args = ["-s", "--help", "é λ", '"), halt(9). %'];
    expect(folder.run("./greet", args, { input: "ünï\n" })).toMatchObject({
      status: 0,
      stdout: `{ok,[["a b"]]} ${args.join("|")} ünï\n`,
      stderr: "",
    });
  });

  test.each([
    ["main(_) -> halt(3)", [], 3, ""],
    ["-module(s)\nmain(_) -> ?MODULE = s", [], 0, ""],
    ["main(_) ->\n  error(boom)", [], 127, "exception error: boom\n.*s.erln(, line |:)2"],
    ["main(_) ->\n  X", [], 127, "s.erln:2:3: error: variable 'X' is unbound"],
    ["main(_) -> 1 != 2", [], 127, "foreign-syntax"],
    ["other() -> ok", [], 127, "main/1 undefined"],
    ["main(_) -> halt(3)", ["-s"], 0, ""],
  ])("%j %j exits with %i", (source, flags, status, message) => {
    const result = workspace({ "s.erln": source }).neaterl(["run", ...flags, "s.erln"]);
    expect([result.status, result.stderr]).toEqual([
      status,
      expect.stringMatching(message || "^$"),
    ]);
  });

  test("do not outlive a parent that is killed", async () => {
    const folder = workspace({
      "s.erln": 'main(_) ->\n  io:format("~s~n", [os:getpid()])\n  timer:sleep(infinity)\n',
    });
    const parent = spawn(process.execPath, [NEATERL, "run", folder.at("s.erln")], {
      env: { ...ENV, TMPDIR: folder.root },
    });
    await once(parent.stdout, "data");
    parent.kill("SIGKILL");
    // The VM holds the other end of the pipe for as long as it lives.
    expect(await once(parent.stdout, "end")).toEqual([]);
  });

  test("eval prints a value", () => {
    const folder = workspace();
    expect(folder.neaterl(["eval", "-1 + 3"])).toMatchObject({ status: 0, stdout: "2\n" });
    expect(folder.neaterl(["eval", "halt(4)"])).toMatchObject({ status: 4, stderr: "" });
    expect(folder.neaterl(["eval", "hd([])"])).toMatchObject({ status: 1, stdout: "" });
  });
});

const PROJECT = {
  "include/outer.hrl": '-include("inner.hrl").\n',
  "include/inner.hrln": "-define(INNER, inner)\n",
  "deps/dep/include/dep.hrln": "-define(DEP, dep)\n",
  "deps/dep/ebin/.keep": "",
  "side/up.hrln": "-record(up, {a = 1})\n",
  "src/a.erln":
    '-module(a)\n-behaviour(z)\n-export([f/0])\n-include("outer.hrl")\n-include("../side/up.hrl")\n' +
    '-include_lib("dep/include/dep.hrl")\nf() -> {?INNER, ?DEP, ?GIVEN, #up{}}\n',
  "src/z.erln": "-module(z)\n-callback f() -> term()\n",
};
const FLAGS = ["-Iinclude", "-pa", "deps/dep/ebin", "-DGIVEN={1, 2}"];

describe("compile", () => {
  test("finds neaterl headers, builds behaviours first, and takes erlc's flags", () => {
    const folder = workspace(PROJECT);
    const args = ["compile", "src", "-o", "ebin", "-Werror", "+debug_info", ...FLAGS];
    expect(folder.neaterl(args)).toMatchObject({ status: 0, stderr: "" });
    expect(folder.list("ebin")).toEqual(["a.beam", "z.beam"]);
    expect(
      folder.erl(
        "{a:f(), proplists:get_bool(debug_info, proplists:get_value(options, a:module_info(compile)))}",
        ["-pa", "ebin"],
      ),
    ).toBe("{{inner,dep,{1,2},{up,1}},true}");
  });

  test("places messages at their columns, in sources and headers", () => {
    const folder = workspace({
      "m.erln":
        '-module(m)\n-export([long_name/1])\n-include("h.hrl")\nlong_name\n  (X) when X and X -> Unused = X\n',
      "h.hrln": "-record(idle, {})\nidle() -> ok\n",
    });
    const { status, stderr } = folder.neaterl(["compile", "m.erln", "--keep-temp"]);
    expect(status).toBe(0);
    expect(stderr).toMatch(
      /m\.erln:5:23: warning: variable 'Unused' is unused.*\n.*\n.* {23}\^{6}\n/,
    );
    expect(stderr).toContain("h.hrln:2:1: warning: function idle/0 is unused");
    expect(folder.list()).toEqual(["h.hrl", "h.hrln", "m.beam", "m.erl", "m.erln"]);
    expect(folder.neaterl(["compile", "m.erln", "-Werror"]).status).toBe(1);
  });

  test.each([
    [["compile", "m.erln"], ""],
    [["shell"], "c(m)"],
    [["run", "-s", "m.erln"], ""],
  ])("%j reports unused records and types", (args, input) => {
    const folder = workspace({ "m.erln": `${UNUSED}main(_) -> ok\n` });
    const { stdout, stderr } = folder.neaterl(args, { input });
    expect(stdout + stderr).toMatch(/m\.erln:2:2: .*spare is unused[^]*m\.erln:3:2: .*idle/);
  });

  test("a header's source wins over its stale Erlang, wherever that lies", () => {
    const folder = workspace({
      "src/m.erl":
        '-module(m). -export([f/0]). -include("near.hrl"). -include("top.hrl"). -include_lib("d/include/outer.hrl").\nf() -> {?NEAR, ?TOP, ?FAR}.',
      "d-1/include/outer.hrl": '-include("far.hrl").',
      "d-1/ebin/.keep": "",
    });
    for (const [name, file] of Object.entries({
      NEAR: "src/near",
      TOP: "top",
      FAR: "d-1/include/far",
    })) {
      folder.write(`${file}.hrl`, `-define(${name}, old).`);
      folder.write(`${file}.hrln`, `-define(${name}, new)`);
    }
    expect(folder.neaterl(["compile", "src/m.erl", "-pa", "d-1/ebin"]).stderr).toBe("");
    expect(folder.erl("m:f()")).toBe("{new,new,new}");
  });

  test.runIf(OTP >= 27)("finds the files of -doc beside a source and a header", () => {
    const folder = workspace({
      "doc/m.md": "Emm",
      "src/m.erln":
        '-module(m)\n-moduledoc {file, "../doc/m.md"}\n-export([f/0])\n-include("h.hrl")\n',
      "include/h.hrln": '-doc({file, "f.md"})\nf() -> 1\n',
      "include/f.md": "Eff",
    });
    expect(folder.neaterl(["compile", "src", "-Iinclude", "-Werror"]).stderr).toBe("");
    expect(folder.erl("code:get_doc(m)")).toMatch(/Emm.*Eff/);
  });

  test.runIf(OTP >= 29)("a native record is the module's own, for erlc too", () => {
    const folder = workspace({
      "m.erln": "-module(m)\n-export([f/0])\n-record #vec{x = 1}\nf() -> #vec{}\n",
    });
    expect(folder.neaterl(["compile", "m.erln", "-Werror"]).stderr).toBe("");
    folder.neaterl(["m.erln"]);
    expect(folder.run("erlc", ["-Werror", "m.erl"]).status).toBe(0);
  });

  test("a message keeps its lines", () => {
    const folder = workspace({
      "t.erln":
        '-module(t)\n-export([parse_transform/2, format_error/1])\nparse_transform(_, _) -> {error, [{"m.erln", [{1, t, x}]}], []}\nformat_error(_) -> "one\\ntwo"\n',
      "m.erln": "-module(m)\n-compile({parse_transform, t})\n",
    });
    expect(folder.neaterl(["compile", "."]).stderr).toContain(
      "error: one [compiler]\n   two\n 1 |",
    );
  });

  test("one bad file does not stop the others", () => {
    const folder = workspace({
      "a.erln": "-module(other)\n",
      "b.erln": "-module(b)\n",
      "c.erln": "f(",
    });
    const { status, stderr } = folder.neaterl(["compile", "."]);
    expect([status, stderr]).toEqual([
      1,
      expect.stringContaining("a.erln:1:1: error: Module name 'other'"),
    ]);
    expect(folder.list()).toContain("b.beam");
  });

  test("an option that is no term is wrong usage", () => {
    expect(
      workspace({ "b.erln": "-module(b)\n" }).neaterl(["compile", ".", "+{halt(),"]).status,
    ).toBe(2);
  });
});

test("expand prints neaterl with no macros", () => {
  expect(workspace(PROJECT).neaterl(["expand", "src/a.erln", ...FLAGS]).stdout).toBe(
    "-module(a)\n-behaviour(z)\n-export([f/0])\n-record(up, {a = 1})\n\nf() -> {inner, dep, {1, 2}, #up{}}\n",
  );
});
