import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { ERLANG_MK } from "../../support/erlang-mk.ts";
import { expectGoodBuilds, MIXED } from "../../support/mixed-project.ts";
import { app, COMMIT, FAILING_SUITE, site, UNUSED, valued } from "../../support/projects.ts";

const REAL = process.env.ERLANG_MK;

function project(files, erlangMk = ERLANG_MK) {
  const Makefile = "PROJECT = p\nERLC_OPTS = +debug_info\ninclude erlang.mk\ninclude neaterl.mk\n";
  const folder = site({ Makefile, "erlang.mk": erlangMk, ...files });
  folder.ok("neaterl plugin erlang.mk");
  return folder;
}

test("translates once, follows edits of any age and deletions, and cleans", () => {
  const folder = project({ "src/m.erln": valued("m", 1), "src/spare.erln": valued("spare", 1) });
  const runs = folder.runs();
  folder.ok("make; make");
  expect(folder.runs()).toBe(runs + 1);
  folder.ok("sed -i s/1/2/ src/m.erln; touch -d 2001-01-01 src/m.erln; rm src/spare.erln; make");
  expect(folder.erl("{m:v(), code:which(spare)}", ["-pa", "ebin"])).toBe("{2,non_existing}");
  folder.ok("make clean");
  expect(folder.list("src")).toEqual(["m.erln"]);
  expect(folder.fails("echo 'f(' > src/bad.erln; make")).toContain("src/bad.erln:1");
});

test("a linked src is followed", () => {
  const folder = project({ "real/m.erln": valued("m", 1) });
  folder.ok("ln -s real src; make; sed -i s/1/2/ src/m.erln; make");
  expect(folder.erl("m:v()", ["-pa", "ebin"])).toBe("2");
});

test("a twin that appears later stops the build", () => {
  const folder = project({ "src/m.erln": valued("m", 1) });
  folder.ok("make; make");
  expect(folder.fails("echo '-module(m).' > src/m.erl; make")).toContain("are both sources");
});

test("a module gets its Erlang's warnings at its own name", () => {
  expect(project({ "src/m.erln": UNUSED }).ok("make")).toMatch(/m\.erln:2.*spare is unused/);
});

test("applications are translated once, whether or not they include the plugin", () => {
  const folder = project({
    "src/m.erln": valued("m", 1),
    "apps/a/Makefile": "PROJECT = a\ninclude ../../erlang.mk\n",
    "apps/a/src/a.erln": valued("a", 1),
    "apps/b/Makefile": "PROJECT = b\ninclude ../../erlang.mk\ninclude ../../neaterl.mk\n",
    "apps/b/src/b.erln": valued("b", 1),
  });
  folder.ok("sed -i /neaterl/d apps/a/Makefile; make");
  const runs = folder.runs();
  folder.ok("make");
  expect(folder.runs()).toBe(runs);
  folder.ok("sed -i s/1/2/ apps/*/src/*.erln; make");
  expect(folder.erl("a:v() + b:v()", ["-pa", "apps/a/ebin", "apps/b/ebin"])).toBe("4");
});

test("a package with its Erlang needs no neaterl, even to clean", () => {
  const folder = project({ "src/m.erln": valued("m", 1), "test/t.erln": "-module(t)\n" });
  expect(folder.sealed.fails("make")).toContain("neaterl");
  folder.ok("neaterl generate src");
  expect(folder.sealed.ok("make; make clean; make; make IS_DEP=1")).not.toMatch(/warn/i);
  expect(folder.erl("m:v()", ["-pa", "ebin"])).toBe("1");
});

test("after migrate, a build that starts in an application has the current code", () => {
  const member = (name, include) =>
    `PROJECT = ${name}\nROOT_DIR ?= ../..\nAPPS_DIR ?= ..\nERLC_OPTS = -I ../../include\ninclude ../../${include}\n`;
  const folder = site({
    Makefile: "PROJECT = p\ninclude erlang.mk\n",
    "erlang.mk": ERLANG_MK,
    "common.mk": "include ../../erlang.mk\n",
    ".gitignore": "ebin\n.erlang.mk\n*.d\n",
    "include/top.hrl": "-define(TOP, 1).\n",
    "apps/a/Makefile": member("a", "erlang.mk"),
    "apps/a/src/a.erl": '-module(a).\n-export([v/0]).\n-include("top.hrl").\nv() -> {1, ?TOP}.\n',
    "apps/b/Makefile": member("b", "common.mk"),
    "apps/b/src/b.erl": "-module(b).\n-record(spare, {a}).\n",
  });
  folder.ok(`${COMMIT}; neaterl migrate; git add -A; git commit -qm Migrate`);
  expect(folder.ok("git ls-files '*neaterl.mk'")).toBe("neaterl.mk\n");
  expect(folder.ok("make")).toMatch(/b\.erln:2.*spare is unused/);
  folder.ok("sed -i s/1/2/ apps/a/src/a.erln include/top.hrln; make -C apps/a");
  expect(folder.erl("a:v()", ["-pa", "apps/a/ebin"])).toBe("{2,2}");
  expect(folder.fails("echo 'f(' >> apps/b/src/b.erln; make -C apps/b")).toContain("b.erln:3");
  expect(folder.ok("git checkout -q .; neaterl eject >/dev/null; git add -A; git diff HEAD~")).toBe(
    "",
  );
});

