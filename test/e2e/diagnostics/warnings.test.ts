// A warning for misleading layout reaches every place that an error does, and can be made one.
import { expect, test } from "vitest";
import { rebar3Site, site } from "../../support/projects.ts";

const BODY = "if true -> 1\n  + 2";
const SOURCE = `-module(m)\n-export([main/1])\nmain(_) ->\n  ${BODY}\n`;
const warning = /m\.erln:5:3: warning: .*\[captured-line\]/;
const error = /m\.erln:5:3: error: .*\[captured-line\]/;

test.each([
  "translate src",
  "check src",
  "format src",
  "generate src",
  "compile src",
  "expand src/m.erln",
  "make",
  "run src/m.erln",
])("%s", (command) => {
  const folder = site({ "src/m.erln": SOURCE });
  expect(folder.fails(`neaterl ${command.replace(/^\w+/, "$& --strict")}`)).toMatch(error);
  expect(folder.list()).toEqual(["src/m.erln"]);
  expect(folder.ok(`neaterl ${command}`).match(new RegExp(warning, "g"))).toHaveLength(1);
});

test("the compiler's own ways to make errors of warnings", () => {
  const folder = site({ "m.erln": SOURCE });
  for (const flag of ["-Werror", "+warnings_as_errors"])
    expect(folder.fails(`neaterl compile m.erln ${flag}`)).toMatch(error);
  folder.write("m.erln", `${SOURCE}-compile([warnings_as_errors])\n`);
  for (const command of ["compile", "generate"])
    expect(folder.fails(`neaterl ${command} .`)).toMatch(error);
});

test("the shell, which also keeps a pipe's variables to itself", () => {
  const folder = site();
  const shell = (input, ...flags) => folder.neaterl(["shell", ...flags], { input });
  const entry = BODY.replace("\n  ", "\n");
  expect(shell(entry).stdout).toMatch(/^shell:2:1: warning: [^]*\n3\n$/);
  expect(shell(entry, "--strict")).toMatchObject({ status: 1, stdout: "" });
  expect(shell("_@Pipe1 = 7\n\n(X = 1) |> abs() |> max(2)\n\n3 |> abs()\n\nb()").stdout).toBe(
    "7\n2\n3\nX = 1\n_@Pipe1 = 7\nok\n",
  );
});

test("the `neaterl` module", () => {
  const folder = site({ "m.erln": SOURCE });
  const path = ["-pa", folder.ok("neaterl ebin").trim()];
  expect(folder.erl("element(1, neaterl:file(m))", path)).toMatch(/warning: [^]*\nok$/);
  expect(folder.erl("element(1, neaterl:file(m, [strict]))", path)).toBe("error");
});

test.each(["{erl_opts, [warnings_as_errors]}.", "{neaterl_opts, [strict]}."])(
  "rebar3, even for what it built before it had %s",
  (config) => {
    const folder = rebar3Site({ "src/m.erln": SOURCE });
    expect(folder.ok("rebar3 compile")).toMatch(warning);
    folder.write("rebar.config", config);
    expect(folder.fails("rebar3 compile")).toMatch(error);
  },
);

test("a new project starts strict", () => {
  const folder = site({ "m.erln": SOURCE });
  expect(folder.fails("neaterl new lib p; mv m.erln p/src; cd p; rebar3 compile")).toMatch(error);
});

test("erlang.mk and Mix", () => {
  const folder = site({
    "src/m.erln": SOURCE,
    Makefile: "PROJECT = p\nERLANG_MK_TMP = tmp\nall:\ninclude neaterl.mk\n",
    "mix.exs":
      'defmodule P do\n  use Mix.Project\n  def project, do: [app: :p, version: "0.1.0"]\nend\n',
  });
  expect(folder.ok("neaterl plugin erlang.mk; neaterl plugin mix; make")).toMatch(warning);
  expect(folder.fails("make ERLC_OPTS=-Werror")).toMatch(error);
  expect(folder.fails("mix compile --warnings-as-errors")).toMatch(error);
});
