// Commit 735a3c0 wrote the files under fixtures/released/1.
import { describe, expect, test } from "vitest";
import { site } from "../../support/projects.ts";
import { expectExports, expectSameErlang, releasedFiles } from "../../support/released.ts";

const released = releasedFiles(1);

describe("format 1", () => {
  test("sources translate to the same Erlang", () => {
    expectSameErlang(released.copy("."));
  });

  test("a project builds, tests and cleans with the plugin that it has", () => {
    const folder = released.copy("shop");
    expect(folder.ok("rebar3 eunit")).toContain("1 tests, 0 failures");
    expect(folder.fails("echo 'f() -> X' >> src/shop.erln; rebar3 compile")).toContain("shop.erln");
    folder.ok("rebar3 clean");
    expect(folder.list("src")).toEqual(["gone.erl", "shop.app.src", "shop.erln"]);
  });

  test("its neaterl.mk goes on working", () => {
    const folder = released.copy("shop");
    folder.write(
      "Makefile",
      "PROJECT = shop\nERLANG_MK_TMP = tmp\nTEST_DIR = test\nall:\n\t@cat src/shop.erl\ninclude neaterl.mk\n",
    );
    expect(folder.ok("sed -i s/Hello/Howdy/ src/shop.erln; make")).toContain("Howdy");
  });

  test("its plugins are upgraded in place", () => {
    const folder = released.copy("shop");
    folder.ok("neaterl plugin erlang.mk; neaterl plugin rebar3; rm -r _checkouts");
    expect(folder.read("neaterl.mk")).toContain("# Checksum: ");
    expect(folder.ok("rebar3 eunit")).toContain("1 tests, 0 failures");
  });

  test("a generated file is replaced only from the source that it names, and never removed", () => {
    const folder = released.copy("shop");
    expect(folder.ok("neaterl generate --clean src include")).toContain("left alone");
    expect(folder.list("src")).toEqual(["gone.erl", "shop.app.src", "shop.erl", "shop.erln"]);
    folder.ok("cp src/shop.erl src/mine.erl; echo '-module(mine)' > src/mine.erln");
    expect(folder.fails("neaterl generate src")).toContain("src/mine.erl was generated from");
    expect(folder.read("src/mine.erl")).toContain("-module(shop)");
    expect(folder.read("src/shop.erl")).toContain("Checksums: ");
    expect(
      released.copy("translated").ok("echo 'f() -> 1' >> hello.erln; neaterl hello.erln"),
    ).toBe("");
  });

  test("its functions, classes and commands are still there", () => {
    const names =
      "Atom EmulatorError ErlangError Evaluator NeaterlError Opaque Tuple compile convert expand file format parse string translate";
    expectExports("neaterl", names);
    const commands =
      "translate check convert format shell run eval compile expand make new plugin generate ebin lsp";
    const help = site().ok("neaterl --help");
    for (const command of commands.split(" ")) expect(help).toContain(`\n  ${command} `);
  });
});
