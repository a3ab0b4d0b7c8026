// Each set-up builds the current code, or fails and says why.
import { expect, test } from "vitest";
import { app, COMMIT, FAILING_SUITE, rebar3Site, UNUSED, valued } from "../../support/projects.ts";
import { OTP } from "../../support/workspace.ts";

const valueIn = (folder, root = ".") =>
  folder.erl("m:v()", ["-pa", `${root}/_build/default/lib/p/ebin`]);

test("a fresh clone runs its tests, and asks Hex for no plugin", () => {
  const files = { ".gitignore": "_build\n_checkouts\n", "test/a_SUITE.erln": FAILING_SUITE };
  const folder = rebar3Site(files, "{plugins, [rebar3_neaterl]}.", "p");
  folder.ok(`cd p; ${COMMIT}; git clone -q . ../clone`);
  expect(folder.sealed.fails("cd clone; rebar3 ct")).toContain("neaterl is neither on the PATH");
  const output = folder.fails("cd clone; rebar3 ct");
  expect(output).toContain("boom");
  expect(output).not.toContain("rebar3_neaterl");
});

test.each([
  ["", '{ct_opts, [{dir, "itest"}]}.', "itest"],
  ["", '{ct_opts, [{suite, ["itest/a_SUITE"]}]}.', "itest"],
  ["--dir itest", "", "itest"],
  ["--spec all.spec", "", "itest"],
])("ct %s finds a suite, with %j", (flags, config, place) => {
  const files = { [`${place}/a_SUITE.erln`]: FAILING_SUITE, "all.spec": '{suites, "itest", all}.' };
  expect(rebar3Site(files, config).fails(`rebar3 ct ${flags}`)).toContain("boom");
});

test.each(["compile", "erlc_compile"])("a source that a %s hook writes is built", (step) => {
  const folder = rebar3Site({ draft: "" }, `{pre_hooks, [{${step}, "cp draft src/m.erln"}]}.`);
  for (const value of ["1", "2"]) {
    folder.write("draft", valued("m", value));
    folder.ok("rebar3 compile");
    expect(valueIn(folder)).toBe(value);
  }
});

test("a source that a hook copies with its old date is built", () => {
  const config = '{pre_hooks, [{compile, "cp -p draft src/m.erln"}]}.';
  const folder = rebar3Site({ draft: valued("m", 2), "src/m.erln": valued("m", 1) }, config);
  folder.ok("touch -t 200101010000 draft; rebar3 compile");
  expect(valueIn(folder)).toBe("2");
});

test("a patch of the compiler on a `-pa` folder is still the one that is used", () => {
  const patch = '-module(beam_z).\n-export([module/2]).\nmodule(_, _) -> exit("patched").\n';
  const folder = rebar3Site({ "src/m.erln": valued("m", 1), "patches/beam_z.erl": patch });
  folder.ok("erlc -o patches patches/beam_z.erl; rebar3 version");
  expect(folder.fails('ERL_FLAGS="-pa patches" rebar3 compile')).toContain("patched");
});

test("a linked src is followed, and Node starts only for a change", () => {
  const folder = rebar3Site({ "src/m.erln": valued("m", 1) }, "", "p");
  folder.ok("mv p/src real; cd p; ln -s ../real src; rebar3 compile");
  const runs = folder.runs();
  folder.ok("cd p; touch src/m.erln; rebar3 compile");
  expect(folder.runs()).toBe(runs);
  folder.ok("cd p; sed -i s/1/2/ src/m.erln; touch -d 2001-01-01 src/m.erln; rebar3 compile");
  expect([valueIn(folder, "p"), folder.runs()]).toEqual(["2", runs + 1]);
});

test("an edit of a generated file stops the build, and a copy is only pointed out", () => {
  const folder = rebar3Site({ "src/m.erln": valued("m", 1) });
  folder.ok(
    "rebar3 compile; sed 's/module(m)/module(mine)/;1s/^-file[^-]*//' src/m.erl > src/mine.erl",
  );
  expect(folder.ok("rebar3 compile")).toContain("src/mine.erl was edited");
  expect(folder.fails("echo '% work' >> src/m.erl; rebar3 compile")).toContain(
    "src/m.erl was edited",
  );
  folder.ok("rebar3 clean; grep -q work src/m.erl; test -e src/mine.erl");
});

