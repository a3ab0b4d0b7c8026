import path from "node:path";
import { expect, test } from "vitest";
import { compileContextAt } from "../../../src/system/project/compile-context.ts";
import { projectAround, projectThatBuilds } from "../../../src/system/project/project.ts";
import { temporaryFolder } from "../../support/folder.ts";

test.each([
  [
    "rebar.config",
    `% {erl_opts, [{i, "no"}]}.
     {erl_opts, [{i, "inc"}, {d, 'A'}, {d, 'B', 2}]}. {profiles, [{test, [{src_dirs, [{"erl", []}]}]}]}. {open`,
  ],
  ["Emakefile", `{['erl/*'], [{i, "inc"}, {d, 'A'}, {d, 'B', 2}]}.`],
  [
    "Makefile",
    "TEST_DIR = $(CURDIR)/erl\nTEST_ERLC_OPTS += -I inc \\\n  -DA -DB=2\ninclude ../erlang.mk\n",
  ],
  [
    "mix.exs",
    `[erlc_paths: ["erl"], erlc_include_path: "inc", erlc_options: [{:d, :A}, {:d, :B, 2}]]`,
  ],
])("%s gives folders and macros", (name, text) => {
  const folder = temporaryFolder({ [name]: text, "erl/m.erln": "", "inc/x": "", "no/x": "" });
  const { sourceDirs, includeDirs, builds } = compileContextAt(folder.at("erl"));
  expect(sourceDirs).toEqual([folder.at("erl")]);
  expect(includeDirs).toEqual([
    folder.at("inc"),
    folder.at("erl"),
    folder.root,
    path.dirname(folder.root),
  ]);
  expect(builds.at(-1)).toEqual(expect.arrayContaining(["{d, 'A'}", "{d, 'B', 2}"]));
});

test("an application's options come after its umbrella's", () => {
  const folder = temporaryFolder({
    "rebar.config": "{erl_opts, [{d, a, 1}, {d, b, 1}]}.",
    "apps/one/rebar.config": "{erl_opts, [{d, a, [x, y]}]}.",
    "apps/one/src/m.erln": "",
  });
  expect(compileContextAt(folder.at("apps/one/src"))).toMatchObject({
    builds: [["{d, a, 1}", "{d, b, 1}", "{d, a, [x, y]}"], expect.arrayContaining(["{d, 'TEST'}"])],
    libraries: [folder.at("apps")],
  });
});

test("a member that project_app_dirs names belongs to its umbrella, for every caller", () => {
  const folder = temporaryFolder({
    "rebar.config": '{project_app_dirs, ["parts/*/erl"]}. {erl_opts, [{d, top}]}.',
    "parts/a/erl/rebar.config": "",
    "parts/a/erl/src/a.app.src": "",
    "parts/b/erl/src/b.app.src": "",
  });
  const inMember = folder.at("parts/a/erl/src");
  const project = projectThatBuilds(inMember);
  expect(project.root).toBe(folder.root);
  expect(project.builds(folder.at("parts/b/erl/src/m.erl"))).toBe(true);
  expect(project.builds(folder.at("parts/b/erl/doc/m.erl"))).toBe(false);
  expect(compileContextAt(inMember)).toMatchObject({
    applications: [folder.at("parts/a/erl"), folder.at("parts/b/erl")],
    builds: [["{d, top}"], ["{d, 'TEST'}", "{d, top}"]],
  });
});

test("an application that its project does not list builds itself, and still sees that project", () => {
  const folder = temporaryFolder({ "rebar.config": "", "examples/x/src/x.app.src": "" });
  expect(projectThatBuilds(folder.at("examples/x")).root).toBe(folder.at("examples/x"));
  expect(projectAround(folder.at("examples/x")).root).toBe(folder.root);
});
