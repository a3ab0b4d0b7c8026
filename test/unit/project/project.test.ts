import path from "node:path";
import { expect, test } from "vitest";
import { projectAt } from "../../../src/system/project/project.ts";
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
  const { sourceDirs, includeDirs, builds } = projectAt(folder.at("erl"));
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
  expect(projectAt(folder.at("apps/one/src"))).toMatchObject({
    builds: [["{d, a, 1}", "{d, b, 1}", "{d, a, [x, y]}"], expect.arrayContaining(["{d, 'TEST'}"])],
    libraries: [folder.at("apps")],
  });
});