test("Erlang that takes the place of a source is no longer ignored by git", () => {
  const folder = rebar3Site({ "src/m.erln": valued("m", 1) });
  folder.ok("rebar3 compile; rm src/m.erln; echo '-module(m).' > src/m.erl; rebar3 compile");
  expect(folder.ok(`${COMMIT}; git ls-files src`)).toContain("src/m.erl\n");
});

test("an include folder outside the project is read, never written, and never stale", () => {
  const files = { "src/m.erln": `-include("other/x.hrl")\n${valued("m", "?X")}` };
  const folder = rebar3Site(files, '{erl_opts, [{i, ".."}]}.', "p");
  folder.write("other/x.hrln", "-define(X, 1)\n");
  folder.ok("cd other; neaterl generate .; touch w.erln; cd ../p; rebar3 compile");
  expect(folder.has("other/w.erl")).toBe(false);
  expect(
    folder.fails("sed -i s/1/2/ other/x.hrln; sleep 1; touch other/x.hrln; cd p; rebar3 compile"),
  ).toContain("this is not the translation");
});

test.each(["", "{erl_opts, [deterministic]}."])(
  "a module gets its Erlang's warnings at its own name, with %j",
  (config) => {
    const output = rebar3Site({ "src/m.erln": UNUSED }, config).ok("rebar3 compile");
    expect(output).toMatch(/m\.erln:[^]*spare is unused[^]*m\.erln:[^]*idle\(\) is unused/);
  },
);

test.runIf(OTP >= 29)("a native record gets no warning", () => {
  const files = {
    "src/m.erln": "-module(m)\n-export([v/0])\n-record #vec{x = 1}\nv() -> #vec{}\n",
  };
  const folder = rebar3Site(files, "{erl_opts, [warnings_as_errors]}.");
  expect(folder.ok("rebar3 compile")).not.toContain("header");
});

test.each([true, false])("EDoc reads a module, with preprocess %s", (preprocess) => {
  const source =
    "%% @doc Emm.\n-module(m)\n-export([f/0, g/0])\n%% @doc Eff.\nf() -> 1\n\n%% @doc Gee.\ng() -> 2\n";
  const folder = rebar3Site(
    { "src/m.erln": source },
    `{edoc_opts, [{preprocess, ${preprocess}}]}.`,
  );
  folder.ok("rebar3 edoc");
  expect(folder.read("doc/m.html")).toMatch(/Emm[^]*Eff[^]*Gee/);
});

test("the plugin joins a script that the project has, whatever its variables are called", () => {
  const script = `Key = {d, 'X', 7}.\nText = [Key],\n[{erl_opts, Text} | CONFIG]. % é`;
  const folder = rebar3Site({ "rebar.config.script": script, "src/m.erln": valued("m", "?X") });
  const once = folder.read("rebar.config.script");
  folder.ok("neaterl plugin rebar3; rebar3 compile");
  expect([valueIn(folder), folder.read("rebar.config.script")]).toEqual(["7", once]);
});

test("an application with the plugin has its tests run in an umbrella without it", () => {
  const files = { "src/p.app.src": app("p"), "test/a_SUITE.erln": FAILING_SUITE };
  expect(rebar3Site(files, "", "apps/p").fails("touch rebar.config; rebar3 ct")).toContain("boom");
});

test("a script may give one term, and an empty REBAR_BASE_DIR counts as unset", () => {
  const files = {
    "rebar.config.script": "{erl_opts, [{d, 'X', 7}]}.",
    "src/m.erln": valued("m", "?X"),
  };
  const folder = rebar3Site(files);
  folder.ok("REBAR_BASE_DIR= rebar3 compile");
  expect([valueIn(folder), folder.has("neaterl")]).toEqual(["7", false]);
});

test("a hand-written module needs nothing of ours, and cover reports on a generated one", () => {
  const folder = rebar3Site({
    "include/m.hrln": "-define(V, 12345)\n",
    "src/plain.erl": '-module(plain).\n-export([v/0]).\n-include("m.hrl").\nv() -> ?V.\n',
    "src/m.erln": "-module(m)\n-export([v_test/0])\nv_test() -> 12345 = plain:v()\n",
    "src/f.erln": OTP >= 27 ? "-module(f)\n-feature(maybe_expr, enable)\n" : "-module(f)\n",
  });
  folder.ok("rebar3 do eunit --cover, cover");
  expect(folder.read("_build/test/cover/aggregate/m.html")).toContain("12345");
  expect(folder.erl("c:c(plain)", ["-pa", "_build/test/lib/p/ebin"])).toMatch(/\{ok,plain\}$/);
});
