import { expect, test } from "vitest";
import { expectGoodBuilds, MIXED } from "../../support/mixed-project.ts";
import { COMMIT, site, UNUSED, valued } from "../../support/projects.ts";

const project = (name, more = "") => `defmodule ${name.toUpperCase()}.MixProject do
  use Mix.Project

  def project do
    [app: :${name}, version: "0.1.0"${more}]
  end
end
`;

test("builds a mixed application, tests it and cleans it", async () => {
  const folder = site({
    ...MIXED,
    "mix.exs": project("p"),
    "test/test_helper.exs": "ExUnit.start()\n",
    "test/p_test.exs":
      'defmodule PTest do\n  use ExUnit.Case\n  test "value", do: assert(:neat.value() == 2)\nend\n',
  });
  folder.ok("neaterl plugin mix");
  await expectGoodBuilds(
    folder,
    () => folder.run("mix", ["compile"], { env: folder.env }),
    "_build/dev/lib/p/ebin",
    // Mix compiles a module again with what it needs.
    ["z_neat_kind.beam", "z_plain_kind.beam"],
  );
  expect(folder.ok("mix test")).toMatch(/1 test, 0 failures|1 passed/);
  folder.write("src/m.erln", UNUSED);
  expect(folder.ok("mix compile")).toMatch(/m\.erln:2.*spare is unused/);
  folder.ok("mix clean");
  expect(folder.list("include")).toEqual(["neat.hrln", "plain.hrl"]);
});

test("a project and its dependency both have the plugin, and need no neaterl once current", () => {
  const folder = site({
    "p/mix.exs": project("p", ', erlc_paths: ["erl"]'),
    "p/erl/m.erln": valued("m", 40),
    "u/mix.exs": project("u", ', deps: [{:p, path: "../p"}]'),
    "u/src/n.erln": valued("n", "m:v() + 2"),
  });
  const run = "cd u; mix run -e 'IO.write :n.v()'";
  folder.ok("(cd p; neaterl plugin mix); cd u; neaterl plugin mix");
  expect(folder.sealed.fails(run)).toContain("neaterl is neither on the PATH");
  expect(folder.ok(run)).toMatch(/42$/);
  const output = folder.sealed.ok(`rm -r u/_build; ${run}`);
  expect(output).toMatch(/42$/);
  expect(output).not.toMatch(/warn/i);
});

test("compile.erlang works alone, and IEx never reloads old code", () => {
  const folder = site({
    "mix.exs": project("p"),
    "src/m.erln": valued("m", 1),
    "src/plain.erl": "-module(plain).\n",
    "reload.exs": `1 = :m.v()
      File.write!("src/m.erln", String.replace(File.read!("src/m.erln"), "1", "2"))
      {:reloaded, [:plain]} = IEx.Helpers.r(:plain)
      :refused = try do IEx.Helpers.r(:m) catch _, _ -> :refused end
      Mix.Task.clear()
      Mix.Task.run("compile")
      2 = :m.v()`,
  });
  folder.ok("neaterl plugin mix; mix compile.erlang");
  const reloaded = folder.erl("{m:v(), c:c(plain)}", ["-pa", "_build/dev/lib/p/ebin"]);
  expect(reloaded).toMatch(/{1,{ok,plain}}$/);
  folder.ok("mix run reload.exs");
});

test("an umbrella's members share one plugin, and build from anywhere", () => {
  const folder = site({
    "u/mix.exs": project("u").replace("app: :u", 'apps_path: "apps"'),
    "u/.gitignore": "_build\n",
    "u/apps/a/mix.exs": project("a", ', build_path: "../../_build"'),
    "u/apps/a/src/a.erl": "-module(a).\n-export([v/0]).\nv() -> 1.\n",
    "user/mix.exs": project("user", ', deps: [{:a, path: "../a"}]'),
  });
  const print = "mix run -e 'IO.write :a.v()'";
  folder.ok(`cd u; ${COMMIT}; neaterl migrate; git add -A; git commit -qm Migrate`);
  expect(folder.read("u/apps/a/src/neaterl.exs").split("\n").length).toBeLessThan(40);
  expect(folder.sealed.fails(`cp -r u/apps/a a; rm -f a/src/a.erl; cd user; ${print}`)).toContain(
    "neaterl",
  );
  expect(folder.ok(`cd u; ${print}`)).toMatch(/1$/);
  expect(folder.ok(`cd u/apps/a; sed -i s/1/2/ src/a.erln; ${print}`)).toMatch(/2$/);
  // A package has the member's own files, and nothing of the umbrella.
  expect(folder.sealed.ok(`cp u/apps/a/src/* a/src; cd user; ${print}`)).toMatch(/2$/);
  expect(folder.ok(`sed -i s/2/3/ a/src/a.erln; cd user; rm -r _build; ${print}`)).toMatch(/3$/);
  expect(
    folder.ok("cd u; git checkout -q .; neaterl eject >/dev/null; git add -A; git diff HEAD~"),
  ).toBe("");
});

test("the command says what it needs", () => {
  const folder = site();
  expect(folder.fails("neaterl plugin mix")).toBe("neaterl: there is no mix.exs here\n");
  expect(folder.list()).toEqual([]);
});