test("nothing of the plugin's reaches rebar.config or a hand-written module, in a folder of any name", () => {
  // The real erlang.mk puts its folder into recipes unquoted.
  const name = REAL ? "c++" : "it's c++ & 100%; `x`";
  const folder = project({ "src/m.erln": valued("m", 1), "src/plain.erl": "-module(plain).\n" });
  const run = (script) => folder.ok(`cd '${name.replace("'", "'\\''")}'; ${script}`);
  folder.ok("mkdir .all; mv * .all");
  fs.renameSync(folder.at(".all"), folder.at(name));
  expect(run("make all rebar.config >/dev/null; cat rebar.config")).not.toMatch(/neaterl/i);
  expect(run("erl -noshell -pa ebin -eval 'io:write(c:c(plain)), halt().'")).toMatch(/{ok,plain}$/);
});

test("Hex's default files build with no neaterl", () => {
  const folder = project({
    "src/m.erln": `-module(m)\n-export([v/0])\n-include("m.hrl")\nv() -> ?V\n`,
    "include/m.hrln": "-define(V, 42)\n",
    "pack.mk": "pack:\n\tmkdir package && tar cf - $(HEX_TARBALL_FILES) | tar xf - -C package\n",
  });
  folder.ok("make -f Makefile -f pack.mk pack");
  expect(folder.has("package/include/m.hrln")).toBe(true);
  folder.sealed.ok("make -C package IS_DEP=1");
  expect(folder.erl("m:v()", ["-pa", "package/ebin"])).toBe("42");
});

describe.runIf(REAL)("the real erlang.mk", () => {
  test("does not bring a deleted module back from its cache after a test run", () => {
    const folder = project({
      "src/m.erln": UNUSED,
      "src/gone.erln": valued("gone", 1),
      "test/t.erln": "-module(t)\n",
    });
    fs.appendFileSync(folder.at("Makefile"), "TEST_ERLC_OPTS := $(ERLC_OPTS)\n");
    expect(folder.ok("make >/dev/null; make eunit")).toMatch(/m\.erln:2.*spare is unused/);
    folder.ok("rm src/gone.erln; make");
    expect(folder.list("ebin")).toEqual(["m.beam", "p.app"]);
  });

  test("builds a mixed application, and tests it", async () => {
    const folder = project(MIXED);
    // Whenever it compiles, erlang.mk also compiles the behaviours and transforms.
    await expectGoodBuilds(folder, () => folder.run("make", []), "ebin", [
      "z_neat_kind.beam",
      "z_plain_kind.beam",
    ]);
    expect(folder.ok("make eunit")).toMatch(/Test passed/);
    folder.write("test/a_SUITE.erln", FAILING_SUITE);
    expect(folder.fails("make ct")).toContain("boom");
  });

  test("builds a source that a rule writes", () => {
    const folder = project({ draft: valued("m", 1), "src/n.erln": valued("n", 1) });
    fs.appendFileSync(folder.at("Makefile"), "p.d:: src/m.erln\nsrc/m.erln: draft\n\tcp $< $@\n");
    folder.ok("make");
    expect(folder.erl("m:v()", ["-pa", "ebin"])).toBe("1");
  });

  test("builds a rebar3 library that has no Erlang yet", () => {
    const folder = project({
      "lib_d/rebar.config": "",
      "lib_d/src/d.app.src": app("d"),
      "lib_d/src/d.erln": valued("d", 42),
      "src/m.erln": valued("m", "d:v()"),
    });
    folder.write("Makefile", `DEPS = d\ndep_d = cp $(CURDIR)/lib_d\n${folder.read("Makefile")}`);
    // erlang.mk would fetch rebar3, for its modules.
    const unpack = `{ok, Parts} = escript:extract(os:find_executable("rebar3"), []),
      zip:unzip(proplists:get_value(archive, Parts), [{cwd, ".erlang.mk/rebar3/_build/prod/lib"}])`;
    folder.ok("mkdir -p .erlang.mk/rebar3/_build/prod/lib; cd lib_d; neaterl plugin rebar3");
    folder.erl(unpack);
    folder.ok("make");
    expect(folder.erl("m:v()", ["-pa", "ebin", "deps/d/ebin"])).toBe("42");
  });
});
