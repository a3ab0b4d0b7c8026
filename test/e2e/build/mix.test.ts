import { expect, test } from "vitest";
import { expectGoodBuilds, MIXED } from "../../support/mixed-project.ts";
import { site, UNUSED, valued } from "../../support/projects.ts";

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

test("the command says what it needs", () => {
  const folder = site();
  expect(folder.fails("neaterl plugin mix")).toBe("neaterl: there is no mix.exs here\n");
  expect(folder.list()).toEqual([]);
});
